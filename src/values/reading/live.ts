import { LIMITS } from '../../limits'
import { childrenOf, propertySlot } from './children'
import { inheritedValue, isBuiltIn, isContainerKind, isObject, type Kind, kindOf } from './kind'
import { isReactive } from './reactive'

const IMMERABLE = Symbol.for('immer-draftable')
const KEYS_SAMPLED = 100
const LONGEST_TEXT = 100_000

/** A method or an accessor may be bound to the very object, as in `total: () => cart.qty * 5`. */
export const hasBehaviour = (record: object): boolean =>
  Object.keys(record)
    .slice(0, KEYS_SAMPLED)
    .some((key) => {
      const slot = propertySlot(record, key)
      return slot?.getter !== undefined || typeof slot?.value === 'function'
    })

/**
 * Whether an object is more than plain data, so that a copy could behave otherwise. A live object is never
 * swapped for a copy: it is changed where it stands, and so is whatever it holds that is not frozen.
 */
export function isLive(value: object, kind: Kind = kindOf(value), behaves?: boolean): boolean {
  // The app itself can only update a frozen record by copying it, and a class can tell Immer to do the same.
  if (kind === 'object') return !Object.isFrozen(value) && (isReactive(value, kind) || (behaves ?? hasBehaviour(value)))
  if (kind === 'instance') return !(Object.isFrozen(value) && isImmerable(value))
  if (kind === 'date' || kind === 'typed') return !isBuiltIn(Object.getPrototypeOf(value))
  return isContainerKind(kind) && (!isBuiltIn(Object.getPrototypeOf(value)) || isReactive(value, kind))
}

function isImmerable(instance: object): boolean {
  const type = inheritedValue(instance, 'constructor')
  return Boolean(inheritedValue(instance, IMMERABLE) ?? (typeof type === 'function' && inheritedValue(type, IMMERABLE)))
}

/** Vio copies a whole state at every change, so the methods of one cannot be bound to it. */
export const isLiveRoot = (root: object, kind: Kind = kindOf(root)): boolean => isLive(root, kind, false)

/** Small, and with nothing in it that `structuredClone` would run or refuse. */
function looksCloneable(root: object): boolean {
  const found = new Set<unknown>([root])
  let room = LIMITS.exactValues
  for (const value of found) {
    const kind = kindOf(value)
    if (kind === 'function' || kind === 'symbol' || (typeof value === 'string' && value.length > LONGEST_TEXT))
      return false
    if (!isObject(value) || kind === 'date' || kind === 'regexp') continue
    if (!isContainerKind(kind)) return false
    const children = childrenOf(value, kind)
    room -= children.total
    if (room < 0 || isLive(value, kind)) return false
    for (let index = 0; index < children.total; index++) {
      const { key, read } = children.at(index)
      const slot = read()
      if (slot.getter) return false
      found.add(slot.value).add(key)
    }
  }
  return true
}

/** Whether seemingly plain data is, or holds, a Proxy. The only sign of one is that it cannot be cloned. */
export function holdsProxy(value: object): boolean {
  try {
    if (looksCloneable(value)) structuredClone(value)
    return false
  } catch (error) {
    return error instanceof DOMException && error.name === 'DataCloneError'
  }
}
