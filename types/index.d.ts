/** What Vio Panel puts at `window.__VIO_DEVTOOLS__`. It is missing where the extension is not installed. */
export interface VioDevtoolsHook {
  /** Offers an app, the result of `createApp`, to the panel and to agents. Call it before or after `mount`. */
  register(app: object, options?: { name?: string }): void
}

declare global {
  interface Window {
    __VIO_DEVTOOLS__?: VioDevtoolsHook
  }
}
