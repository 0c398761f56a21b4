import type { Entry } from '../../../../history/entry'
import { rewind } from '../../../../history/world'
import { count, LIMITS } from '../../../../limits'
import { reuse } from '../../../../values/changing/edit'
import { type Change, coarse, Draft, type Patch } from '../../../../values/changing/patch'
import { RehearsalGuard } from '../../../../values/changing/rehearsal-guard'
import { findSlot } from '../../../../values/reading/children'
import { equal } from '../../../../values/reading/equal'
import { messageOf, ownValue } from '../../../../values/reading/kind'
import { pathKey } from '../../../../values/reading/path'
import { diff } from '../../../../values/tracking/diff'
import type { ActionTap } from '../../../../vio/actions'
import type { Recorder } from '../../../core/recorder'
import { type MergeOptions, merge, type Sides } from './merge'
import { idsIn, newIds } from './new-ids'
import { Rehearsal } from './rehearsal'
import { advancesCounter, derivesIds, prepends, useOf } from './source'

const storePatchOf = (entry: Entry): Patch =>
  entry.deltas.flatMap((delta) => (delta.scope === 'store' ? delta.patch : []))

const onlyAdds = (patch: Patch): boolean =>
  patch.every((change) => change.op === 'add' || (change.op === 'splice' && change.before.length === 0))

/** Where a run changed the store, whatever values and new keys it put there. */
const placesChanged = (before: unknown, after: unknown): string =>
  diff(before, after)
    .map(({ op, path }) => op + pathKey(op === 'add' ? path.slice(0, -1) : path))
    .join()

/** One event, and the store as it was recorded on either side of it. */
interface Step {
  entry: Entry
  patch: Patch
  before: unknown
  after: Draft
}

/** Plays a history twice, side by side: as it was, and without the skipped actions. */
class Replay {
  constructor(
    private readonly real: Rehearsal,
    private readonly without: Rehearsal,
    private readonly actions: ActionTap,
    private readonly guard: RehearsalGuard,
  ) {}

  /** Returns true if it took an action's change, or a part of it, from the record. */
  play(entry: Entry): boolean {
    const [patch, before] = [storePatchOf(entry), this.real.snapshot]
    const step = { entry, patch, before, after: new Draft(before).apply(coarse(patch)) }
    if (entry.isAction && !this.needsNoRun(step)) return this.rerun(step)
    this.carryOver(step, entry.isAction ? 'action' : 'edit')
    return entry.isAction === true
  }

  /** An action that takes an id from a counter is best not run: nothing can put the counter back. */
  private needsNoRun({ entry, patch, before }: Step): boolean {
    const source = this.actions.sourceOf(entry.label)
    if (patch.length === 0 || !(advancesCounter(source) || newIds(patch, entry.payload).length > 0)) return false
    const had = this.without.snapshot
    const keys = new Set([...Object.keys(before as object), ...Object.keys(had as object)])
    const differing = [...keys].filter((key) => !equal(ownValue(before, key), ownValue(had, key)))
    const use = differing.length === 0 ? 'ignores' : useOf(source, differing)
    if (use !== 'extends') return use === 'ignores'
    // The first item of a list does not show which end it was added to.
    const wasEmpty = ({ path }: Change): boolean => ownValue(findSlot(before, path)?.value, 'length') === 0
    return onlyAdds(patch) && !(prepends(source) && patch.some(wasEmpty))
  }

  private mergeIn({ after }: Step, sides: Omit<Sides, 'theirs'>, options: Pick<MergeOptions, 'mode' | 'minted'>): void {
    const adopt = (value: unknown): unknown => this.without.adopt(value, after.copies)
    this.without.snapshot = sides.ours
    this.without.change((draft) =>
      merge(draft, { ...sides, theirs: after.value }, { ...options, patched: after.copies, adopt }),
    )
  }

  private carryOver(step: Step, mode: 'action' | 'edit', ours = this.without.snapshot): void {
    this.mergeIn(step, { base: step.before, ours }, { mode })
    this.real.apply(step.patch)
  }

  /** What the action now makes of the store that it really had. Undefined if it throws this time. */
  private repeat(entry: Entry): unknown {
    try {
      return this.real.run(entry)
    } catch (error) {
      if (this.guard.hasRefused) throw error
      return undefined
    }
  }

  /** The ids that the action gave out, if it would now give others. */
  private changedIds({ entry, patch, before }: Step, had: unknown, ours: unknown): Set<string> {
    const ids = newIds(patch, entry.payload)
    if (ids.length === 0 || equal(ids, newIds(diff(had, ours), entry.payload))) return new Set()
    // An id that was in the store already refers to something, such as the product of a line in a cart.
    const known = derivesIds(this.actions.sourceOf(entry.label)) ? undefined : idsIn(before)
    return new Set(ids.filter((id) => !known?.has(id)))
  }

  private rerun(step: Step): boolean {
    const { entry, patch, before, after } = step
    const had = this.without.snapshot
    const base = this.repeat(entry)
    if (base === undefined) {
      this.carryOver(step, 'action')
      return true
    }
    const ours = this.without.run(entry)
    const minted = this.changedIds(step, had, ours)
    if (equal(base, after.value)) {
      this.real.snapshot = base
      this.without.snapshot = ours
      if (minted.size > 0) this.mergeIn(step, { base, ours, before, had, again: base }, { mode: 'rerun', minted })
      return minted.size > 0
    }
    // The run without the skipped actions comes between two with them, so a clock that ticks meanwhile shows in those.
    const again = this.repeat(entry)
    if (again === undefined || placesChanged(before, base) !== placesChanged(before, again))
      this.carryOver(step, 'action')
    else {
      this.mergeIn(step, { base, ours, before, had, again }, { mode: 'rerun', minted })
      this.real.apply(patch)
    }
    return true
  }
}

export interface Recomputed {
  /** A snapshot. */
  store: unknown
  /** The actions whose change, or a part of it, was taken from the record. */
  asRecorded: number[]
}

/** The store as it would be after `end`, had the skipped actions not been dispatched. */
export function storeWithout(
  recorder: Recorder,
  actions: ActionTap | undefined,
  skips: number[],
  end: number,
): Recomputed {
  const { log, mirror } = recorder
  if (!actions) throw new Error('The app has no store')
  for (const seq of skips)
    if (!log.get(seq).isAction) throw new Error(`Event ${seq} is not an action, so it cannot be skipped`)
  const skipped = new Set(skips)
  const from = Math.min(...skips) - 1
  const entries = log.after(from, end - from).filter((entry) => entry.isAction || storePatchOf(entry).length > 0)
  if (entries.length > LIMITS.replayActions) {
    throw new Error(`More than ${count(LIMITS.replayActions)} actions would have to be recomputed, which is the limit`)
  }
  const guard = new RehearsalGuard()
  try {
    const first = rewind(log, recorder.world, from)
    const start = mirror.restore(first.world.store, { drafted: first.copies, live: guard.journal })
    const [real, without] = [new Rehearsal(mirror, actions, guard, start), new Rehearsal(mirror, actions, guard, start)]
    const replay = new Replay(real, without, actions, guard)
    const asRecorded: number[] = []
    for (const entry of entries) {
      try {
        if (skipped.has(entry.seq)) real.apply(storePatchOf(entry))
        else if (replay.play(entry)) asRecorded.push(entry.seq)
      } catch (error) {
        const cause = messageOf(error)
        throw new Error(
          `Nothing was skipped. Event ${entry.seq} (${entry.label}) cannot be recomputed without event ${skips.join(', ')}: ${cause}`,
        )
      }
    }
    const { world, copies } = rewind(log, recorder.world, end)
    const actual = mirror.restore(world.store, { drafted: copies, live: 'as it is' })
    return { store: mirror.snapshot(reuse(actual, without.state(), guard.journal)).value, asRecorded }
  } finally {
    guard.end()
  }
}
