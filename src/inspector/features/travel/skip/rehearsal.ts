import type { Entry } from '../../../../history/entry'
import { cloner } from '../../../../values/changing/clone'
import { coarse, Draft, mapPatch, type Patch } from '../../../../values/changing/patch'
import type { RehearsalGuard } from '../../../../values/changing/rehearsal-guard'
import { Mirror } from '../../../../values/tracking/mirror'
import type { ActionTap } from '../../../../vio/actions'
import { undoAll, wrapMethod } from '../../../../wrap'

/** Every run of one event gets that event's time and the same random numbers, so that runs can be compared. */
function steadily<T>({ seq, time }: Entry, run: () => T): T {
  let seed = seq
  const random = (): number => {
    seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) >>> 0
    return (Math.imul(seed ^ (seed >>> 15), 0x85eb_ca6b) >>> 0) / 2 ** 32
  }
  const undo = undoAll([wrapMethod(Math, 'random', random), wrapMethod(Date, 'now', () => Math.floor(time))])
  try {
    return run()
  } finally {
    undo()
  }
}

/**
 * A store of its own, on which actions can run, even those that change it in place. It is held as
 * a snapshot, so that an action can run on it twice, and two rehearsals can share the app's live objects.
 */
export class Rehearsal {
  snapshot: unknown
  private readonly mirror = new Mirror()
  // One cloner for state and payloads, so that a payload is still the very row that the state holds.
  private readonly clone = cloner()

  constructor(
    private readonly recorded: Mirror,
    private readonly actions: ActionTap,
    private readonly guard: RehearsalGuard,
    store: unknown,
  ) {
    const entries = Object.entries(store ?? {}).map(([key, value]) => [key, this.own(value)])
    this.snapshot = this.mirror.snapshot(Object.fromEntries(entries)).value
  }

  private own(value: unknown): unknown {
    this.guard.cover(value)
    return this.clone(value)
  }

  /** A value from the history, as this rehearsal's own. */
  adopt(recorded: unknown, drafted?: WeakSet<object>): unknown {
    return this.own(this.recorded.restore(recorded, { drafted, live: this.guard.journal }))
  }

  /** The store itself, with the live objects set to match. */
  state(draft = new Draft(this.snapshot)): unknown {
    const { journal } = this.guard
    journal.claims.clear()
    const state = this.mirror.restore(draft.value, { drafted: draft.copies, live: journal })
    const [refusal] = journal.refusals
    if (refusal !== undefined) throw new Error(refusal)
    return state
  }

  /** A snapshot of what an action makes of the store. The rehearsal stays where it was. */
  run(entry: Entry): unknown {
    const state = this.state()
    const payload = this.adopt(entry.payload)
    return this.mirror.snapshot(steadily(entry, () => this.actions.compute(entry.label, state, payload))).value
  }

  change(write: (draft: Draft) => void): void {
    const draft = new Draft(this.snapshot)
    this.guard.journal.claims.clear()
    write(draft)
    this.snapshot = this.mirror.snapshot(this.state(draft)).value
  }

  apply(patch: Patch): void {
    this.change((draft) => draft.apply(mapPatch(coarse(patch), (value) => this.adopt(value))))
  }
}
