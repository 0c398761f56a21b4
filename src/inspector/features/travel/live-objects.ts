import type { World } from '../../../history/entry'
import type { WorldDraft } from '../../../history/world'
import { someOf } from '../../../limits'
import { Journal } from '../../../values/changing/journal'
import { hiddenIn } from '../../../values/reading/hidden'
import { formatPath } from '../../../values/reading/path'
import type { Core } from '../../core/core'

const MOST_LOOKED_BACK = 1_000
/** An app that answers each showing of the past with an act of its own would otherwise never let the page go. */
const MOST_SHOWINGS_IN_A_TASK = 50

/** A world of snapshots, and the event that it follows. */
export interface Past extends Pick<WorldDraft, 'world' | 'copies'> {
  end: number
}

/** The app's instances and reactive objects. No copy can stand in for one, so each is itself set to its past. */
export class LiveObjects {
  private journal = new Journal()
  private showings = 0

  constructor(private readonly core: Pick<Core, 'recorder' | 'silence'>) {}

  /** The store, as `null`, and the slots, the last to change first. It saw the latest of an object that they share. */
  private byFreshness({ world, end }: Past): Set<string | null> {
    const roots = new Set<string | null>()
    for (let seq = end; seq > end - MOST_LOOKED_BACK; seq--) {
      for (const delta of this.core.recorder.log.find(seq)?.deltas ?? []) {
        if (delta.scope === 'store') roots.add(null)
        else if ('slot' in delta && world.components.has(delta.slot)) roots.add(delta.slot)
      }
    }
    return new Set([...roots, null, ...world.components.keys()])
  }

  /** Returns the past as values for the app, with its live objects changed to match until `putBack`. */
  setTo(past: Past): World {
    this.putBack()
    const { recorder, silence } = this.core
    const live = this.showings < MOST_SHOWINGS_IN_A_TASK ? this.journal : 'as it is'
    const restore = (value: unknown): unknown => recorder.mirror.restore(value, { drafted: past.copies, live })
    const world = { ...past.world, components: new Map(past.world.components) }
    silence.during(() => {
      for (const slot of this.byFreshness(past)) {
        if (slot === null) world.store = restore(world.store)
        else world.components.set(slot, restore(world.components.get(slot)))
      }
    })
    if (live === 'as it is')
      this.journal.refusals.add('The app kept reacting, so its objects were left as they are now.')
    if (!this.journal.isEmpty && this.showings++ === 0) {
      setTimeout(() => {
        this.showings = 0
      })
    }
    return world
  }

  /** Called once the past is on show. Returns what is not as it was then. */
  settle(shown: World, { end }: Past): string[] {
    this.journal.settle()
    const later = this.core.recorder.log.after(end)
    const notes = [...this.journal.refusals].map((reason) => `Not put back: ${reason}`)
    if (later.some(({ doubt }) => doubt === 'large'))
      notes.push('This state is large and not frozen: changes made to it in place are not taken back.')
    if (later.length === 0) return notes
    // An event that changed nothing in sight may have changed any object that can keep a secret.
    const suspects = later.some(({ doubt }) => doubt === 'opaque')
    const hidden = [['store', shown.store] as const, ...shown.components].flatMap(([root, state]) =>
      hiddenIn(state, suspects).map((path) => formatPath(path, root)),
    )
    if (hidden.length === 0) return notes
    return [...notes, `Hidden state cannot be put back, so it keeps its present value in ${someOf(hidden)}.`]
  }

  putBack(): void {
    if (this.journal.isEmpty) this.journal.rollBack()
    else this.core.silence.during(() => this.journal.rollBack())
  }

  /** Leaves the objects as they are now, for good. */
  keep(): void {
    this.journal = new Journal()
  }
}
