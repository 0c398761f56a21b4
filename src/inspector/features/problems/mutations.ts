import type { Entry } from '../../../history/entry'
import type { ProblemList } from '../../../problems/list'
import { changesInPlace, storeMutated } from '../../../problems/wording/actions'
import { stateMutated } from '../../../problems/wording/components'
import type { Change, Patch } from '../../../values/changing/patch'
import { slotAt } from '../../../values/reading/children'
import { isObject, kindOf } from '../../../values/reading/kind'
import { formatPath } from '../../../values/reading/path'
import { diff } from '../../../values/tracking/diff'
import type { AroundAction } from '../../../vio/actions'
import type { Core } from '../../core/core'
import { namedOf } from '../failures/components'

const CHANGES_LOOKED_AT = 4
const STATES_PER_SWEEP = 500
const DATA = new Set(['object', 'array', 'map', 'set'])

/** The objects that hold a change, outermost first. It ends early at a class instance, whose insides are its own affair. */
function holdersOf(root: unknown, { op, path }: Change): { holders: unknown[]; whole: boolean } {
  const holders: unknown[] = []
  let value = root
  for (const step of op === 'splice' ? path : path.slice(0, -1)) {
    value = slotAt(value, step)?.value
    if (!DATA.has(kindOf(value))) return { holders, whole: false }
    holders.push(value)
  }
  return { holders, whole: true }
}

/** The first change that lies in an object which both states share. */
function madeInPlace(patch: Patch, prev: unknown, next: unknown): Change | undefined {
  for (let at = 0; at < patch.length && at < CHANGES_LOOKED_AT; at++) {
    const change = patch[at] as Change
    const { path, op } = change
    let [before, after] = [prev, next]
    for (let depth = 0; depth < path.length - (op === 'splice' ? 0 : 1); depth++) {
      before = slotAt(before, path[depth] as never)?.value
      after = slotAt(after, path[depth] as never)?.value
      if (before === after && isObject(after) && holdersOf(next, change).whole) return change
    }
  }
  return undefined
}

/** Finds changes made in place, from the copy of the state that the recorder keeps anyway. */
export class Mutations {
  /** Actions that have run once with no change in place. To look before each run would double the cost of a dispatch. */
  private readonly trusted = new Set<string>()
  /** The store was seen to differ from the recorder's copy, and the next action must not get the blame. */
  private disturbed = false
  private before?: { store: unknown }
  private returnedItself = false
  private sweptStates = 0

  constructor(
    private readonly core: Pick<Core, 'app' | 'recorder' | 'guarded'>,
    private readonly list: ProblemList,
  ) {}

  private strayChange(recorded: unknown, live: unknown): { change?: Change; copy: unknown } {
    const copy = this.core.recorder.mirror.snapshot(live).value
    return { change: diff(recorded, copy).find((change) => holdersOf(live, change).whole), copy }
  }

  private checkStore(): unknown {
    const { recorder } = this.core
    const { change, copy } = this.strayChange(recorder.world.store, recorder.source.store())
    if (change) this.list.note(storeMutated(formatPath(change.path)), `store ${String(change.path[0])}`)
    this.disturbed = change !== undefined
    return copy
  }

  readonly wrapAction =
    (next: AroundAction): AroundAction =>
    (name, state, payload, run) => {
      this.before = undefined
      if (this.disturbed || !this.trusted.has(name))
        this.core.guarded(() => {
          this.before = { store: this.checkStore() }
        })
      const result = next(name, state, payload, run)
      this.returnedItself = result === state
      return result
    }

  /** `prev` and `next` are the app's own stores, from the event. */
  afterAction({ label, deltas, seq, doubt }: Entry, prev: unknown, next: unknown): void {
    const { before } = this
    const [delta] = deltas
    this.before = undefined
    this.disturbed = false
    if (delta?.scope !== 'store' || doubt === 'backlog') return
    const patch = before ? diff(before.store, this.core.recorder.world.store) : delta.patch
    const change = madeInPlace(patch, prev, next) ?? (this.returnedItself ? patch[0] : undefined)
    if (change && holdersOf(next, change).whole) {
      this.trusted.delete(label)
      this.list.add(changesInPlace(label, formatPath(change.path), before !== undefined), { seq, subject: label })
    } else if (before) this.trusted.add(label)
  }

  /** In a large app, each sweep goes on with the components after those of the last. */
  sweep(): void {
    const { app, recorder } = this.core
    this.checkStore()
    const instances = [...(app.internals.instances?.values() ?? [])]
    const from = this.sweptStates < instances.length ? this.sweptStates : 0
    this.sweptStates = from + STATES_PER_SWEEP
    for (const instance of instances.slice(from, this.sweptStates)) {
      const recorded = recorder.world.components.get(app.slotOf(instance.id))
      const change = recorded === undefined ? undefined : this.strayChange(recorded, instance.state).change
      const named = namedOf(instance)
      if (change)
        this.list.note(stateMutated(named, formatPath(change.path)), `${named.name} ${String(change.path[0])}`)
    }
  }
}
