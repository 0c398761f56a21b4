import { spliceItems } from '../changing/copy'
import { copyTyped, plainList } from '../changing/subclasses'
import { dataValue, entriesOf, membersOf, propertySlot } from '../reading/children'
import { type Dictionary, isRecordKind, type Kind } from '../reading/kind'
import { timeOf } from '../reading/preview'
import { rawOf } from '../reading/reactive'
import { surfaceOf } from '../reading/surface'

export interface Contents {
  /** Property names or Map keys; none for a list. */
  keys: readonly unknown[]
  values: readonly unknown[]
}

const { is } = Object

export const NO_KEYS: readonly unknown[] = []

export const propertiesIn = (surface: object, keys: string[]): Contents => ({
  keys,
  values: keys.map((key) => dataValue(surface, key)),
})

/** What a container, a Date or a typed array holds. The values of an array are the array itself. */
export function contentsOf(source: object, kind: Kind): Contents {
  if (kind === 'array') return { keys: NO_KEYS, values: plainList(rawOf(source, kind) as unknown[]) }
  if (kind === 'set') return { keys: NO_KEYS, values: membersOf(source) }
  if (kind === 'date') return { keys: NO_KEYS, values: [timeOf(source)] }
  if (kind === 'typed') return { keys: NO_KEYS, values: Array.from(copyTyped(source) as Uint8Array) }
  if (kind === 'map') {
    const entries = entriesOf(source)
    return { keys: entries.map(([key]) => key), values: entries.map(([, value]) => value) }
  }
  const surface = surfaceOf(source, kind)
  return propertiesIn(surface, Object.keys(surface))
}

export function withoutAccessors(record: object, { keys, values }: Contents): Contents {
  const isData = (_: unknown, at: number): boolean =>
    values[at] !== undefined || !propertySlot(record, keys[at] as string)?.getter
  return { keys: keys.filter(isData), values: values.filter(isData) }
}

/** The contents that could be written back, in lists that stay as they are when the object changes. */
export function dataOf(source: object, kind: Kind): Contents {
  const own = contentsOf(source, kind)
  return isRecordKind(kind) ? withoutAccessors(source, own) : { keys: own.keys, values: own.values.slice() }
}

export function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a.length !== b.length) return false
  for (let index = 0; index < a.length; index++) if (!is(a[index], b[index])) return false
  return true
}

export const sameContents = (a: Contents, b: Contents): boolean =>
  sameItems(a.keys, b.keys) && sameItems(a.values, b.values)

/** Makes a copy, which holds `own`, hold `values` instead. */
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
  kind === 'date' ? new Date(timeOf(leaf)) : copyTyped(leaf)
