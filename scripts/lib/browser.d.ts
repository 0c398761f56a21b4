/** Says what to run when there is no browser. */
export const NO_BROWSER: string

export function hasDisplay(): boolean

/** The user's cache folder on this system. */
export function cacheFolder(): string

export function onPath(command: string): string | undefined

/**
 * CHROME_PATH, then PATH and the usual places. It throws if CHROME_PATH is wrong.
 * `unbranded` passes over Google Chrome, which ignores `--load-extension`.
 */
export function findBrowser(options?: { unbranded?: boolean }): string | undefined
