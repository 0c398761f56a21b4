// How Firefox knows the extension. The build, the launcher and the MCP server read this; it uses no browser API.

export const FIREFOX_ID = 'vio-panel@vio-panel'

/** The first version that was tried. It must give each document an id. */
export const LEAST_FIREFOX = 153

/** In this preference Firefox keeps, by id, the random host of each extension's origin. */
export const HOSTS_PREF = 'extensions.webextensions.uuids'

/** The host that `vio-panel open --firefox` gives the extension. No extension can choose its own. */
export const LAUNCHED_HOST = '7d1f0c52-6b1e-4c8a-9a43-5f0e2b7c9d10'
