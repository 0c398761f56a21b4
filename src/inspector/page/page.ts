import type { ConsoleGlobals } from './console-globals'
import type { Handover, HandoverNote } from './handover'
import type { Overlay } from './overlay'

/** What the apps of one document share. */
export interface Page {
  readonly overlay: Overlay
  readonly globals: ConsoleGlobals
  readonly muted: WeakSet<object>
  /** A value set aside for DevTools, which can only reach the page through `eval`. */
  offered: unknown
  /** From the page before this one, and for the next. */
  readonly received: Handover
  readonly handover: Pick<HandoverNote, 'update'>
  /** The first errors and rejections that reached the page, whether or not an inspector was there. */
  readonly errors: readonly Event[]
  /** An app may have been destroyed, or replaced. */
  appChanged(): void
}
