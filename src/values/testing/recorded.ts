import { applyEdit, type Edit } from '../changing/edit'
import { Journal } from '../changing/journal'
import { Draft, type Patch } from '../changing/patch'
import { formatPath, type Path } from '../reading/path'
import { preview } from '../reading/preview'
import { diff } from '../tracking/diff'
import { Mirror } from '../tracking/mirror'

/** A state with a history, kept and travelled through as the inspector does it. */
export class Recorded<State> {
  readonly journal = new Journal()
  /** Whether the last step could have changed something unseen. */
  opaque = false
  private readonly mirror = new Mirror()
  private readonly patches: Patch[] = []
  private present: unknown

  constructor(public state: State) {
    this.present = this.mirror.snapshot(state).value
  }

  /** Runs an action, which changes the state in place or returns the keys to replace. Gives the lines of its diff. */
  act(action: (state: State) => unknown): string[] {
    this.state = { ...this.state, ...(action(this.state) as object) }
    const { value, opaque } = this.mirror.snapshot(this.state)
    const patch = diff(this.present, value)
    this.patches.push(patch)
    this.present = value
    this.opaque = opaque
    const side = (change: object, name: string): string =>
      name in change ? preview(Reflect.get(change, name)) : 'none'
    return patch.map((change) => `${formatPath(change.path)} ${side(change, 'before')} → ${side(change, 'after')}`)
  }

  edit(path: Path, edit: Edit, journal?: Journal): string[] {
    return this.act((state) => applyEdit(state, path, edit, journal))
  }

  set(path: Path, value: unknown, journal?: Journal): string[] {
    return this.edit(path, { op: 'set', value }, journal)
  }

  private after(steps: number, live?: Journal): State {
    const draft = new Draft(this.present)
    for (const patch of this.patches.slice(steps).reverse()) draft.revert(patch)
    return this.mirror.restore(draft.value, { drafted: draft.copies, live }) as State
  }

  /** The state after so many steps, to look at. */
  look(steps: number): State {
    return this.after(steps)
  }

  /** The state after so many steps, for the app to run on. */
  jump(steps: number): State {
    this.resume()
    const past = this.after(steps, this.journal)
    this.journal.settle()
    return past
  }

  resume(): State {
    this.journal.rollBack()
    return this.state
  }
}
