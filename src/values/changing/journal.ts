import { isRecordKind, type Kind, kindOf, messageOf } from '../reading/kind'
import { facadeOf } from '../reading/surface'
import { type Contents, dataOf, NO_KEYS, sameContents } from '../tracking/contents'
import { byKey, overwrite } from './overwrite'

interface Page {
  kind: Kind
  before: Contents
  exactly?: () => void
  /** What it held when the inspector was done with it. */
  left?: Contents
}

const isKeyed = (kind: Kind): boolean => isRecordKind(kind) || kind === 'map' || kind === 'set'

function changedKeys(a: Contents, b: Contents, kind: Kind): unknown[] {
  const [x, y] = [byKey(a, kind), byKey(b, kind)]
  const keys = new Set([...x.keys(), ...y.keys()])
  return [...keys].filter((key) => x.has(key) !== y.has(key) || !Object.is(x.get(key), y.get(key)))
}

/** What an object held before, with what the app has done to it since it was left. */
function withLaterChanges({ kind, before }: Page, left: Contents, now: Contents): Contents {
  if (kind === 'array') {
    const [shown, kept] = [new Set(left.values), new Set(now.values)]
    const stay = before.values.filter((item) => kept.has(item) || !shown.has(item))
    const pushed = left.values.every((item, at) => Object.is(item, now.values[at]))
    const added = pushed ? now.values.slice(left.values.length) : now.values.filter((item) => !shown.has(item))
    return { keys: NO_KEYS, values: [...stay, ...added] }
  }
  if (!isKeyed(kind)) return now
  const [merged, latest] = [byKey(before, kind), byKey(now, kind)]
  for (const key of changedKeys(left, now, kind)) {
    if (latest.has(key)) merged.set(key, latest.get(key))
    else merged.delete(key)
  }
  return { keys: kind === 'set' ? NO_KEYS : [...merged.keys()], values: [...merged.values()] }
}

/** Changes the app's own objects where they stand, and keeps what it takes to put them back. */
export class Journal {
  /** What each object was found or made to hold. One object cannot show two states, so the first claim stands. */
  readonly claims = new Map<object, Contents>()
  /** Why objects could not be written. */
  readonly refusals = new Set<string>()
  private readonly pages = new Map<object, Page>()

  get isEmpty(): boolean {
    return this.pages.size === 0
  }

  /** Saves an object that is about to be changed. */
  guard(target: object): void {
    if (this.pages.has(target)) return
    const kind = kindOf(target)
    this.pages.set(target, { kind, before: dataOf(target, kind), exactly: facadeOf(target, kind)?.save?.(target) })
  }

  write(target: object, contents: Contents): void {
    this.attempt(() => {
      if (sameContents(dataOf(target, kindOf(target)), contents)) return
      this.guard(target)
      overwrite(target, contents)
    })
  }

  /** From here on, a change to these objects is the app's own, and outlives `rollBack`. */
  settle(): void {
    for (const [target, page] of this.pages) page.left = dataOf(target, page.kind)
  }

  /** Whether the app has since changed something that was written. */
  get isOvertaken(): boolean {
    return [...this.pages].some(([target, { kind, before, left }]) => {
      const now = dataOf(target, kind)
      if (!left || sameContents(left, now)) return false
      if (!isKeyed(kind)) return true
      const written = new Set(changedKeys(before, left, kind))
      return changedKeys(left, now, kind).some((key) => written.has(key))
    })
  }

  rollBack(): void {
    const pages = [...this.pages].reverse()
    this.pages.clear()
    this.claims.clear()
    this.refusals.clear()
    // All is read first, as putting one object back can make a subscriber change another.
    const steps = pages.map(([target, page]) => {
      const [{ left, before, exactly }, now] = [page, dataOf(target, page.kind)]
      if (left && !sameContents(left, now)) return () => overwrite(target, withLaterChanges(page, left, now))
      return exactly ?? (() => overwrite(target, before))
    })
    for (const step of steps) this.attempt(step)
  }

  private attempt(step: () => void): void {
    try {
      step()
    } catch (error) {
      this.refusals.add(messageOf(error))
    }
  }
}
