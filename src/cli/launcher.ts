import type { BrowserProcess } from './browser-process'

export interface Launch {
  executable: string
  extension: string
  profile: string
  headless: boolean
  sandbox: boolean
  debugPort: number | undefined
}

/** How far a launcher got with the page. */
export type Outcome = { loadError: string } | { advice: string | undefined }

/** What `open` needs to know of one family of browsers. */
export interface Launcher {
  find(): string | undefined
  notFound: string
  /** The name of its default profile's folder. */
  profileName: string
  describePort(port: number): string
  /** `inspect` loads the extension, then the page, and then opens DevTools on the Vio panel. */
  start(launch: Launch): { browser: BrowserProcess; inspect(url: string): Promise<Outcome> }
}
