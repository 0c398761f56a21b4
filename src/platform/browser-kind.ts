// Both browsers run the same files, so they are told apart as they run.

export const isFirefox = chrome.runtime.getURL('').startsWith('moz-extension:')

export const BROWSER_NAME = isFirefox ? 'Firefox' : 'Chrome'

/** Firefox gives extensions no debugger, so it cannot look into an app's scopes. */
export const hasDebugger = !isFirefox
