// Carries a recorded change over to a store that differs from the one that it was made to.
import { insertProperty, spliceItems } from '../../../../values/changing/copy'
import type { Draft } from '../../../../values/changing/patch'
import { equal } from '../../../../values/reading/equal'
import { isContainerKind, isObject, isRecordKind, type Kind, kindOf } from '../../../../values/reading/kind'
import { formatPath, type Path } from '../../../../values/reading/path'
import { sharedFrom } from '../../../../values/tracking/align'
import { idOf, isKeyed, type Member, type Members, membersOf, mergedOrder, namesNotIn, renamed } from './members'

/** Versions of one value. The merge makes to `ours` the change that leads from `base` to `theirs`. */
export interface Sides<T = unknown> {
  base: T
  /** As recorded. */
  theirs: T
  ours: T
  /** Where the action was run again: `base` and `again` are what it made of `before`, and `ours` what it made of `had`. */
  before?: T
  again?: T
  had?: T
}

export interface MergeOptions {
  /**
   * `edit`: a value was set outright, whatever stood there. `action`: a new value may have been worked out from the old.
   * `rerun`: `ours` is the action's own result, and only what it cannot repeat is taken from the record.
   */
  mode: 'edit' | 'action' | 'rerun'
  /** The ids that the action gave out. They are kept even where it would now give others. */
  minted?: ReadonlySet<string>
  /** The containers of `theirs` that applying the patch copied. */
  patched: WeakSet<object>
  /** Makes a part of `theirs` fit to go into `ours`. */
  adopt(value: unknown): unknown
}

const SIDES = ['base', 'theirs', 'ours', 'before', 'again', 'had'] as const
const ROUNDING = 1e-9
const HOLDS_ID = /(^|_)(id|key)$|Id$|uid$/
const COUNTS_IDS = /next|last|seq|counter|id$/i

function mapSides<A, B>(sides: Sides<A>, map: (side: A | undefined) => B): Required<Sides<B>> {
  return Object.fromEntries(SIDES.map((side) => [side, map(sides[side])])) as unknown as Required<Sides<B>>
}

/** A pair of coordinates or a board keeps its length, and its cells have nothing but their place to go by. */
function isGrid({ base, theirs, ours }: Sides): boolean {
  if (![base, theirs, ours].every((list) => Array.isArray(list) && list.length === (base as unknown[]).length))
    return false
  return (base as unknown[]).every((cell) => !isObject(cell) || Array.isArray(cell))
}

/** If both runs added the same random amount to a number, that number with the recorded amount added instead. */
function withRecordedAmount(sides: Sides): number | undefined {
  if (SIDES.some((side) => typeof sides[side] !== 'number')) return undefined
  const { base, theirs, ours, before, had } = sides as Required<Sides<number>>
  return Math.abs(ours - had - (base - before)) < ROUNDING ? had + (theirs - before) : undefined
}

class Merger {
  constructor(
    private readonly draft: Draft,
    private readonly options: MergeOptions,
  ) {}

  private isMinted(id: unknown): boolean {
    return this.options.minted?.has(String(id)) === true
  }

  merge(sides: Sides, path: Path, where: string): void {
    const { base, theirs, ours, before } = sides
    const { minted, patched, adopt } = this.options
    if (equal(base, theirs) && (!minted?.size || equal(before, theirs))) return
    const kind = kindOf(theirs)
    const opens = isContainerKind(kind) && kindOf(base) === kind && kindOf(ours) === kind
    const whole = path.length > 0 && !(isObject(theirs) && patched.has(theirs)) && equal(base, ours)
    if (opens && !whole) this.members(sides, kind, path, where)
    else {
      const value = whole ? adopt(theirs) : this.settle(sides, path, where)
      if (!Object.is(value, ours)) this.draft.set(path, value)
    }
  }

  /** The value for a place that both the skip and the event have changed. */
  private settle(sides: Sides, path: Path, where: string): unknown {
    const { base, theirs, ours, again, had } = sides
    const { mode, patched, adopt } = this.options
    if (isObject(theirs) && patched.has(theirs)) {
      if (mode === 'rerun') return ours
      throw new Error(`it changes ${where}, which is then not there`)
    }
    if (mode === 'edit') return adopt(theirs)
    if (mode === 'rerun') {
      if (equal(base, theirs)) return this.isIdOrCounter(theirs, path.at(-1)) ? theirs : ours
      // Two runs on one state disagree, so this is a counter or a clock, and the state has no say in it.
      if (!equal(base, again)) return adopt(theirs)
      if (equal(ours, had)) return ours
      const sum = withRecordedAmount(sides)
      if (sum !== undefined) return sum
    }
    if (equal(ours, theirs)) return ours
    throw new Error(`its new value for ${where} cannot be repeated, and depends on what is skipped`)
  }

  private isIdOrCounter(value: unknown, key: unknown): boolean {
    if (isObject(value)) return false
    // A bare id in a list has only been paired with another because it is new.
    if (typeof key !== 'string') return this.isMinted(value)
    if (this.isMinted(value)) return HOLDS_ID.test(key) || COUNTS_IDS.test(key)
    return typeof value === 'number' && this.isMinted(value - 1) && COUNTS_IDS.test(key)
  }

  /** Each run of the action gives its new items other ids. They are matched by the order that they stand in. */
  private pairNewMembers(all: Required<Sides<Members>>, kind: Kind, where: string): Required<Sides<Members>> {
    const { base, theirs, ours, before, again, had } = all
    const added = namesNotIn(theirs, before)
    const stable = new Set(added.filter((name) => base.has(name) && !this.isMinted(theirs.get(name)?.id)))
    const fresh = (side: Members, start: Members): unknown[] =>
      namesNotIn(side, start).filter((name) => !stable.has(name))
    const pairs = fresh(theirs, before).map(() => Symbol())
    for (const name of fresh(theirs, before).slice(0, fresh(ours, had).length)) {
      const member = theirs.get(name) as Member
      if (had.has(name) && (isKeyed(kind) || idOf(member.value))) throw this.taken(member, where)
    }
    const paired = (side: Members, start: Members): Members => renamed(side, fresh(side, start), pairs)
    return {
      ...all,
      base: paired(base, before),
      theirs: paired(theirs, before),
      again: paired(again, before),
      ours: paired(ours, had),
    }
  }

  /** An item with no id that was changed looks like one that went and one that came. */
  private pairChangedItems(all: Required<Sides<Members>>, where: string): Required<Sides<Members>> {
    const { base, theirs, ours } = all
    const nameless = (side: Members, other: Members): unknown[] =>
      namesNotIn(side, other).filter((name) => side.get(name)?.id === undefined)
    const [went, came] = [nameless(base, theirs), nameless(theirs, base)]
    const changed = went.length === came.length ? renamed(theirs, came, went) : theirs
    const twins = namesNotIn(changed, base).filter((name) => ours.has(name))
    const taken = twins.map((name) => theirs.get(name) as Member).find(({ value }) => idOf(value))
    if (taken) throw this.taken(taken, where)
    return {
      ...all,
      theirs: renamed(
        changed,
        twins,
        twins.map(() => Symbol()),
      ),
    }
  }

  private taken({ id }: Pick<Member, 'id'>, where: string): Error {
    return new Error(`it adds an item with the id ${id} to ${where}, which then has one with that id already`)
  }

  /** The usual change to a list, made without naming each of its items. False if the change is another. */
  private append(sides: Sides, path: Path, where: string): boolean {
    const { base, theirs, ours } = sides as Sides<unknown[]>
    if (sharedFrom(base, theirs, 0) < base.length) return false
    const added = theirs.slice(base.length)
    const ids = new Set(added.map(idOf))
    const id = ours.map(idOf).find((each) => each !== undefined && ids.has(each))
    if (id !== undefined) throw this.taken({ id }, where)
    spliceItems(this.draft.open(path), ours.length, 0, added.map(this.options.adopt))
    return true
  }

  private members(sides: Sides, kind: Kind, path: Path, where: string): void {
    const { mode, adopt } = this.options
    if (mode !== 'rerun' && kind === 'array' && this.append(sides, path, where)) return
    const byPosition = isGrid(sides)
    let all = mapSides(sides, (side) => membersOf(side, kind, byPosition))
    if (mode === 'rerun' && !byPosition) all = this.pairNewMembers(all, kind, where)
    else if (kind === 'array' && !byPosition) all = this.pairChangedItems(all, where)
    const { base, theirs, ours } = all

    for (const [name, member] of theirs) {
      const own = ours.get(name)
      const id = isKeyed(kind) ? undefined : idOf(member.value)
      const there = id === undefined ? formatPath([member.step], where) : `${where}[id ${id}]`
      if (own)
        this.merge(
          mapSides(all, (side) => side?.get(name)?.value),
          [...path, own.step],
          there,
        )
      // An action that was run again has already decided what to do without that member.
      else if (mode !== 'rerun' && base.has(name) && !equal(base.get(name)?.value, member.value))
        throw new Error(`it changes ${there}, which is then not there`)
    }

    const order = mergedOrder(base, theirs, ours)
    const keyOf = (name: unknown): unknown => (theirs.get(name) ?? ours.get(name))?.key
    const names = [...ours.keys()]
    const same = (name: unknown, at: number): boolean => name === names[at] && keyOf(name) === ours.get(name)?.key
    if (order.length === names.length && order.every(same)) return

    const box = this.draft.open(path)
    const merged = [...membersOf(box, kind, !isKeyed(kind)).values()]
    const values = new Map(names.map((name, at) => [name, merged[at]?.value]))
    const entries = order.map((name) => [
      keyOf(name),
      ours.has(name) ? values.get(name) : adopt(theirs.get(name)?.value),
    ])
    if (!isRecordKind(kind)) {
      spliceItems(box, 0, names.length, kind === 'map' ? entries : entries.map(([, value]) => value))
      return
    }
    const staying = new Set(entries.map(([key]) => key))
    for (const { key } of ours.values()) if (!staying.has(key)) Reflect.deleteProperty(box, key as string)
    for (const [at, [key, value]] of entries.entries())
      if (ours.get(order[at])?.key !== key) insertProperty(box, key as string, value)
  }
}

/** Makes the change in `draft`, which holds `ours`. A true conflict throws, with the end of a sentence that names it. */
export function merge(draft: Draft, sides: Sides, options: MergeOptions): void {
  new Merger(draft, options).merge(sides, [], 'store')
}
