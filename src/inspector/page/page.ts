import type { ConsoleGlobals } from './console-globals'
import type { Overlay } from './overlay'

/** What the apps of one document share. */
export interface Page {
  readonly overlay: Overlay
  readonly globals: ConsoleGlobals
  readonly muted: WeakSet<object>
  /** A value set aside for DevTools, which can only reach the page through `eval`. */
  offered: unknown
  /** An app may have been destroyed, or replaced. */
  appChanged(): void
}
