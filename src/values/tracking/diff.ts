import { LIMITS } from '../../limits'
import { type Change, type ListKind, noteReplacement, type Patch } from '../changing/patch'
import { plainList } from '../changing/subclasses'
import { entriesOf, membersOf } from '../reading/children'
import { equal, sameLeaf } from '../reading/equal'
import { isContainerKind, isData, isObject, type Kind, kindOf, ownValue } from '../reading/kind'
import { isLive, isLiveRoot } from '../reading/live'
import { mapStep, type Step } from '../reading/path'
import { untracked } from '../reading/reactive'
import { sameClass } from '../reading/stand-in'
import { align, sharedFrom } from './align'
import { roughSize } from './large'
import { likenessOf } from './likeness'
import { isLikeness, originOf } from './origin'

/** Past this many changed children, one change for the lot is smaller and reads better. */
const MOST_CHANGES = 256
const FEW_MOVES = 16
const SMALL_OBJECT = 32
const MOST_VISITS = 200_000

const identityOf = (value: object): object => originOf(value) ?? value

function standsForLive(value: object, kind: Kind, isRoot = false): boolean {
  if (originOf(value)) return isLikeness(value)
  return isRoot ? isLiveRoot(value, kind) : isLive(value, kind)
}

const readable = (live: object, kind: Kind): object => (originOf(live) ? live : likenessOf(live, kind))

/** Two live objects are never the same for holding the same, as either may hold more than it shows. */
const distinct = (a: object, b: object): boolean => identityOf(a) !== identityOf(b) && standsForLive(b, kindOf(b))
const same = (a: unknown, b: unknown): boolean => equal(a, b, { distinct })

class Differ {
  readonly changes: Change[] = []
  private readonly path: Step[] = []
  private readonly ancestors: unknown[] = []
  private visits = 0
  private insideLive = false

  /** `intoBefore`: the changes will be made to the objects of `before`, so plain data may be poured into a live one. */
  constructor(private readonly intoBefore: boolean) {}

  compare(before: unknown, after: unknown): void {
    if (Object.is(before, after)) return
    if (isObject(before) && isObject(after)) {
      const [mark, depth] = [this.changes.length, this.path.length]
      const { insideLive } = this
      try {
        if (this.descend(before, after)) return
      } catch {
        // A value that cannot be read is still recorded, as replaced whole.
      } finally {
        this.insideLive = insideLive
      }
      this.changes.length = mark
      this.path.length = depth
      this.ancestors.length = depth
    }
    this.changes.push({ op: 'set', path: this.path.slice(), before, after })
  }

  private child(step: Step, before: unknown, after: unknown): void {
    this.path.push(step)
    this.compare(before, after)
    this.path.pop()
  }

  private descend(a: object, b: object): boolean {
    const kind = kindOf(a)
    if (kind !== kindOf(b)) return false
    if (!isContainerKind(kind)) return sameLeaf(a, b, kind)
    if (!sameClass(a, b)) return false
    if (this.path.length >= LIMITS.diffDepth || ++this.visits > MOST_VISITS || this.ancestors.includes(a)) {
      return this.visits <= MOST_VISITS && same(a, b)
    }
    const mark = this.changes.length
    const liveA = standsForLive(a, kind, this.path.length === 0)
    const liveB = standsForLive(b, kind, this.path.length === 0)
    if (liveB && this.intoBefore) return false
    const tied = liveA || liveB || this.insideLive
    this.insideLive = tied
    this.ancestors.push(a)
    const described = this.contents(liveA ? readable(a, kind) : a, liveB ? readable(b, kind) : b, kind, tied)
    this.ancestors.pop()
    if (!described || !tied || this.intoBefore || identityOf(a) === identityOf(b)) return described
    const first = this.changes[mark]
    // Holding a large object for each event would cost too much. Its successor is then changed back in its place.
    if (first && (originOf(a) || roughSize(a) <= LIMITS.exactValues)) {
      noteReplacement(first, this.changes.length - mark, { op: 'set', path: this.path.slice(), before: a, after: b })
    }
    return first !== undefined || !(liveA || liveB)
  }

  private contents(a: object, b: object, kind: Kind, tied: boolean): boolean {
    if (kind === 'array') this.arrays(plainList(a as unknown[]), plainList(b as unknown[]))
    else if (kind === 'set') this.sets(a, b)
    else if (kind === 'map') this.maps(entriesOf(a), entriesOf(b))
    else return this.records(a, b, tied)
    return true
  }

  private splice(of: ListKind, index: number, before: unknown[], after: unknown[]): void {
    this.changes.push({ op: 'splice', path: this.path.slice(), of, index, before, after })
  }

  private sets(before: object, after: object): void {
    const [a, b] = [membersOf(before), membersOf(after)]
    const has = (set: object, member: unknown): boolean => Set.prototype.has.call(set, member)
    // A member cannot stand in for its equal while the other Set holds it too: the two would merge.
    const runs = align(a, b, (x, y) => Object.is(x, y) || (!has(after, x) && !has(before, y) && same(x, y)))
    // Replacing members run by run could briefly hold one twice, which a Set would merge.
    const [first, last] = [runs[0], runs.at(-1)]
    if (!first || !last) return
    const tail = b.length - last.index - last.after.length
    this.splice('set', first.index, a.slice(first.index, a.length - tail), b.slice(first.index, b.length - tail))
  }

  private arrays(a: readonly unknown[], b: readonly unknown[]): void {
    if (a.length === b.length) {
      const differing: number[] = []
      for (let at = sharedFrom(a, b, 0); at < a.length; at = sharedFrom(a, b, at + 1)) differing.push(at)
      const left = differing.length > 1 && new Set(differing.map((at) => a[at]))
      const moved = left && differing.some((at) => isObject(b[at]) && left.has(b[at]))
      if (moved && differing.length <= FEW_MOVES) {
        for (const at of differing) {
          this.changes.push({ op: 'set', path: [...this.path, at], before: a[at], after: b[at] })
        }
        return
      }
      if (!moved && this.fitsOneByOne(differing, (at) => this.child(at, a[at], b[at]))) return
    }
    for (const run of align(a, b, same)) this.splice('array', run.index, run.before, run.after)
  }

  /** Compares each item, and takes it all back if too many of them changed. */
  private fitsOneByOne<T>(items: readonly T[], compare: (item: T) => void): boolean {
    const mark = this.changes.length
    let changed = 0
    for (const item of items) {
      const before = this.changes.length
      compare(item)
      if (this.changes.length > before && ++changed > MOST_CHANGES) {
        this.changes.length = mark
        return false
      }
    }
    return true
  }

  private maps(a: [unknown, unknown][], b: [unknown, unknown][]): void {
    const sameKey = (i: number, j: number): boolean => Object.is(a[i]?.[0], b[j]?.[0])
    const shared = Math.min(a.length, b.length)
    let [head, tail] = [0, 0]
    while (head < shared && sameKey(head, head)) head++
    while (head + tail < shared && sameKey(a.length - 1 - tail, b.length - 1 - tail)) tail++
    const [removed, added] = [a.slice(head, a.length - tail), b.slice(head, b.length - tail)]
    if (removed.length + added.length > 0) this.splice('map', head, removed, added)
    b.forEach(([key, after], at) => {
      if (at >= head && at < b.length - tail) return
      const before = a[at < head ? at : at - b.length + a.length]?.[1]
      if (!Object.is(before, after)) this.child(mapStep(key, at), before, after)
    })
  }

  /** Returns false where the difference is one that keys cannot express. */
  private records(a: object, b: object, tied: boolean): boolean {
    if (!sameSymbols(a, b)) return false
    const [keysA, keysB] = [Object.keys(a), Object.keys(b)]
    const mark = this.changes.length
    const sameKeys = keysA.length === keysB.length && sharedFrom(keysA, keysB, 0) === keysA.length
    if (!sameKeys && !this.addAndRemove(a, b, keysA, keysB)) return false
    let leavesOnly = !tied && sameKeys && keysA.length <= SMALL_OBJECT && this.path.length > 0
    let sameAccessors = true
    const fits = this.fitsOneByOne(keysB, (key) => {
      const x = Object.getOwnPropertyDescriptor(a, key)
      if (!x?.enumerable) return
      const y = Object.getOwnPropertyDescriptor(b, key) as PropertyDescriptor
      if (x.get !== y.get || x.set !== y.set) sameAccessors = false
      if (leavesOnly && isObject(x.value) && isContainerKind(kindOf(x.value))) leavesOnly = false
      if (!Object.is(x.value, y.value)) this.child(key, x.value, y.value)
    })
    const first = this.changes[mark]
    if (leavesOnly && first?.op === 'set') first.was = a
    const onlyReordered = !sameKeys && first === undefined
    return fits && sameAccessors && !onlyReordered
  }

  private addAndRemove(a: object, b: object, keysA: string[], keysB: string[]): boolean {
    const only = (keys: string[], other: object): number[] =>
      keys.flatMap((key, at) => (Object.prototype.propertyIsEnumerable.call(other, key) ? [] : at))
    const [removed, added] = [only(keysA, b).reverse(), only(keysB, a)]
    if (removed.length + added.length > MOST_CHANGES) return false
    let size = keysA.length
    for (const at of removed) {
      const key = keysA[at] as string
      if (!isData(a, key)) return false
      const position = at < --size ? at : undefined
      this.changes.push({ op: 'remove', path: [...this.path, key], before: ownValue(a, key), position })
    }
    for (const at of added) {
      const key = keysB[at] as string
      if (!isData(b, key)) return false
      const position = at < size++ ? at : undefined
      this.changes.push({ op: 'add', path: [...this.path, key], after: ownValue(b, key), position })
    }
    return true
  }
}

function sameSymbols(a: object, b: object): boolean {
  const symbols = Object.getOwnPropertySymbols(a)
  return (
    symbols.length === Object.getOwnPropertySymbols(b).length &&
    symbols.every((symbol) => Object.hasOwn(b, symbol) && Object.is(ownValue(a, symbol), ownValue(b, symbol)))
  )
}

function changesBetween(before: unknown, after: unknown, intoBefore: boolean): Patch {
  const differ = new Differ(intoBefore)
  untracked(() => differ.compare(before, after))
  return differ.changes.slice() // A grown array keeps spare room, which a long history would pay for.
}

/** What turns `before` into `after`. A branch that both share costs nothing, and no getter runs. */
export const diff = (before: unknown, after: unknown): Patch => changesBetween(before, after, false)

/** What to change in the app's own value for it to equal `wanted`, so that all the rest keeps its identity. */
export const changesFor = (own: unknown, wanted: unknown): Patch => changesBetween(own, wanted, true)
