import { LIMITS } from '../../limits'
import type { Dictionary } from '../../values/reading/kind'
import type { Undo } from '../../wrap'

const plain = (value: unknown): PropertyDescriptor => ({ value, writable: true, enumerable: true, configurable: true })

/**
 * Notes in `read` which keys of a fresh copy of the store are read, until the returned function makes it plain data
 * again. It stays the same object, and holds the same values. Returns undefined for a copy that cannot be watched.
 */
export function watchCopy(copy: Dictionary, read: Set<string>): Undo | undefined {
  const keys = Object.keys(copy)
  if (keys.length > LIMITS.watchedKeys || !Object.isExtensible(copy)) return undefined
  const undos = keys.map((key): Undo => {
    const value = copy[key]
    function get(): unknown {
      read.add(key)
      return value
    }
    const set = (next: unknown): void => void Object.defineProperty(copy, key, plain(next))
    Object.defineProperty(copy, key, { get, set })
    return () => {
      // The app may have set or deleted the key since.
      if (Object.getOwnPropertyDescriptor(copy, key)?.get === get) Reflect.defineProperty(copy, key, plain(value))
    }
  })
  return () => {
    for (const undo of undos) undo()
  }
}
