import { entriesOf, membersOf } from '../reading/children'
import { className, type Kind, kindOf } from '../reading/kind'
import type { Step } from '../reading/path'
import { brief, timeOf } from '../reading/preview'
import { copyArray, copyTyped, plainList } from './subclasses'

/** Listing the keys of a longer array costs more than copying it. */
const LONGEST_WITH_NAMES = 10_000
const MOST_ARGUMENTS = 10_000

/** Sets a plain own property, whatever the key: assignment would treat `__proto__` as the prototype. */
export function define(owner: object, key: PropertyKey, value: unknown): void {
  const enumerable = Object.getOwnPropertyDescriptor(owner, key)?.enumerable ?? true
  Object.defineProperty(owner, key, { value, enumerable, writable: true, configurable: true })
}

function copyProperties(from: object, to: object, keys = Reflect.ownKeys(from)): object {
  for (const key of keys) {
    const descriptor = Object.getOwnPropertyDescriptor(from, key)
    if (!descriptor) continue
    descriptor.configurable = true
    if ('value' in descriptor) descriptor.writable = true
    Object.defineProperty(to, key, descriptor)
  }
  return to
}

/** Whether a spread, which is several times faster, makes the same copy as going by descriptors. */
function isSpreadable(source: object): boolean {
  if (Object.getPrototypeOf(source) !== Object.prototype) return false
  for (const key of Reflect.ownKeys(source)) {
    const descriptor = Object.getOwnPropertyDescriptor(source, key)
    if (!descriptor?.enumerable || !('value' in descriptor)) return false
  }
  return true
}

/** An unfrozen copy of plain data or of a likeness, one level deep. Accessors stay accessors. */
export function shallowCopy(value: unknown, kind: Kind = kindOf(value)): object {
  const source = value as object
  switch (kind) {
    case 'array':
      return copyArray(source as unknown[])
    case 'typed':
      return Object.setPrototypeOf(copyTyped(source), Object.getPrototypeOf(source))
    case 'date':
      return new Date(timeOf(source))
    case 'map':
    case 'set': {
      const copy = kind === 'map' ? new Map(entriesOf(source)) : new Set(membersOf(source))
      return copyProperties(source, Object.setPrototypeOf(copy, Object.getPrototypeOf(source)))
    }
    case 'object':
    case 'instance':
      return isSpreadable(source) ? { ...source } : copyProperties(source, Object.create(Object.getPrototypeOf(source)))
    case 'opaque':
    case 'error':
      throw new Error(`A ${className(source)} has hidden state, so it cannot be edited. Replace it as a whole.`)
    default:
      throw new Error(`${brief(value)} has no keys to change`)
  }
}

/** A `shallowCopy` that also carries what an array holds beside its items, such as `rows.total`. */
export function faithfulCopy(value: unknown): object {
  const copy = shallowCopy(value)
  if (!Array.isArray(value) || value.length > LONGEST_WITH_NAMES) return copy
  const keys = Reflect.ownKeys(value)
  return copyProperties(value, copy, keys.slice(keys.indexOf('length') + 1))
}

/** The items of an array or Set, or the `[key, value]` pairs of a Map. */
export function itemsOf(list: object, kind: Kind): unknown[] {
  return kind === 'map' ? entriesOf(list) : kind === 'set' ? membersOf(list) : (list as unknown[])
}

/** Splices an array, Set or Map in place. */
export function spliceItems(list: object, index: number, removed: number, added: readonly unknown[]): void {
  const kind = kindOf(list)
  if (kind !== 'array' && kind !== 'map' && kind !== 'set') throw new Error(`${brief(list)} is not a list`)
  const items = plainList(itemsOf(list, kind)) as unknown[]
  if (index + removed > items.length) throw new Error(`${brief(list)} is shorter than expected`)
  // Spreading a long list into splice would overflow the stack. Any spread fills the holes.
  items.splice(index, removed, ...added.slice(0, MOST_ARGUMENTS))
  for (let from = MOST_ARGUMENTS; from < added.length; from += MOST_ARGUMENTS) {
    items.splice(index + from, 0, ...added.slice(from, from + MOST_ARGUMENTS))
  }
  for (let offset = 0; offset < added.length; offset++) if (!(offset in added)) delete items[index + offset]
  if (kind === 'map') {
    Map.prototype.clear.call(list)
    for (const [key, value] of items as [unknown, unknown][]) Map.prototype.set.call(list, key, value)
  } else if (kind === 'set') {
    Set.prototype.clear.call(list)
    for (const member of items) Set.prototype.add.call(list, member)
  } else if (items !== list) Object.assign(list, { length: index }, items, { length: items.length })
}

export function propertyKey(owner: object, step: string | { symbol: number }): PropertyKey {
  return typeof step === 'string' ? step : (Object.getOwnPropertySymbols(owner)[step.symbol] as symbol)
}

/** Replaces an existing child in place. */
export function writeChild(owner: object, step: Step, value: unknown): void {
  if (typeof step === 'number') (owner as unknown[])[step] = value
  else if (typeof step === 'string' || 'symbol' in step) define(owner, propertyKey(owner, step), value)
  else if ('mapKey' in step) Map.prototype.set.call(owner, step.mapKey, value)
  else if (kindOf(owner) === 'map') Map.prototype.set.call(owner, entriesOf(owner)[step.entry]?.[0], value)
  else spliceItems(owner, step.entry, 1, [value])
}

/** Adds a property in place, at `position` among the keys, or last. */
export function insertProperty(owner: object, key: string, value: unknown, position?: number): void {
  const later = position === undefined ? [] : Object.keys(owner).slice(position)
  define(owner, key, value)
  for (const moved of later) {
    const descriptor = Object.getOwnPropertyDescriptor(owner, moved) as PropertyDescriptor
    Reflect.deleteProperty(owner, moved)
    Object.defineProperty(owner, moved, descriptor)
  }
}
