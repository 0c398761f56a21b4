import { LIMITS } from '../../limits'
import { writeJson } from '../../write-json'
import { entriesOf, membersOf } from './children'
import { className, type Kind, kindOf } from './kind'
import type { Placeholder } from './placeholder'
import { errorParts, regExpParts, timeOf } from './preview'

export interface EqualOptions {
  /** Treat any two functions as equal, as when comparing render output, handlers aside. */
  ignoreFunctions?: boolean
}

function sameLists(a: ArrayLike<unknown>, b: ArrayLike<unknown>, same: (a: unknown, b: unknown) => boolean): boolean {
  if (a.length !== b.length) return false
  for (let index = 0; index < a.length; index++) if (!same(a[index], b[index])) return false
  return true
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
      return sameJson(errorParts) && Object.keys(a).length + Object.keys(b).length === 0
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
    const keys = Reflect.ownKeys(a)
    if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b) || keys.length !== Reflect.ownKeys(b).length) return false
    return keys.every((key) => {
      const [x, y] = [Object.getOwnPropertyDescriptor(a, key), Object.getOwnPropertyDescriptor(b, key)]
      return x && y && x.get === y.get && same(x.value, y.value, depth)
    })
  }

  function same(x: unknown, y: unknown, depth: number): boolean {
    if (Object.is(x, y)) return true
    const kind = kindOf(x)
    if (kind !== kindOf(y) || depth > LIMITS.nesting) return false
    if (typeof x !== 'object') return kind === 'function' && options.ignoreFunctions === true
    const [a, b] = [x as object, y as object]
    if (met.get(a) === b) return true
    met.set(a, b)
    const sameItem = (p: unknown, q: unknown): boolean => same(p, q, depth + 1)
    if (kind === 'array') return sameLists(a as unknown[], b as unknown[], sameItem)
    if (kind === 'map') return sameLists(entriesOf(a), entriesOf(b), sameItem)
    if (kind === 'set') return sameLists(membersOf(a), membersOf(b), sameItem)
    return kind === 'object' || kind === 'instance' ? sameProperties(a, b, depth + 1) : sameLeaf(a, b, kind)
  }

  try {
    return same(left, right, 0)
  } catch {
    return false
  }
}
