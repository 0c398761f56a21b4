import type { Place, Source } from '../../../protocol/shapes'
import { type Slot, slotAt } from '../../../values/reading/children'
import { isObject, kindOf } from '../../../values/reading/kind'
import { formatPath, type Path, type Step } from '../../../values/reading/path'
import { nextStamp } from '../../../values/reading/stamp'
import { type FormAdapter, formOf } from '../../../vio/forms'
import type { Context } from './context'

export function rootOf({ app, tree, recorder }: Context, source: Source): unknown {
  if (source.kind === 'store') return app.raw.getStore()
  if ('seq' in source) return recorder.history.value(source)
  if (source.kind === 'state') return app.requireState(source.id)
  const node = tree.get(source.id)
  if (source.kind === 'props') return node.props
  return kindOf(node.output) === 'object' ? node.output : { output: node.output }
}

export interface Located extends Slot {
  owner?: unknown
  stamp: number
  /** The form that the path goes into, the field, and the rest of the path from that field's value. */
  inForm?: { form: FormAdapter; name: string; value: unknown; password: boolean; rest: Path }
}

/** Follows a path as a value tree shows it: into the fields of forms, and through getters that were run. */
export function locate(context: Context, { source, path }: Place): Located | undefined {
  let found: Located = { value: rootOf(context, source), stamp: 0 }
  for (const [depth, step] of path.entries()) {
    const owner = found.value
    const form = isObject(owner) ? formOf(owner) : undefined
    const field = form?.fields().find(({ name }) => name === step)
    let slot: Slot | undefined = form ? field && { value: field.value } : slotAt(owner, step)
    if (slot?.getter && depth < path.length - 1) slot = context.gotten().get(owner as object, step)
    if (!slot) return undefined
    const inForm = form && field ? { ...field, form, rest: path.slice(depth + 1) } : found.inForm
    found = { ...slot, owner, inForm, stamp: nextStamp(found.stamp, step, slot) }
  }
  return found
}

export function requireLocated(context: Context, place: Place): Located {
  const found = locate(context, place)
  if (!found) throw new Error(`${formatPath(place.path)} no longer exists`)
  return found
}

export function readPlace(context: Context, place: Place): unknown {
  const { value, getter, owner } = requireLocated(context, place)
  if (!getter) return value
  const gotten = context.gotten().get(owner as object, place.path.at(-1) as Step)
  if (!gotten) throw new Error(`${formatPath(place.path)} is a getter that has not been run`)
  return gotten.value
}
