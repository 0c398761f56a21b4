import fc from 'fast-check'
import { anyKey, anyValue } from './arbitraries'

/** A change such as an action makes. `route` picks the way down, and `at` the place in the container it ends in. */
export const anyMove = fc.record({
  route: fc.array(fc.nat(9), { maxLength: 3 }),
  op: fc.constantFrom('set', 'insert', 'delete', 'move', 'reverse'),
  at: fc.nat(9),
  key: anyKey,
  value: anyValue,
  inPlace: fc.boolean(),
})
export type Move = typeof anyMove extends fc.Arbitrary<infer T> ? T : never
type Entry = [key: unknown, value: unknown]

const isContainer = (value: unknown): value is object =>
  typeof value === 'object' &&
  value !== null &&
  !(value instanceof Date || value instanceof RegExp || value instanceof Error || ArrayBuffer.isView(value))

function entriesOf(owner: object): Entry[] {
  return owner instanceof Map || owner instanceof Set || Array.isArray(owner)
    ? [...owner.entries()]
    : Object.entries(owner)
}

function emptyLike(owner: object): object {
  if (owner instanceof Map) return new Map()
  if (owner instanceof Set) return new Set()
  return Array.isArray(owner) ? [] : Object.create(Object.getPrototypeOf(owner))
}

function fill(owner: object, entries: Entry[]): object {
  if (owner instanceof Map || owner instanceof Set) owner.clear()
  else if (Array.isArray(owner)) owner.length = 0
  else for (const key of Object.keys(owner)) Reflect.deleteProperty(owner, key)
  for (const [key, value] of entries) {
    if (owner instanceof Map) owner.set(key, value)
    else if (owner instanceof Set) owner.add(value)
    else if (Array.isArray(owner)) owner.push(value)
    else Object.defineProperty(owner, key as string, { value, enumerable: true, writable: true, configurable: true })
  }
  return owner
}

/** Makes the move in place, or by copying the containers on its route and sharing the rest. */
export function makeMove(owner: unknown, move: Move): unknown {
  if (owner instanceof Date && move.inPlace) owner.setTime(move.at)
  if (owner instanceof Uint8Array && move.inPlace) owner.fill(move.at)
  if (!isContainer(owner)) return move.inPlace ? owner : move.value
  const entries = entriesOf(owner)
  const [next, ...route] = move.route
  const chosen = entries[(next ?? move.at) % entries.length]
  const at = move.at % (entries.length + 1)
  if (chosen && next !== undefined) chosen[1] = makeMove(chosen[1], { ...move, route })
  else if (chosen && move.op === 'set') chosen[1] = move.value
  else if (move.op === 'delete') entries.splice(at, 1)
  else if (move.op === 'move') entries.push(...entries.splice(at, 1))
  else if (move.op === 'reverse') entries.reverse()
  else entries.splice(at, 0, [move.key, move.value])
  return fill(move.inPlace ? owner : emptyLike(owner), entries)
}
