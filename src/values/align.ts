export interface Run {
  /** Where the run starts once the runs before it have been applied. */
  index: number
  before: unknown[]
  after: unknown[]
}

type Same = (a: unknown, b: unknown) => boolean

const MOST_RUNS = 256

/** How many items the lists share at the front. This loop is most of the cost of a diff, so it stays bare. */
export function sharedFrom(a: readonly unknown[], b: readonly unknown[], from: number): number {
  const end = Math.min(a.length, b.length)
  let index = from
  while (index < end && Object.is(a[index], b[index])) index++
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
  let [endA, endB] = [a.length, b.length]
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
