import { classGetters } from './getters'
import { isObject, type Kind, kindOf } from './kind'
import { formatPath, mapStep, type Path, type Step } from './path'
import { type CollectionKind, collectionSize, invoke, isMobxKey, isObservable, rawOf } from './reactive'
import { surfaceOf } from './surface'

export interface Slot {
  value: unknown
  /** Set for an accessor, whose value stays unknown until someone asks to run it. */
  getter?: () => unknown
  hole?: boolean
  /** For a Map's entry that is addressed by position, the key that says which entry it is. */
  entryKey?: { key: unknown }
}

export interface Child {
  step: Step
  key: unknown
  /** May throw, for a hostile proxy. Reading on demand keeps that failure to the one child. */
  read(): Slot
}

export interface Children {
  total: number
  at(index: number): Child
}

const NO_CHILDREN: Children = {
  total: 0,
  at() {
    throw new RangeError('This value has no children')
  },
}

const iterate = <T>(collection: object, kind: CollectionKind): IterableIterator<T> =>
  invoke(rawOf(collection, kind), kind, kind === 'map' ? 'entries' : 'values')

export const entriesOf = (map: object): [unknown, unknown][] => [...iterate<[unknown, unknown]>(map, 'map')]
export const membersOf = (set: object): unknown[] => [...iterate(set, 'set')]

export function sizeOf(value: object, kind: Kind): number {
  if (kind === 'map' || kind === 'set') return collectionSize(rawOf(value, kind), kind)
  return kind === 'array' || kind === 'typed' ? (rawOf(value, kind) as unknown[]).length : Reflect.ownKeys(value).length
}

export function propertySlot(owner: object, key: PropertyKey): Slot | undefined {
  const descriptor = Object.getOwnPropertyDescriptor(owner, key)
  if (!descriptor) return undefined
  if ('value' in descriptor) return { value: descriptor.value }
  const getter = (): unknown => descriptor.get?.call(owner)
  return descriptor.enumerable && isObservable(owner) ? { value: getter() } : { value: undefined, getter }
}

/** The value of an own property, or undefined for a getter. */
export function dataValue(owner: object, key: string): unknown {
  const descriptor = Object.getOwnPropertyDescriptor(owner, key)
  return descriptor?.get ? propertySlot(owner, key)?.value : descriptor?.value
}

const property = (owner: object, key: PropertyKey, step: Step): Child => ({
  step,
  key,
  read: () => propertySlot(owner, key) ?? { value: undefined, hole: true },
})

/** Reads an iterator only as far as it is asked, so the first page of a huge collection is cheap. */
function lazily<T>(iterator: Iterator<T>): (index: number) => T {
  const seen: T[] = []
  return (index) => {
    while (seen.length <= index) seen.push(iterator.next().value)
    return seen[index] as T
  }
}

function propertiesOf(owner: object): Children {
  const keys = Reflect.ownKeys(owner)
  let names = keys.length
  while (typeof keys[names - 1] === 'symbol') names--
  const internal = names < keys.length ? keys.findLastIndex(isMobxKey) : -1
  return {
    total: keys.length - (internal < 0 ? 0 : 1),
    at(position) {
      const index = internal < 0 || position < internal ? position : position + 1
      const key = keys[index] as string | symbol
      return property(owner, key, typeof key === 'string' ? key : { symbol: index - names })
    },
  }
}

export function childrenOf(value: unknown, kind = kindOf(value)): Children {
  const owner = value as object
  switch (kind) {
    case 'array':
    case 'typed':
      return { total: sizeOf(owner, kind), at: (index) => property(owner, index, index) }
    case 'map': {
      const entryAt = lazily<[unknown, unknown]>(iterate(owner, 'map'))
      const at = (index: number): Child => {
        const [key, held] = entryAt(index)
        const step = mapStep(key, index)
        const positional = typeof step === 'object' && 'entry' in step
        return { step, key, read: () => (positional ? { value: held, entryKey: { key } } : { value: held }) }
      }
      return { total: sizeOf(owner, kind), at }
    }
    case 'set': {
      const memberAt = lazily<unknown>(iterate(owner, 'set'))
      const at = (index: number): Child => ({
        step: { entry: index },
        key: index,
        read: () => ({ value: memberAt(index) }),
      })
      return { total: sizeOf(owner, kind), at }
    }
    case 'object':
    case 'instance':
    case 'error':
    case 'opaque':
      return propertiesOf(surfaceOf(owner, kind))
    default:
      return NO_CHILDREN
  }
}

/** The children of a value, and after them a row for each getter of its class. */
export function childrenAndGetters(value: unknown, kind = kindOf(value)): Children {
  const own = childrenOf(value, kind)
  const getters = isObject(value) ? [...classGetters(value, kind).keys()] : []
  if (getters.length === 0) return own
  const surface = surfaceOf(value as object, kind)
  const names = getters.filter((name) => !Object.hasOwn(surface, name))
  return {
    total: own.total + names.length,
    at(index) {
      const name = names[index - own.total]
      return name === undefined ? own.at(index) : { step: name, key: name, read: () => slotAt(value, name) as Slot }
    },
  }
}

export function slotAt(owner: unknown, step: Step): Slot | undefined {
  const kind = kindOf(owner)
  const indexed = kind === 'array' || kind === 'typed'
  const keyed = kind === 'object' || kind === 'instance' || kind === 'error' || kind === 'opaque'
  if (typeof step === 'string') {
    if (!isObject(owner)) return undefined
    const getter = classGetters(owner, kind).get(step)
    const own = keyed ? propertySlot(surfaceOf(owner, kind), step) : undefined
    return own ?? (getter && { value: undefined, getter: () => getter.call(owner) })
  }
  if (typeof step === 'number') {
    if (!indexed || step >= sizeOf(owner as object, kind)) return undefined
    return propertySlot(owner as object, step) ?? { value: undefined, hole: true }
  }
  if ('symbol' in step) {
    const symbol = keyed ? Object.getOwnPropertySymbols(owner)[step.symbol] : undefined
    return symbol && propertySlot(owner as object, symbol)
  }
  if ('mapKey' in step) {
    const map = kind === 'map' && rawOf(owner as object, kind)
    return map && invoke(map, 'map', 'has', step.mapKey) ? { value: invoke(map, 'map', 'get', step.mapKey) } : undefined
  }
  if (kind !== 'map' && kind !== 'set') return undefined
  const children = childrenOf(owner, kind)
  return step.entry < children.total ? children.at(step.entry).read() : undefined
}

/** The slot at the end of a path, or undefined if the path leads nowhere. It stops at a getter. */
export function findSlot(root: unknown, path: Path): Slot | undefined {
  let slot: Slot | undefined = { value: root }
  for (const step of path) slot = slot && slotAt(slot.value, step)
  return slot
}

export function valueAt(root: unknown, path: Path): unknown {
  const slot = findSlot(root, path)
  if (!slot) throw new Error(`${formatPath(path)} does not exist`)
  if (slot.getter) throw new Error(`${formatPath(path)} is a getter`)
  return slot.value
}
