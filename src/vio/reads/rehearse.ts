import { shadowMethod, type Undo, undoAll, unwrapped, wrapMethod } from '../../wrap'
import type { VioApp } from '../app'
import type { ComponentNode } from '../components/model'

const WRITES = ['dispatch', 'setState', 'patchState', 'emit', 'batch', 'navigate', 'removeComponent']

const nothing = (): void => {}

const withoutWrites = (owner: object | undefined): (Undo | undefined)[] =>
  owner
    ? WRITES.map((name) =>
        name in owner ? (wrapMethod(owner, name, nothing) ?? shadowMethod(owner, name, nothing)) : undefined,
      )
    : []

/** Calls a component's render once more, as Vio last did. Its output is dropped, and it can change nothing of Vio's. */
export function rehearse(app: VioApp, { def, instance, props }: ComponentNode): void {
  const input = { ...(instance ?? def)?.state, ...(props as object) }
  const undo = undoAll([app.raw, app.internals.store, instance?.ctx].flatMap(withoutWrites))
  try {
    Reflect.apply(unwrapped(def?.render) as () => unknown, def, instance?.ctx ? [input, instance.ctx] : [input])
  } catch {
    // The real render threw too, after reading just as much.
  } finally {
    undo()
  }
}
