// The ids that an action gave out, as opposed to those that it was handed or found in the store.
import { LIMITS } from '../../../../limits'
import type { Patch } from '../../../../values/changing/patch'
import { isContainerKind, isObject, kindOf } from '../../../../values/reading/kind'
import { contentsOf } from '../../../../values/tracking/contents'
import { idOf } from './members'

/** A value and all that is inside it. */
function partsOf(root: unknown): Set<unknown> {
  const parts = new Set([root])
  for (const part of parts) {
    const kind = kindOf(part)
    if (!isObject(part) || !isContainerKind(kind) || parts.size > LIMITS.searchValues) continue
    for (const child of contentsOf(part, kind).values) parts.add(child)
  }
  return parts
}

export const idsIn = (value: unknown): Set<string> => new Set([...partsOf(value)].flatMap((part) => idOf(part) ?? []))

/** The ids of the items that a patch brings in, but for those in the payload. */
export function newIds(patch: Patch, payload: unknown): string[] {
  const ids = patch.flatMap((change) => {
    if (change.op === 'remove') return []
    const key = change.path.at(-1)
    // A table by id: { 7: { text } }.
    const keys =
      change.op === 'add'
        ? [key]
        : change.op === 'splice' && change.of === 'map'
          ? change.after.map((pair) => (pair as unknown[])[0])
          : []
    return [...idsIn(change.after), ...keys.filter((each) => !isObject(each) && /\d/.test(String(each))).map(String)]
  })
  if (ids.length === 0) return ids
  const given = new Set([...partsOf(payload)].flatMap((part) => (isObject(part) ? [] : String(part))))
  const moved = idsIn(patch.map((change) => ('before' in change ? change.before : undefined)))
  return ids.filter((id) => !given.has(id) && !moved.has(id))
}
