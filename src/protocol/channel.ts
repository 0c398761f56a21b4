/** Names shared with the scripts that run on every page, so this file imports nothing. */

export const TO_PAGE_EVENT = 'vio-panel:to-page'
export const FROM_PAGE_EVENT = 'vio-panel:from-page'
export const APP_SEEN_EVENT = 'vio-panel:app-seen'

export const PANEL_PORT = 'panel'
export const RELAY_PORT = 'relay'

/** What the relay tells the inspector about its link. `down` may come back; `closed` will not. */
export const LINK = { up: 'link:up', down: 'link:down', closed: 'link:closed', panelLeft: 'link:panel-left' } as const

/** The relay's first message on a new port. Whatever comes from the page is a string, so it cannot forge these. */
export const RELAY_READY = { alone: 1, withInspector: 2 } as const

export const RELAY_NOTICE = { appSeen: 'app-seen', linkLost: 'link-lost' } as const

/** Starts the window's name while a tab is inspected, for its next page. A line of JSON follows it. */
export const HANDOVER_MARK = 'vio-panel:'

export const HOOK_GLOBAL = '__VIO_DEVTOOLS__'
export const HOOK_STATE = 'vio-panel'

/** An expression for the hook's private state, for code that DevTools or the debugger evaluates. */
export const HOOK_STATE_EXPRESSION = `window.${HOOK_GLOBAL}?.[Symbol.for('${HOOK_STATE}')]`
