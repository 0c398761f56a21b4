import { slotAt } from '../reading/children'
import { isObject, isRecord, kindOf } from '../reading/kind'
import { isLive, isLiveRoot } from '../reading/live'
import { formatPath, type Path, type Step } from '../reading/path'
import { likenessOf } from '../tracking/likeness'
import { asLikeness, isLikeness, originOf } from '../tracking/origin'
import { faithfulCopy, insertProperty, spliceItems, writeChild } from './copy'

export type ListKind = 'array' | 'set' | 'map'

export type Change =
  /** `was` is the small object that held `before`, so that going back restores that very object. */
  | { op: 'set'; path: Path; before: unknown; after: unknown; was?: object }
  | { op: 'add'; path: Path; after: unknown; position?: number }
  | { op: 'remove'; path: Path; before: unknown; position?: number }
  /** In an array, a Set, or a Map, whose items are `[key, value]` pairs. */
  | { op: 'splice'; path: Path; of: ListKind; index: number; before: readonly unknown[]; after: readonly unknown[] }

export type Patch = readonly Change[]

const replacements = new WeakMap<Change, { whole: Change; spans: number }>()

/**
 * Notes that a run of changes tells how one live object differs from another that took its place.
 * That reads best, but going back must bring back the first object and leave the second alone.
 */
export function noteReplacement(first: Change, spans: number, whole: Change): void {
  replacements.set(first, { whole, spans })
}

/** The patch with each such run as the one replacement that it was. */
export function coarse(patch: Patch): Change[] {
  const changes: Change[] = []
  for (let at = 0; at < patch.length; ) {
    const replacement = replacements.get(patch[at] as Change)
    changes.push(replacement?.whole ?? (patch[at] as Change))
    at += replacement?.spans ?? 1
  }
  return changes
}

function invertChange(change: Change): Change {
  const { path } = change
  switch (change.op) {
    case 'set':
      return { op: 'set', path, before: change.after, after: change.before }
    case 'add':
      return { op: 'remove', path, before: change.after, position: change.position }
    case 'remove':
      return { op: 'add', path, after: change.before, position: change.position }
    case 'splice':
      return { ...change, before: change.after, after: change.before }
  }
}

export const invert = (patch: Patch): Patch => patch.map(invertChange).reverse()

// Held by the set of copies, so that a copy that outlives its draft does not keep its source alive.
const sourcesByDraft = new WeakMap<WeakSet<object>, WeakMap<object, object>>()

/** What one of a draft's `copies` was copied from. */
export const draftedFrom = (copies: WeakSet<object> | undefined, copy: object): object | undefined =>
  copies && sourcesByDraft.get(copies)?.get(copy)

function workingCopy(value: unknown, isRoot: boolean): object {
  const kind = kindOf(value)
  if (kind === 'date') throw new Error('A Date has no keys to change')
  if (!isObject(value) || kind === 'window') return faithfulCopy(value)
  if (isLikeness(value)) return asLikeness(faithfulCopy(value))
  const live = !originOf(value) && (isRoot ? isLiveRoot : isLive)(value, kind)
  return live ? likenessOf(value, kind) : faithfulCopy(value)
}

/**
 * Changes a value by copying along each path. A draft copies each container once and then
 * writes to its own copy, so a run of patches costs their length, not their length times the state.
 * For a live object it holds a likeness, so its value must go through `restore` before the app gets it.
 */
export class Draft {
  constructor(
    public value: unknown,
    readonly copies = new WeakSet<object>(),
  ) {}

  private own(value: unknown, isRoot = false): object {
    if (isObject(value) && this.copies.has(value)) return value
    const copy = workingCopy(value, isRoot)
    this.copies.add(copy)
    sourcesByDraft.set(this.copies, (sourcesByDraft.get(this.copies) ?? new WeakMap()).set(copy, value as object))
    return copy
  }

  private childOf(owner: object, step: Step, path: Path): unknown {
    const slot = slotAt(owner, step)
    if (!slot) throw new Error(`${formatPath(path)} does not exist`)
    if (slot.getter) throw new Error(`${formatPath(path)} goes through a getter, which cannot be written`)
    return slot.value
  }

  /** The draft's own copy of the container at `path`, which the caller may change. */
  open(path: Path): object {
    let owner = this.own(this.value, true)
    this.value = owner
    for (const step of path) {
      const child = this.childOf(owner, step, path)
      const copy = this.own(child)
      if (copy !== child) writeChild(owner, step, copy)
      owner = copy
    }
    return owner
  }

  set(path: Path, value: unknown): void {
    const step = path.at(-1)
    if (step === undefined) {
      this.value = value
      return
    }
    const owner = this.open(path.slice(0, -1))
    this.childOf(owner, step, path)
    writeChild(owner, step, value)
  }

  private change(change: Change): void {
    const { path } = change
    if (change.op === 'set') this.set(path, change.after)
    else if (change.op === 'splice') spliceItems(this.open(path), change.index, change.before.length, change.after)
    else {
      const owner = this.open(path.slice(0, -1))
      const key = path.at(-1)
      if (!isRecord(owner) || typeof key !== 'string') throw new Error(`${formatPath(path)} is not a key of an object`)
      if (change.op === 'remove') delete owner[key]
      else insertProperty(owner, key, change.after, change.position)
    }
  }

  apply(patch: Patch): this {
    for (const change of patch) this.change(change)
    return this
  }

  revert(patch: Patch): this {
    for (const change of coarse(patch).reverse()) {
      if (change.op === 'set' && change.was) this.set(change.path.slice(0, -1), change.was)
      else this.change(invertChange(change))
    }
    return this
  }
}

export const applyPatch = (value: unknown, patch: Patch): unknown => new Draft(value).apply(patch).value

/** Maps every value that a patch holds. `was` is dropped, as it only serves the values it was taken from. */
export function mapPatch(patch: Patch, map: (value: unknown, path: Path) => unknown): Patch {
  return patch.map((change): Change => {
    const { path } = change
    switch (change.op) {
      case 'set':
        return { op: 'set', path, before: map(change.before, path), after: map(change.after, path) }
      case 'add':
        return { ...change, after: map(change.after, path) }
      case 'remove':
        return { ...change, before: map(change.before, path) }
      default: {
        // The pairs of a Map were made by the diff. It is their key and value that the state held.
        const mapItem = (item: unknown): unknown =>
          change.of === 'map' ? (item as unknown[]).map((part) => map(part, path)) : map(item, path)
        const mapAll = (items: readonly unknown[]): unknown[] => items.map(mapItem)
        return { ...change, before: mapAll(change.before), after: mapAll(change.after) }
      }
    }
  })
}
