import { dataValue, type Slot, slotAt } from './children'
import { isObject, isRecord } from './kind'
import type { Path, Step } from './path'
import { brief } from './preview'

const ID_KEYS = ['id', '_id', 'uuid']
const serials = new WeakMap<object, number>()
let lastSerial = 0

/** What makes an item of a list the same item after an update: its id, else the object itself. */
function identityOf(item: unknown): string {
  if (!isObject(item)) return brief(item, 1_000)
  for (const key of ID_KEYS) {
    const id = isRecord(item) ? dataValue(item, key) : undefined
    if (typeof id === 'string' || typeof id === 'number') return `${key}=${brief(id, 1_000)}`
  }
  if (!serials.has(item)) serials.set(item, ++lastSerial)
  return `#${serials.get(item)}`
}

export const isPositional = (step: Step): boolean =>
  typeof step === 'number' || (typeof step === 'object' && 'entry' in step)

/** A stamp is a hash of the list items that a path goes through. It changes when another item takes their place. */
export function nextStamp(stamp: number, step: Step, { value, entryKey }: Slot): number {
  if (!isPositional(step)) return stamp
  let hash = stamp ^ 0x811c9dc5
  for (const char of identityOf(entryKey ? entryKey.key : value))
    hash = Math.imul(hash ^ (char.codePointAt(0) as number), 0x01000193)
  return hash
}

/** Undefined if the path leads nowhere. */
export function stampAt(root: unknown, path: Path): number | undefined {
  let [value, stamp] = [root, 0]
  for (const step of path) {
    const slot = slotAt(value, step)
    if (!slot) return undefined
    value = slot.value
    stamp = nextStamp(stamp, step, slot)
  }
  return stamp
}
