import { LIMITS } from '../limits'
import { entriesOf, membersOf, sizeOf } from './children'
import { define, shallowCopy, spliceItems } from './copy'
import { sameLeaf } from './equal'
import { type Dictionary, isContainerKind, isData, isObject, isRecordKind, type Kind, kindOf, ownValue } from './kind'
import { timeOf } from './preview'

interface Contents {
  /** Property names or Map keys; none for a list. */
  keys: readonly unknown[]
  values: readonly unknown[]
}

interface Memo extends Contents {
  copy: object
  pass: number
  /** No property was an accessor when last seen, so each may be read directly. */
  plain: boolean
}

export interface Snapshot {
  value: unknown
  /** Some branch was too large to copy and is not frozen: a change made in place there goes unseen. */
  partial: boolean
  /** It holds an object with hidden state. */
  opaque: boolean
}

const NO_KEYS: readonly unknown[] = []
const TOO_LARGE = Symbol('too large')
const RETRY_EVERY = 256

function contentsOf(source: object, kind: Kind): Contents {
  if (kind === 'array') return { keys: NO_KEYS, values: source as unknown[] }
  if (kind === 'set') return { keys: NO_KEYS, values: membersOf(source) }
  if (kind === 'map') {
    const entries = entriesOf(source)
    return { keys: entries.map(([key]) => key), values: entries.map(([, value]) => value) }
  }
  const keys = Object.keys(source)
  return { keys, values: keys.map((key) => ownValue(source, key)) }
}

function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a.length !== b.length) return false
  for (let index = 0; index < a.length; index++) if (!Object.is(a[index], b[index])) return false
  return true
}

/** A copy of `source` that holds `values` in place of its own. */
function rebuild(source: object, kind: Kind, own: Contents, values: readonly unknown[]): object {
  const copy = shallowCopy(source, kind)
  if (kind === 'set') spliceItems(copy, 0, values.length, values)
  else {
    values.forEach((value, index) => {
      if (Object.is(value, own.values[index])) return
      if (kind === 'map') Map.prototype.set.call(copy, own.keys[index], value)
      else if (kind === 'array') (copy as unknown[])[index] = value
      else define(copy, own.keys[index] as string, value)
    })
  }
  return copy
}

const copyLeaf = (leaf: object, kind: Kind): object =>
  kind === 'date' ? new Date(timeOf(leaf)) : shallowCopy(leaf, kind)

/**
 * Immutable copies of state that its owner may change in place. Whatever did not change since the last
 * snapshot keeps its copy, so two snapshots can be diffed by identity. Large branches are held by reference.
 */
export class Mirror {
  private readonly memos = new WeakMap<object, Memo>()
  private readonly origins = new WeakMap<object, object>()
  private readonly oversized = new WeakMap<object, number>()
  private readonly ancestors: object[] = []
  private pass = 0
  private budget = 0
  private opaque = false

  snapshot(root: unknown): Snapshot {
    this.pass++
    this.budget = LIMITS.exactValues
    this.opaque = false
    let partial = false
    const branch = (value: unknown): unknown => {
      const copy = this.branch(value)
      if (copy !== TOO_LARGE) return copy
      partial ||= !isFrozenData(value as object)
      return value
    }
    let value = root
    if (kindOf(root) !== 'object') value = branch(root)
    else {
      try {
        const own = contentsOf(root as object, 'object')
        value = rebuild(root as object, 'object', own, own.values.map(branch))
        this.origins.set(value as object, root as object)
      } catch {
        this.opaque = true
      }
    }
    return { value, partial, opaque: this.opaque }
  }

  private branch(value: unknown): unknown {
    if (!isObject(value)) return value
    const length = kindOf(value) === 'array' ? (value as unknown[]).length : 0
    if (length > LIMITS.exactValues) return TOO_LARGE
    if (this.oversized.get(value) === length && this.pass % RETRY_EVERY !== 0) return TOO_LARGE
    const budget = this.budget
    const copy = this.take(value)
    if (copy === TOO_LARGE) {
      this.budget = budget
      this.oversized.set(value, length)
    } else this.oversized.delete(value)
    return copy
  }

  private take(source: object): unknown {
    const memo = this.memos.get(source)
    if (memo?.pass === this.pass) return memo.copy
    const depth = this.ancestors.length
    try {
      if (memo?.plain && this.holdsSamePrimitives(source as Dictionary, memo)) {
        this.budget -= memo.keys.length
        return this.budget < 0 ? TOO_LARGE : memo.copy
      }
      if (this.ancestors.includes(source)) return source
      return depth > LIMITS.diffDepth ? TOO_LARGE : this.copyOf(source, memo)
    } catch {
      this.ancestors.length = depth
      this.opaque = true
      return source
    }
  }

  /** The common case, a row of primitives that did not change, is settled without allocating. */
  private holdsSamePrimitives(source: Dictionary, memo: Memo): boolean {
    let index = 0
    for (const key in source) {
      if (key !== memo.keys[index] || !Object.is(source[key], memo.values[index])) return false
      index++
    }
    return index === memo.keys.length
  }

  private copyOf(source: object, memo: Memo | undefined): unknown {
    const kind = kindOf(source)
    if (kind === 'date' || kind === 'typed') {
      this.budget -= kind === 'typed' ? sizeOf(source, kind) : 0
      if (this.budget < 0) return TOO_LARGE
      if (memo && sameLeaf(source, memo.copy, kind)) return memo.copy
      return this.remember(source, copyLeaf(source, kind), NO_KEYS, NO_KEYS, false)
    }
    if (!isContainerKind(kind)) {
      this.opaque ||= kind === 'opaque'
      return source
    }
    if (!isRecordKind(kind) && sizeOf(source, kind) > this.budget) return TOO_LARGE
    const own = contentsOf(source, kind)
    this.budget -= own.values.length
    if (this.budget < 0) return TOO_LARGE

    const values = own.values.slice()
    let leavesOnly = true
    this.ancestors.push(source)
    for (let index = 0; index < values.length && this.budget >= 0; index++) {
      const child = values[index]
      if (!isObject(child)) continue
      leavesOnly = false
      values[index] = this.take(child)
      if (values[index] === TOO_LARGE) this.budget = -1
    }
    this.ancestors.pop()
    if (this.budget < 0) return TOO_LARGE

    if (memo && sameItems(memo.keys, own.keys) && sameItems(memo.values, values)) {
      memo.pass = this.pass
      return memo.copy
    }
    const plain = kind === 'object' && leavesOnly && own.keys.every((key) => isData(source, key as string))
    return this.remember(source, rebuild(source, kind, own, values), own.keys, values, plain)
  }

  private remember(
    source: object,
    copy: object,
    keys: Contents['keys'],
    values: Contents['values'],
    plain: boolean,
  ): object {
    this.memos.set(source, { copy, keys, values, plain, pass: this.pass })
    this.origins.set(copy, source)
    return copy
  }

  /**
   * Turns a snapshot back into a value fit for its owner: the original objects where they still hold
   * the same contents, and fresh copies elsewhere. `drafted` names the copies that patching made of it.
   */
  restore(value: unknown, drafted?: WeakSet<object>, done = new Map<object, unknown>()): unknown {
    if (!isObject(value)) return value
    const origin = this.origins.get(value)
    if (!origin && !drafted?.has(value)) return value
    if (done.has(value)) return done.get(value)
    const kind = kindOf(value)
    let restored: object
    if (!isContainerKind(kind)) restored = origin && sameLeaf(origin, value, kind) ? origin : copyLeaf(value, kind)
    else {
      const own = contentsOf(value, kind)
      const values = own.values.map((child) => this.restore(child, drafted, done))
      const now = origin && contentsOf(origin, kind)
      const intact = now && sameItems(now.keys, own.keys) && sameItems(now.values, values)
      restored = intact ? origin : rebuild(value, kind, own, values)
    }
    done.set(value, restored)
    return restored
  }
}

function isFrozenData(value: object): boolean {
  const kind = kindOf(value)
  // Unlike isFrozen, this does not visit every key. A shallow freeze is told by the first child.
  const locked = (candidate: unknown): boolean => !isObject(candidate) || !Object.isExtensible(candidate)
  return (kind === 'array' || kind === 'object') && locked(value) && locked(ownValue(value, 0))
}
