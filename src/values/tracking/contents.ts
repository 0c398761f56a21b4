import { shallowCopy, spliceItems } from '../changing/copy'
import { plainList } from '../changing/subclasses'
import { entriesOf, membersOf } from '../reading/children'
import { type Dictionary, type Kind, ownValue } from '../reading/kind'
import { timeOf } from '../reading/preview'

export interface Contents {
  /** Property names or Map keys; none for a list. */
  keys: readonly unknown[]
  values: readonly unknown[]
}

const { is } = Object

export const NO_KEYS: readonly unknown[] = []

export function contentsOf(source: object, kind: Kind, names?: string[]): Contents {
  if (kind === 'array') return { keys: NO_KEYS, values: plainList(source as unknown[]) }
  if (kind === 'set') return { keys: NO_KEYS, values: membersOf(source) }
  if (kind === 'map') {
    const entries = entriesOf(source)
    return { keys: entries.map(([key]) => key), values: entries.map(([, value]) => value) }
  }
  const keys = names ?? Object.keys(source)
  return { keys, values: keys.map((key) => ownValue(source, key)) }
}

export function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a.length !== b.length) return false
  for (let index = 0; index < a.length; index++) if (!is(a[index], b[index])) return false
  return true
}

/** A copy of `source` that holds `values` in place of its own. */
export const rebuild = (source: object, kind: Kind, own: Contents, values: readonly unknown[]): object =>
  refill(shallowCopy(source, kind), kind, own, values)

export function refill(copy: object, kind: Kind, own: Contents, values: readonly unknown[]): object {
  if (kind === 'set') spliceItems(copy, 0, values.length, values)
  else {
    for (let index = 0; index < values.length; index++) {
      const value = values[index]
      if (is(value, own.values[index])) continue
      if (kind === 'array') (copy as unknown[])[index] = value
      else if (kind === 'map') Map.prototype.set.call(copy, own.keys[index], value)
      else (copy as Dictionary)[own.keys[index] as string] = value // Always an own, writable property.
    }
  }
  return copy
}

export const copyLeaf = (leaf: object, kind: Kind): object =>
  kind === 'date' ? new Date(timeOf(leaf)) : shallowCopy(leaf, kind)
