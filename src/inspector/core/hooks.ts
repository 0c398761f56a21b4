import type { Entry, NewEntry } from '../../history/entry'
import type { AroundAction } from '../../vio/actions'
import type { VioEvent } from '../../vio/types'

/** What a feature can hear of the running app. These are on the path of every dispatch, so keep them cheap. */
export interface Hooks {
  /** Asked before an event is recorded. False keeps it out of the history. */
  admit?(event: VioEvent): boolean
  /** True for an event that only repeats what the history has already. Asked of the backlog too. */
  absorb?(event: VioEvent): boolean
  /** An event from before the session has been recorded. */
  onBacklog?(entry: Entry, event: VioEvent): void
  /** The backlog has been read. */
  onStart?(): void
  /** A client is about to look, so the app stands still. */
  onCatchUp?(): void
  /** Any entry is about to be added, from the backlog too. It may be changed, and others added before it. */
  beforeAppend?(entry: NewEntry): void
  /** An event has been recorded. It is still being sent, so its sender is on the stack. */
  onEntry?(entry: Entry, event: VioEvent): void
  /** Called once, to stand around every action. A feature earlier in the list stands further out. */
  wrapAction?(next: AroundAction): AroundAction
}
