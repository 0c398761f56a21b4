import type { Entry } from '../../../history/entry'
import type { HistoryReader } from '../../../history/reader'
import { count, LIMITS } from '../../../limits'
import { cloner } from '../../../values/changing/clone'
import { applyPatch, mapPatch, type Patch } from '../../../values/changing/patch'
import { equal } from '../../../values/reading/equal'
import { messageOf } from '../../../values/reading/kind'
import { reuse } from '../../../values/tracking/diff'
import { Mirror } from '../../../values/tracking/mirror'
import type { ActionTap } from '../../../vio/actions'

const storePatchOf = (entry: Entry): Patch =>
  entry.deltas.flatMap((delta) => (delta.scope === 'store' ? delta.patch : []))

/** A store of its own, on which actions can run, even those that change it in place. */
class Rehearsal {
  state: unknown
  private readonly copy: (value: unknown) => unknown

  constructor(
    base: unknown,
    mirror: Mirror,
    private readonly actions: ActionTap,
  ) {
    // One cloner for state and payloads, so that a payload is still the very row that the state holds.
    const clone = cloner()
    this.state = clone(base)
    this.copy = (value) => clone(mirror.restore(value))
  }

  run(entry: Entry, asRecorded: boolean): void {
    try {
      if (entry.isAction && !asRecorded)
        this.state = this.actions.compute(entry.label, this.state, this.copy(entry.payload))
      else this.state = applyPatch(this.state, mapPatch(storePatchOf(entry), this.copy))
    } catch (error) {
      throw new Error(`Event ${entry.seq} (${entry.label}) cannot be recomputed: ${messageOf(error)}`)
    }
  }
}

/** Runs each action on the state that it really had, and checks that it gives what it gave then. */
function verify(rehearsal: Rehearsal, entries: Entry[], skipped: Set<number>): void {
  const mirror = new Mirror()
  for (const entry of entries) {
    const before = mirror.snapshot(rehearsal.state).value
    rehearsal.run(entry, skipped.has(entry.seq))
    if (equal(applyPatch(before, storePatchOf(entry)), mirror.snapshot(rehearsal.state).value)) continue
    throw new Error(
      `The action ${entry.label} (event ${entry.seq}) does not give the same result twice: it may use a counter, ` +
        'the clock or chance. A history recomputed through it would be false, so nothing was skipped.',
    )
  }
}

/** The store as it would be after `end`, had the skipped actions not been dispatched. */
export function storeWithout(
  history: HistoryReader,
  mirror: Mirror,
  actions: ActionTap | undefined,
  skips: number[],
  end: number,
): unknown {
  const { log } = history
  if (!actions) throw new Error('The app has no store')
  for (const seq of skips)
    if (!log.get(seq).isAction) throw new Error(`Event ${seq} is not an action, so it cannot be skipped`)
  const skipped = new Set(skips)
  const from = Math.min(...skips) - 1
  const entries = log.after(from, end - from).filter((entry) => entry.isAction || storePatchOf(entry).length > 0)
  if (entries.length > LIMITS.replayActions) {
    throw new Error(`More than ${count(LIMITS.replayActions)} actions would have to be recomputed, which is the limit`)
  }
  const base = history.worldAfter(from).store
  verify(new Rehearsal(base, mirror, actions), entries, skipped)
  const rehearsal = new Rehearsal(base, mirror, actions)
  for (const entry of entries) if (!skipped.has(entry.seq)) rehearsal.run(entry, false)
  return reuse(history.worldAfter(end).store, rehearsal.state)
}
