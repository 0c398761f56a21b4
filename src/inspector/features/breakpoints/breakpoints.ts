import type { Entry, World } from '../../../history/entry'
import { differs, type StatePath, slotIn } from '../../../history/path-changes'
import type { Breakpoint, Place } from '../../../protocol/shapes'
import type { Slot } from '../../../values/reading/children'
import type { VioApp } from '../../../vio/app'
import { statePathOf } from '../../core/state-path'

function pauseForVioPanel(_reason: string): void {
  // Vio Panel paused here for one of its breakpoints. The app's own code is further down the call stack.
  // biome-ignore lint/suspicious/noDebugger: pausing is the feature
  debugger
}

/** Pauses the debugger while the event is still being sent, so that its sender is on the stack. */
export class Breakpoints {
  private events: Exclude<Breakpoint, { place: Place }>[] = []
  private paths: { target: StatePath; seen: Slot | undefined }[] = []

  set(app: VioApp, world: World, breakpoints: Breakpoint[]): void {
    this.events = breakpoints.flatMap((each) => ('type' in each ? each : []))
    const targets = breakpoints.flatMap((each) => ('place' in each ? statePathOf(app, each.place) : []))
    this.paths = targets.map((target) => ({ target, seen: slotIn(world, target) }))
  }

  check(entry: Entry, world: World): void {
    let reason: string | undefined
    for (const { type, label } of this.events)
      if (type === entry.type && (label ?? entry.label) === entry.label) reason = type
    for (const watched of this.paths) {
      const now = slotIn(world, watched.target)
      if (entry.kind !== 'component' && differs(watched.seen, now)) reason = 'a watched value changed'
      watched.seen = now
    }
    if (reason) pauseForVioPanel(reason)
  }
}
