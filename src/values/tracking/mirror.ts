import { LIMITS } from '../../limits'
import { shallowCopy } from '../changing/copy'
import { inClassOf } from '../changing/subclasses'
import { propertySlot, sizeOf } from '../reading/children'
import { sameLeaf } from '../reading/equal'
import { mayHideState } from '../reading/hidden'
import { type Dictionary, isContainerKind, isObject, isRecordKind, type Kind, kindOf } from '../reading/kind'
import { isLive, isLiveRoot } from '../reading/live'
import { untracked } from '../reading/reactive'
import { surfaceOf } from '../reading/surface'
import { type Contents, contentsOf, copyLeaf, likenessOf, NO_KEYS, propertiesIn, refill, sameItems } from './contents'
import { isFrozenData, roughSize } from './large'
import { withOrigin } from './origin'
import { type RestoreOptions, restore } from './restorer'

interface Memo extends Contents {
  copy: object
  pass: number
  /** A record of primitives when last seen, with no accessor, so each may be read directly. */
  plain: boolean
  /** It could change with no property to show it. */
  veiled: boolean
}

export interface Snapshot {
  value: unknown
  /** Some branch was too large to copy and is not frozen: a change made in place there goes unseen. */
  partial: boolean
  /** It holds an object whose contents are not copied, such as one with hidden state. */
  opaque: boolean
}

const { is } = Object
const TOO_LARGE = Symbol('too large')
const RETRY_EVERY = 256

const rebuild = (source: object, kind: Kind, own: Contents, values: readonly unknown[]): object =>
  kind === 'array'
    ? inClassOf(source as unknown[], values as unknown[])
    : refill(shallowCopy(source, kind), kind, own, values)

/** Whether a record has a method or an accessor. */
const behaves = (record: object, { keys, values }: Contents): boolean =>
  values.some(
    (value, at) =>
      typeof value === 'function' || (value === undefined && propertySlot(record, keys[at] as string)?.getter),
  )

/**
 * Immutable copies of state that its owner may change in place. Whatever did not change since the last
 * snapshot keeps its copy, so two snapshots can be diffed by identity. Large branches are held by reference.
 */
export class Mirror {
  private readonly memos = new WeakMap<object, Memo>()
  /** Objects that a cycle leads back to. In a snapshot, that last link is to the original. */
  private readonly looped = new WeakSet<object>()
  /** Branches that did not fit, and how things stood then. They are tried again when that improves. */
  private readonly oversized = new WeakMap<object, { budget: number; size: number }>()
  private readonly ancestors: object[] = []
  private pass = 0
  private budget = 0
  private partial = false
  private opaque = false

  snapshot(root: unknown): Snapshot {
    this.pass++
    this.budget = LIMITS.exactValues
    this.partial = false
    this.opaque = false
    let value = root
    try {
      if (isObject(root)) value = untracked(() => this.top(root))
    } catch {
      this.opaque = true
    }
    return { value, partial: this.partial, opaque: this.opaque }
  }

  private top(root: object): unknown {
    if (kindOf(root) !== 'object' || isLiveRoot(root, 'object')) return this.branch(root)
    const own = propertiesIn(root, Object.keys(root))
    const values = own.values.map((child) => this.branch(child))
    return withOrigin(rebuild(root, 'object', own, values), root)
  }

  /** A copy of one top-level value or, if that is too large, the value itself. */
  private branch(value: unknown): unknown {
    if (!isObject(value)) return value
    try {
      const { budget } = this
      const last = this.oversized.get(value)
      if (!last || budget > last.budget || roughSize(value) < last.size || this.pass % RETRY_EVERY === 0) {
        const copy = this.take(value)
        if (copy !== TOO_LARGE) {
          // The last snapshot held this very object, so the change that shrank it has no "before".
          if (this.oversized.delete(value)) this.partial ||= !isFrozenData(value)
          return copy
        }
        this.budget = budget
        this.oversized.set(value, { budget, size: roughSize(value) })
      }
      this.partial ||= !isFrozenData(value)
    } catch {
      this.opaque = true
    }
    return value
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
      if (this.ancestors.includes(source)) {
        this.looped.add(source)
        return source
      }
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
      if (key !== memo.keys[index] || !is(source[key], memo.values[index])) return false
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
      const copy = isLive(source, kind) ? likenessOf(source, kind) : copyLeaf(source, kind)
      return this.remember(source, {
        copy,
        keys: NO_KEYS,
        values: NO_KEYS,
        plain: false,
        veiled: false,
        pass: this.pass,
      })
    }
    if (!isContainerKind(kind)) {
      this.opaque ||= kind === 'opaque' || kind === 'error'
      return source
    }
    const surface = isRecordKind(kind) ? surfaceOf(source, kind) : undefined
    const names = surface && Object.keys(surface)
    this.budget -= names?.length ?? sizeOf(source, kind)
    if (this.budget < 0) return TOO_LARGE
    const own = surface && names ? propertiesIn(surface, names) : contentsOf(source, kind)

    // An object that is a key must stay itself to be looked up, so it is not copied.
    if (kind === 'map') this.opaque ||= own.keys.some(isObject)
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
      this.opaque ||= memo.veiled
      return memo.copy
    }
    const active = surface !== undefined && behaves(surface, own)
    const live = isLive(source, kind, active)
    const veiled = (live || active) && mayHideState(source, kind, active)
    const copy = live ? likenessOf(source, kind, { keys: own.keys, values }) : rebuild(source, kind, own, values)
    const plain = kind === 'object' && leavesOnly && !live && !active
    this.opaque ||= veiled
    return this.remember(source, { copy, keys: own.keys, values, plain, veiled, pass: this.pass })
  }

  private remember(source: object, memo: Memo): object {
    this.memos.set(source, memo)
    return withOrigin(memo.copy, source)
  }

  /** Turns a snapshot back into the original objects where they still hold the same, and fresh copies elsewhere. */
  restore(value: unknown, options: RestoreOptions = {}): unknown {
    return restore(value, options, this.looped)
  }
}
