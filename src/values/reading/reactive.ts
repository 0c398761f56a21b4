import { isObject, type Kind } from './kind'

// Reactive objects look like plain data, but have subscribers, who must hear of each write and of no read of ours.

export type CollectionKind = 'map' | 'set'
type Method = 'entries' | 'values' | 'has' | 'get' | 'set' | 'add' | 'delete' | 'clear'

const builtInHasOwn = Object.prototype.hasOwnProperty
const builtInSlice = Array.prototype.slice
const observables = new WeakSet<object>()
const imitations = new WeakSet<object>()
const baseOf = (kind: CollectionKind): object => (kind === 'map' ? Map.prototype : Set.prototype)

export const isMobxKey = (key: unknown): boolean => typeof key === 'symbol' && key.description === 'mobx administration'

/** Whether MobX manages it. Its enumerable accessors then only store values, and can be read as data. */
export function isObservable(value: object): boolean {
  if (!observables.has(value) && Object.getOwnPropertySymbols(value).some(isMobxKey)) observables.add(value)
  return observables.has(value)
}

/** Whether a Map or Set is a Proxy or a library's own, which the built-in methods refuse. */
function isImitation(collection: object, kind: CollectionKind): boolean {
  if (imitations.has(collection)) return true
  try {
    Reflect.get(baseOf(kind), 'size', collection)
    return false
  } catch {
    imitations.add(collection)
    return true
  }
}

/** Calls a method of a Map or Set: the built-in one where that works, so that no code of a subclass runs. */
export function invoke<T>(collection: object, kind: CollectionKind, method: Method, ...args: unknown[]): T {
  return Reflect.apply(Reflect.get(isImitation(collection, kind) ? collection : baseOf(kind), method), collection, args)
}

export const collectionSize = (collection: object, kind: CollectionKind): number =>
  Reflect.get(isImitation(collection, kind) ? collection : baseOf(kind), 'size', collection)

/** The object behind a Vue proxy, or the value itself. Reading that subscribes nobody. */
export function rawOf(value: object, kind: Kind): object {
  try {
    // Asking for a key that is not there could make another kind of Proxy create it, so Vue's must show itself first.
    if (kind === 'map' || kind === 'set' ? !isImitation(value, kind) : !hasOwnHasOwn(value)) return value
    const raw: unknown = Reflect.get(value, '__v_raw')
    return isObject(raw) &&
      raw !== value &&
      Reflect.get(value, '__v_isReadonly') === !Reflect.get(value, '__v_isReactive')
      ? rawOf(raw, kind)
      : value
  } catch {
    return value
  }
}

const hasOwnHasOwn = ({ hasOwnProperty: method }: object): boolean =>
  method !== builtInHasOwn && typeof method === 'function'

export function isReactive(value: object, kind: Kind): boolean {
  if (kind === 'map' || kind === 'set') return isImitation(value, kind)
  if (rawOf(value, kind) !== value) return true
  // Listing the symbols of an array is slow, and one of MobX's has a `slice` of its own.
  return (kind !== 'array' || (value as unknown[]).slice !== builtInSlice) && isObservable(value)
}

interface MobxGlobals {
  trackingDerivation: unknown
  allowStateChanges: boolean
  allowStateReads: boolean
}

/** Runs as a MobX action does: a reaction that dispatched does not subscribe to what is read, and strict mode is met. */
export function untracked<T>(run: () => T): T {
  // A missing global is slow to look up in a page, as it could be the name of an element.
  const mobx =
    Object.hasOwn(globalThis, '__mobxGlobals') && (globalThis as { __mobxGlobals?: MobxGlobals }).__mobxGlobals
  if (!mobx) return run()
  const { trackingDerivation, allowStateChanges, allowStateReads } = mobx
  Object.assign(mobx, { trackingDerivation: null, allowStateChanges: true, allowStateReads: true })
  try {
    return run()
  } finally {
    Object.assign(mobx, { trackingDerivation, allowStateChanges, allowStateReads })
  }
}
