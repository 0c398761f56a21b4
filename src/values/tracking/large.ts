import { sizeOf } from '../reading/children'
import { isContainerKind, isObject, isRecordKind, kindOf, ownValue } from '../reading/kind'
import { rawOf } from '../reading/reactive'

// Quick looks at a branch that is too large to walk. Each runs at every event, so none may cost the branch's size.

const FEW_KEYS = 16
const FEW_LEVELS = 3
const keysOfWide = new WeakMap<object, string[]>()

function firstKeys(record: object): string[] {
  const keys = keysOfWide.get(record) ?? Object.keys(rawOf(record, 'object'))
  if (keys.length <= FEW_KEYS) return keys
  const first = keys.slice(0, FEW_KEYS)
  keysOfWide.set(record, first)
  return first
}

/** A number that tends to fall when the branch shrinks: the sizes of the lists near its top. */
export function roughSize(value: unknown, levels = FEW_LEVELS): number {
  const kind = kindOf(value)
  if (!isObject(value) || !(isContainerKind(kind) || kind === 'typed')) return 0
  if (!isRecordKind(kind)) return sizeOf(value, kind)
  if (levels === 1) return 1
  return firstKeys(value).reduce((size, key) => size + roughSize(ownValue(value, key), levels - 1), 1)
}

const isWritable = (owner: object, key: PropertyKey): boolean =>
  Object.getOwnPropertyDescriptor(owner, key)?.writable === true

/** Whether a branch cannot be changed in place. A shallow freeze is told by its first children. */
export function isFrozenData(value: unknown, levels = FEW_LEVELS): boolean {
  const kind = kindOf(value)
  if (!isObject(value) || !(isContainerKind(kind) || kind === 'typed')) return true
  if ((kind !== 'array' && kind !== 'object') || Object.isExtensible(value)) return false
  if (levels === 1) return true
  const frozen = (key: PropertyKey, below: number): boolean =>
    !isWritable(value, key) && isFrozenData(ownValue(value, key), below)
  return kind === 'array' ? frozen(0, 1) : firstKeys(value).every((key) => frozen(key, levels - 1))
}
