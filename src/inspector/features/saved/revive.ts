import { define } from '../../../values/changing/copy'
import { childrenOf, propertySlot, slotAt } from '../../../values/reading/children'
import { type Dictionary, isObject, kindOf, ownValue } from '../../../values/reading/kind'
import { isLiveRoot } from '../../../values/reading/live'
import { mapStep, type Path, pathKey, type Step } from '../../../values/reading/path'
import { formOf } from '../../../vio/forms'
import type { Saved } from './format'

/** The value cannot be rebuilt, so whatever holds it must do with what the app has. */
const LOST = Symbol('lost')

const isPlain = (value: unknown): value is Dictionary => kindOf(value) === 'object'

/** The keys of `initial` that `present` no longer has, at any depth of plain objects. */
export function removedKeys(initial: unknown, present: unknown, path: Path, seen = new Set<unknown>()): string[] {
  if (initial === present || !isPlain(initial) || !isPlain(present) || seen.has(initial)) return []
  seen.add(initial)
  return Object.keys(initial).flatMap((key) =>
    Object.hasOwn(present, key)
      ? removedKeys(ownValue(initial, key), ownValue(present, key), [...path, key], seen)
      : pathKey([...path, key]),
  )
}

/** What stands in the place of a saved value: in the running app, and in the state that this code starts with. */
export interface Beside {
  live: unknown
  initial: unknown
}

/** Fits a saved state, in place, to the app that is running now. */
export class Reviver {
  /** Where the app's own value stayed, because the saved one could not be rebuilt. */
  unsaved: Path[] = []
  /** Keys that the saved state did not know. */
  added: Path[] = []
  private readonly results = new Map<object, unknown>()

  constructor(private readonly saved: Pick<Saved, 'removed' | 'reactive'>) {}

  root(value: unknown, beside: Beside, path: Path): unknown {
    const result = this.revive(value, beside, path)
    if (result !== LOST) return result
    this.unsaved.push(path)
    return beside.live
  }

  private revive(value: unknown, beside: Beside, path: Path): unknown {
    if (!isObject(value)) return value
    const known = this.results.get(value)
    if (known) return known
    const [unsaved, added] = [this.unsaved.length, this.added.length]
    this.results.set(value, value)
    if (this.fit(value, beside, path)) return value
    // What was noted inside it is covered by its own path.
    this.unsaved.length = unsaved
    this.added.length = added
    this.results.set(value, LOST)
    return LOST
  }

  private fit(value: object, beside: Beside, path: Path): boolean {
    const [kind, { live }] = [kindOf(value), beside]
    if (kind === 'placeholder' || kind === 'instance' || formOf(live)) return false
    const alike = kindOf(live) === kind
    if (this.saved.reactive.has(value) && !(alike && isLiveRoot(live as object))) return false
    // The code now keeps an instance here, whose methods plain data would lack.
    if (kindOf(live) === 'instance') return false
    if (kind === 'object') return this.record(value as Dictionary, alike ? beside : undefined, path)
    if (kind === 'map') return this.map(value as Map<unknown, unknown>, alike ? live : undefined, path)
    if (kind === 'array') return this.list(value as unknown[], alike ? (live as unknown[]) : [], path)
    if (kind !== 'set') return true
    return [...(value as Set<unknown>)].every((member, entry) => this.standsAlone(member, [...path, { entry }]))
  }

  private standsAlone(value: unknown, path: Path): boolean {
    return this.revive(value, { live: undefined, initial: undefined }, path) !== LOST
  }

  /** False if the child was lost, which is then noted. */
  private child(value: unknown, step: Step, { live, initial }: Partial<Beside>, path: Path): boolean {
    if (!isObject(value)) return true
    const at = [...path, step]
    if (this.revive(value, { live: slotAt(live, step)?.value, initial: slotAt(initial, step)?.value }, at) !== LOST)
      return true
    this.unsaved.push(at)
    return false
  }

  private record(record: Dictionary, beside: Beside | undefined, path: Path): boolean {
    const live = beside?.live as Dictionary | undefined
    for (const key of Object.keys(record)) {
      if (this.child(record[key], key, beside ?? {}, path)) continue
      // Half an object, with nothing to fill it from, is worse than the one that the app has.
      if (!live) return false
      if (!takeOver(record, live, key)) delete record[key]
    }
    if (!live || !isPlain(beside?.initial)) return true
    for (const key of Object.keys(beside.initial)) {
      const at = [...path, key]
      if (Object.hasOwn(record, key) || this.saved.removed.has(pathKey(at))) continue
      if (takeOver(record, live, key)) this.added.push(at)
    }
    return true
  }

  private map(map: Map<unknown, unknown>, live: unknown, path: Path): boolean {
    return [...map].every(([key, value], entry) => {
      if (!this.standsAlone(key, path)) return false
      const step = mapStep(key, entry)
      // An entry's position says nothing of which entry it is.
      const owner = isObject(step) && 'mapKey' in step ? live : undefined
      if (this.child(value, step, { live: owner }, path)) return true
      const slot = slotAt(owner, step)
      if (slot) map.set(key, slot.value)
      return slot !== undefined
    })
  }

  /** An item borrows from the app's only where the two lists plainly hold the same items. */
  private list(list: unknown[], live: unknown[], path: Path): boolean {
    const same = childrenOf(live).total === list.length && list.every((item, at) => sameItem(item, live[at]))
    return list.every((item, at) => {
      if (this.child(item, at, { live: same ? live : undefined }, path)) return true
      list[at] = live[at]
      return same
    })
  }
}

const sameItem = (saved: unknown, live: unknown): boolean =>
  !isPlain(saved) ||
  ['id', '_id', 'uuid', 'key', 'name'].every((key) => Object.is(ownValue(saved, key), ownValue(live, key)))

/** Gives `record` the property that the app's object has, if it has one. */
function takeOver(record: Dictionary, live: Dictionary, key: string): boolean {
  const slot = propertySlot(live, key)
  if (slot?.getter) Object.defineProperty(record, key, { ...Object.getOwnPropertyDescriptor(live, key) })
  else if (slot) define(record, key, slot.value)
  return slot !== undefined
}
