import { type Dictionary, kindOf } from '../../values/reading/kind'
import type { Volatility } from './volatile'

/** Stands in a list for an item that is not compared. */
export const ANYTHING = Symbol('anything')
const LEFT_OUT = Symbol('left out')
const PLAIN = /^(string|number|boolean|bigint|null|undefined|regexp)$/

export interface ExpectedStore {
  value: Dictionary
  /** The keys whose values differ from run to run, or cannot be written down. */
  leftOut: string[]
  /** It holds a Map or a Set, written here as a list. */
  hasCollections: boolean
}

/** The part of a store that the same steps will give again. A top-level key with more than `most` values is left out. */
export function expectedStore(store: Dictionary, volatility: Volatility, most: number): ExpectedStore {
  const leftOut = new Set<string>()
  const ancestors = new Set<unknown>()
  let hasCollections = false
  let room = most

  function members(value: object, key: string): unknown {
    if (Symbol.iterator in value) {
      hasCollections ||= !Array.isArray(value)
      const items = Array.from(value as Iterable<unknown>, (item) => keep(item, key))
      // Playwright's "anything" does not match a missing value, and null is not left out.
      return items.map((item) => (item === LEFT_OUT ? ANYTHING : item))
    }
    if (Object.keys(value).some((name) => volatility.differs(name))) return leave(key)
    return kept(value, (item, name) => keep(item, name))
  }

  function leave(key: string): symbol {
    leftOut.add(key)
    return LEFT_OUT
  }

  function keep(value: unknown, key: string): unknown {
    const kind = kindOf(value)
    if (room-- <= 0 || ancestors.has(value)) return LEFT_OUT
    if (volatility.differsAt(key, value)) return leave(key)
    if (PLAIN.test(kind)) return value
    if (!/^(object|array|map|set)$/.test(kind)) return leave(key)
    ancestors.add(value)
    const copy = members(value as object, key)
    ancestors.delete(value)
    return copy
  }

  const kept = (owner: object, map: (item: unknown, key: string) => unknown): Dictionary =>
    Object.fromEntries(
      Object.entries(owner)
        .map(([key, item]) => [key, map(item, key)])
        .filter(([, item]) => item !== LEFT_OUT),
    )

  const value = kept(store, (item, key) => {
    room = most
    const copy = keep(item, key)
    return room < 0 ? leave(key) : copy
  })
  return { value, leftOut: [...leftOut], hasCollections }
}
