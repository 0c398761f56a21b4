import { LIMITS } from '../../limits'
import { childrenOf, entriesOf, membersOf } from '../reading/children'
import { isContainerKind, isObject, kindOf } from '../reading/kind'
import { isLive } from '../reading/live'
import { shallowCopy, spliceItems, writeChild } from './copy'

/**
 * Returns a function that deep-copies the plain data that could be changed in place. An object
 * that it meets again, in the same value or a later one, gets the same copy.
 */
export function cloner(): (value: unknown) => unknown {
  const copies = new Map<object, object>()

  function clone(value: unknown, depth: number): unknown {
    if (!isObject(value) || depth > LIMITS.nesting) return value
    if (copies.has(value)) return copies.get(value)
    const kind = kindOf(value)
    if (isLive(value, kind)) return value
    if (kind === 'date' || kind === 'typed') return shallowCopy(value, kind)
    if (!isContainerKind(kind) || !Object.isExtensible(value)) return value
    const copy = shallowCopy(value, kind)
    copies.set(value, copy)
    if (kind === 'set' || kind === 'map') {
      // Writing their entries one by one, by position, would take quadratic time.
      const items =
        kind === 'set'
          ? membersOf(value).map((member) => clone(member, depth + 1))
          : entriesOf(value).map(([key, held]) => [key, clone(held, depth + 1)])
      spliceItems(copy, 0, items.length, items)
      return copy
    }
    const children = childrenOf(value, kind)
    for (let index = 0; index < children.total; index++) {
      const { step, read } = children.at(index)
      const child = read().value
      const cloned = clone(child, depth + 1)
      if (!Object.is(cloned, child)) writeChild(copy, step, cloned)
    }
    return copy
  }

  return (value) => clone(value, 0)
}
