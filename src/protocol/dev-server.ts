/** The Vite plugin keeps a `DevServer` on the page's global object, under `Symbol.for` this. */
export const DEV_SERVER_KEY = 'vio-panel/dev-server'

/** A path below the dev server's base URL, a line and a column. Both count from 1. */
export type Mark = [path: string, line: number, column: number]

/** The plugin and the extension are updated apart, so only add to this. */
export interface DevServer {
  /** The dev server's base URL, which ends in a slash. */
  url: string
  /** Where each component, function and route was written. */
  marks: WeakMap<object, Mark>
  /** The route table that each app was created with. */
  routes: WeakMap<object, unknown>
  openInEditor(...mark: Mark): Promise<void>
}
