import type { Entry } from '../../../history/entry'
import { rewind } from '../../../history/world'
import { count, LIMITS } from '../../../limits'
import { cloner } from '../../../values/changing/clone'
import { carryOut, reuse } from '../../../values/changing/edit'
import { Journal } from '../../../values/changing/journal'
import { applyPatch, coarse, Draft, mapPatch, type Patch } from '../../../values/changing/patch'
import { RehearsalGuard } from '../../../values/changing/rehearsal-guard'
import { equal } from '../../../values/reading/equal'
import { messageOf } from '../../../values/reading/kind'
import { Mirror } from '../../../values/tracking/mirror'
import type { ActionTap } from '../../../vio/actions'
import type { Recorder } from '../../core/recorder'

const storePatchOf = (entry: Entry): Patch =>
  entry.deltas.flatMap((delta) => (delta.scope === 'store' ? delta.patch : []))

/** The store after an event, with its live objects set to match. */
function storeAfter({ log, world: present, mirror }: Recorder, seq: number, journal: Journal): unknown {
  const { world, copies } = rewind(log, present, seq)
  return mirror.restore(world.store, { drafted: copies, live: journal })
}

/** A store of its own, on which actions can run, even those that change it in place. */
class Rehearsal {
  state: unknown
  // One cloner for state and payloads, so that a payload is still the very row that the state holds.
  private readonly clone = cloner()

  constructor(
    private readonly recorder: Recorder,
    private readonly actions: ActionTap,
    readonly guard: RehearsalGuard,
    from: number,
  ) {
    const base = Object.entries(storeAfter(recorder, from, guard.journal) ?? {})
    this.state = Object.fromEntries(base.map(([key, value]) => [key, this.own(value)]))
  }

  private own(value: unknown): unknown {
    this.guard.cover(value)
    return this.clone(value)
  }

  private readonly copy = (recorded: unknown): unknown =>
    this.own(this.recorder.mirror.restore(recorded, { live: this.guard.journal }))

  run(entry: Entry, asRecorded: boolean): void {
    try {
      if (entry.isAction && !asRecorded)
        this.state = this.actions.compute(entry.label, this.state, this.copy(entry.payload))
      else
        this.state = carryOut(
          new Draft(this.state).apply(mapPatch(coarse(storePatchOf(entry)), this.copy)),
          new Journal(),
        )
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

/** A snapshot of the store as it would be after `end`, had the skipped actions not been dispatched. */
export function storeWithout(
  recorder: Recorder,
  actions: ActionTap | undefined,
  skips: number[],
  end: number,
): unknown {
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
  const rehearse = <T>(play: (rehearsal: Rehearsal) => T): T => {
    const guard = new RehearsalGuard()
    try {
      return play(new Rehearsal(recorder, actions, guard, from))
    } finally {
      guard.end()
    }
  }
  rehearse((rehearsal) => verify(rehearsal, entries, skipped))
  const { world, copies } = rewind(log, recorder.world, end)
  return rehearse((rehearsal) => {
    for (const entry of entries) if (!skipped.has(entry.seq)) rehearsal.run(entry, false)
    const actual = mirror.restore(world.store, { drafted: copies, live: 'as it is' })
    return mirror.snapshot(reuse(actual, rehearsal.state, rehearsal.guard.journal)).value
  })
}
