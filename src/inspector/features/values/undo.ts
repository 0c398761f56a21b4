import type { Delta, Entry } from '../../../history/entry'
import { isUndoable } from '../../../history/reader'
import { itemsOf } from '../../../values/changing/copy'
import { carryOut } from '../../../values/changing/edit'
import { Journal } from '../../../values/changing/journal'
import { type Change, coarse, Draft, mapPatch, type Patch } from '../../../values/changing/patch'
import { plainList } from '../../../values/changing/subclasses'
import { findSlot } from '../../../values/reading/children'
import { equal } from '../../../values/reading/equal'
import { kindOf } from '../../../values/reading/kind'
import { formatPath, type Path } from '../../../values/reading/path'
import { isPositional, stampAt } from '../../../values/reading/stamp'
import { slotLabel } from '../../../vio/slots/names'
import type { Context } from './context'

/** Whether a path still goes through the list item that it went through then. */
function sameRow(then: unknown, now: unknown, path: Path): boolean {
  const row = path.slice(0, path.findLastIndex(isPositional) + 1)
  return (
    row.length === 0 ||
    stampAt(then, row) === stampAt(now, row) ||
    equal(findSlot(then, row)?.value, findSlot(now, row)?.value)
  )
}

function stillHolds(now: unknown, change: Change): boolean {
  const slot = findSlot(now, change.path)
  if (change.op === 'remove') return !slot
  if (!slot) return false
  if (change.op !== 'splice') return equal(slot.value, change.after)
  if (kindOf(slot.value) !== change.of) return false
  return equal(
    plainList(itemsOf(slot.value as object, change.of)).slice(change.index, change.index + change.after.length),
    change.after,
  )
}

const revive = ({ recorder }: Context, value: unknown): unknown => recorder.mirror.restore(value, { live: 'as it is' })

/** Takes a patch back out of the present, and leaves what happened since. */
function without(context: Context, patch: Patch, then: unknown, now: unknown): unknown {
  const draft = new Draft(now)
  for (const change of mapPatch(coarse(patch), (value) => revive(context, value)).toReversed()) {
    const owner = change.op === 'splice' ? change.path : change.path.slice(0, -1)
    if (!sameRow(then, now, owner) || !stillHolds(draft.value, change)) {
      throw new Error(`${formatPath(change.path) || 'The value'} has changed since, so this cannot be undone.`)
    }
    draft.revert([change])
  }
  return carryOut(draft, new Journal())
}

function idOf({ app }: Context, slot: string): string | undefined {
  return app.mounted().find((component) => component.slot === slot)?.id
}

function undoDelta(context: Context, entry: Entry, delta: Delta): void {
  const { app, recorder } = context
  if (delta.scope === 'route') {
    if (delta.from !== null) app.navigate(delta.from)
  } else if (delta.scope === 'store') {
    app.replaceStore(without(context, delta.patch, recorder.history.worldAfter(entry.seq).store, app.raw.getStore()))
  } else if (delta.scope !== 'mount') {
    if (delta.scope === 'unmount' && !app.rootId()) app.remount()
    else if (delta.scope === 'unmount' && !idOf(context, delta.slot)) app.rerender()
    const id = idOf(context, delta.slot)
    if (!id) throw new Error(`The component ${slotLabel(delta.slot)} no longer exists, so this cannot be undone.`)
    if ('state' in delta) app.replaceState(id, revive(context, delta.state))
    else {
      const then = recorder.history.worldAfter(entry.seq).components.get(delta.slot)
      app.replaceState(id, without(context, delta.patch, then, app.requireState(id)))
    }
  }
}

/** Undoes what one entry did, or a whole batch. The undoing is itself recorded. */
export function undoEntry(context: Context, seq: number): void {
  const { log } = context.recorder
  const entry = log.get(seq)
  context.travel.requirePresent()
  if (!isUndoable(entry)) throw new Error(`Event ${seq} made no change that can be undone`)
  if (entry.kind === 'marker') {
    context.travel.returnTo(seq - 1, `Undid event ${seq}.`)
    return
  }
  const entries = entry.type === 'batch:start' ? log.after(seq).filter(({ parent }) => parent === seq) : [entry]
  for (const each of entries.toReversed()) {
    // What a batch mounted and unmounted follows from its other operations, and comes back with them.
    if (each.kind === 'component' && each !== entry) continue
    for (const delta of each.deltas.toReversed()) undoDelta(context, each, delta)
  }
}
