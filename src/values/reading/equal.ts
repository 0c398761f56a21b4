import { LIMITS } from '../../limits'
import { writeJson } from '../../write-json'
import { entriesOf, membersOf, propertySlot } from './children'
import { className, type Kind, kindOf } from './kind'
import type { Placeholder } from './placeholder'
import { errorExtras, errorParts, regExpParts, timeOf } from './preview'
import { isMobxKey } from './reactive'
import { sameClass } from './stand-in'
import { surfaceOf } from './surface'

export interface EqualOptions {
  /** Treat any two functions as equal, as when comparing render output, handlers aside. */
  ignoreFunctions?: boolean
  /** Tells two objects apart whatever they hold. */
  distinct?(a: object, b: object): boolean
}

function sameLists(a: ArrayLike<unknown>, b: ArrayLike<unknown>, same: (a: unknown, b: unknown) => boolean): boolean {
  if (a.length !== b.length) return false
  for (let index = 0; index < a.length; index++) if (!same(a[index], b[index])) return false
  return true
}

function keysOf(record: object): PropertyKey[] {
  const keys = Reflect.ownKeys(record)
  return typeof keys.at(-1) === 'symbol' ? keys.filter((key) => !isMobxKey(key)) : keys
}

/** Compares values of one kind that have no keys to descend into. */
export function sameLeaf(a: object, b: object, kind: Kind): boolean {
  const sameJson = (parts: (value: object) => object): boolean => writeJson(parts(a)) === writeJson(parts(b))
  switch (kind) {
    case 'date':
      return Object.is(timeOf(a), timeOf(b))
    case 'regexp':
      return sameJson(regExpParts)
    case 'error':
      return sameJson(errorParts) && errorExtras(a).length + errorExtras(b).length === 0
    case 'typed':
      return className(a) === className(b) && sameLists(a as Uint8Array, b as Uint8Array, Object.is)
    case 'placeholder':
      return (a as Placeholder).text === (b as Placeholder).text
    default:
      return false
  }
}

/** Deep equality that runs no getter. What is too deep or cannot be read counts as different. */
export function equal(left: unknown, right: unknown, options: EqualOptions = {}): boolean {
  // A pair met again is a cycle or was already found equal: any difference ends the comparison.
  const met = new Map<object, object>()

  function sameProperties(a: object, b: object, depth: number): boolean {
    const keys = keysOf(a)
    if (keys.length !== keysOf(b).length) return false
    return keys.every((key) => {
      const [x, y] = [Object.getOwnPropertyDescriptor(a, key), Object.getOwnPropertyDescriptor(b, key)]
      if (!x || !y) return false
      if (!x.get && !y.get) return same(x.value, y.value, depth)
      const [p, q] = [propertySlot(a, key), propertySlot(b, key)]
      return p?.getter || q?.getter ? x.get === y.get : same(p?.value, q?.value, depth)
    })
  }

  function same(x: unknown, y: unknown, depth: number): boolean {
    if (Object.is(x, y)) return true
    const kind = kindOf(x)
    if (kind !== kindOf(y) || depth > LIMITS.nesting) return false
    if (typeof x !== 'object') return kind === 'function' && options.ignoreFunctions === true
    const [a, b] = [x as object, y as object]
    if (met.get(a) === b) return true
    if (options.distinct?.(a, b)) return false
    met.set(a, b)
    const sameItem = (p: unknown, q: unknown): boolean => same(p, q, depth + 1)
    if (kind === 'array') return sameLists(a as unknown[], b as unknown[], sameItem)
    if (kind === 'map') return sameLists(entriesOf(a), entriesOf(b), sameItem)
    if (kind === 'set') return sameLists(membersOf(a), membersOf(b), sameItem)
    if (kind !== 'object' && kind !== 'instance') return sameLeaf(a, b, kind)
    return sameClass(a, b) && sameProperties(surfaceOf(a, kind), surfaceOf(b, kind), depth + 1)
  }

  try {
    return same(left, right, 0)
  } catch {
    return false
  }
}
