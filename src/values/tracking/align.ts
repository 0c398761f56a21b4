import { isObject } from '../reading/kind'

export interface Run {
  /** Where the run starts once the runs before it have been applied. */
  index: number
  before: unknown[]
  after: unknown[]
}

type Same = (a: unknown, b: unknown) => boolean

const MOST_RUNS = 256

const LONG_LIST = 64
const { is } = Object

/**
 * Scanning a list is most of the cost of a diff. Given only objects, V8 turns `===` into a pointer
 * comparison, four times faster than `Object.is`, so lists of objects get loops that nothing else uses.
 */
const holdsObjects = (list: readonly unknown[]): boolean =>
  list.length >= LONG_LIST && isObject(list[0]) && isObject(list.at(-1))

function sharedObjectsFrom(a: readonly unknown[], b: readonly unknown[], from: number, end: number): number {
  let index = from
  while (index < end && a[index] === b[index]) index++
  return index
}

function sharedObjectsAtEnd(a: readonly unknown[], b: readonly unknown[], most: number): number {
  let shared = 0
  while (shared < most && a[a.length - 1 - shared] === b[b.length - 1 - shared]) shared++
  return shared
}

/** The first index, from `from` on, at which the lists differ. */
export function sharedFrom(a: readonly unknown[], b: readonly unknown[], from: number): number {
  const end = Math.min(a.length, b.length)
  let index = holdsObjects(a) ? sharedObjectsFrom(a, b, from, end) : from
  while (index < end && is(a[index], b[index])) index++
  return index
}

function runsByIdentity(a: unknown[], b: unknown[], offset: number): Run[] {
  const [inA, inB] = [new Set(a), new Set(b)]
  const runs: Run[] = []
  let [i, j] = [0, 0]
  while (i < a.length || j < b.length) {
    if (i < a.length && j < b.length && Object.is(a[i], b[j])) {
      i++
      j++
      continue
    }
    const [fromA, fromB] = [i, j]
    while (i < a.length && !inB.has(a[i])) i++
    while (j < b.length && !inA.has(b[j])) j++
    if (i === fromA && j === fromB) {
      // Both lists hold both items. One that was moved is a removal here and an insert there.
      if (i + 1 < a.length && j < b.length && Object.is(a[i + 1], b[j])) i++
      else if (i < a.length && j + 1 < b.length && Object.is(a[i], b[j + 1])) j++
      else [i, j] = [a.length, b.length]
    }
    if (runs.length === MOST_RUNS) [i, j] = [a.length, b.length]
    runs.push({ index: offset + fromB, before: a.slice(fromA, i), after: b.slice(fromB, j) })
  }
  return runs
}

/** The runs of items to replace to turn `a` into `b`. An insert at the front is one short run. */
export function align(a: readonly unknown[], b: readonly unknown[], same: Same): Run[] {
  let start = sharedFrom(a, b, 0)
  const tail = holdsObjects(a) ? sharedObjectsAtEnd(a, b, Math.min(a.length, b.length) - start) : 0
  let [endA, endB] = [a.length - tail, b.length - tail]
  while (endA > start && endB > start && Object.is(a[endA - 1], b[endB - 1])) {
    endA--
    endB--
  }
  while (endA > start && endB > start && same(a[start], b[start])) start++
  while (endA > start && endB > start && same(a[endA - 1], b[endB - 1])) {
    endA--
    endB--
  }
  const [before, after] = [a.slice(start, endA), b.slice(start, endB)]
  if (before.length > 0 && after.length > 0) return runsByIdentity(before, after, start)
  return before.length + after.length > 0 ? [{ index: start, before, after }] : []
}
