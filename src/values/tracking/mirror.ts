import { LIMITS } from '../../limits'
import { sizeOf } from '../reading/children'
import { sameLeaf } from '../reading/equal'
import { type Dictionary, isContainerKind, isData, isObject, isRecordKind, kindOf } from '../reading/kind'
import { isLive } from '../reading/live'
import { untracked } from '../reading/reactive'
import { surfaceOf } from '../reading/surface'
import { type Contents, contentsOf, copyLeaf, NO_KEYS, propertiesIn, sameItems } from './contents'
import { FrozenData } from './frozen'
import { isFrozenData, roughSize } from './large'
import { copyHolding, likenessOf, type Taken } from './likeness'
import { withOrigin } from './origin'
import { type RestoreOptions, restore } from './restorer'

/** What is known of one object. It is updated where it stands, so it can be held on to. */
interface Memo extends Contents, Taken {
  source: object
  pass: number
  /** The memos of the objects that it held, if it held any. Looking each one up would cost more than checking it. */
  inner?: (Memo | undefined)[]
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
const MOST_BRANCHES = 200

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
  /** The last branch under each key. Its successor is likely to hold most of the same objects, in the same places. */
  private readonly branches = new Map<unknown, Memo | undefined>()
  private readonly frozen = new FrozenData()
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
    if (kindOf(root) !== 'object') return this.branch(root)
    const own = contentsOf(root, 'object')
    const values = own.values.map((child, at) => this.branch(child, own.keys[at]))
    return withOrigin(copyHolding(root, 'object', own, values, true).copy, root)
  }

  /** A copy of one top-level value or, if that is too large, the value itself. */
  private branch(value: unknown, key?: unknown): unknown {
    if (!isObject(value)) return value
    try {
      const { budget } = this
      const last = this.oversized.get(value)
      const verdict = last ? undefined : this.frozen.judge(key, value)
      if (verdict === 'frozen') return value
      if (verdict === 'large' && isFrozenData(value)) this.oversized.set(value, { budget, size: roughSize(value) })
      else if (!last || budget > last.budget || roughSize(value) < last.size || this.pass % RETRY_EVERY === 0) {
        const copy = this.take(value, this.branches.get(key))
        if (copy !== TOO_LARGE) {
          if (this.branches.size > MOST_BRANCHES) this.branches.clear()
          this.branches.set(key, this.memos.get(value))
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

  /** `before`: the memo of what was last seen in the same place. */
  private take(source: object, before: Memo | undefined): unknown {
    const memo = before?.source === source ? before : this.memos.get(source)
    if (memo?.pass === this.pass) return memo.copy
    const depth = this.ancestors.length
    try {
      if (memo?.direct && !memo.inner && this.holdsSamePrimitives(source as Dictionary, memo)) {
        if (memo.veiled) this.opaque = true
        this.budget -= memo.keys.length
        return this.budget < 0 ? TOO_LARGE : memo.copy
      }
      if (this.ancestors.includes(source)) {
        this.looped.add(source)
        return source
      }
      return depth > LIMITS.diffDepth ? TOO_LARGE : this.copyOf(source, memo, (memo ?? before)?.inner)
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

  private copyOf(source: object, memo: Memo | undefined, likely: Memo['inner']): unknown {
    const kind = kindOf(source)
    if (kind === 'date' || kind === 'typed') {
      this.budget -= kind === 'typed' ? sizeOf(source, kind) : 0
      if (this.budget < 0) return TOO_LARGE
      if (memo && sameLeaf(source, memo.copy, kind)) return memo.copy
      const copy = isLive(source, kind) ? likenessOf(source, kind) : copyLeaf(source, kind)
      return this.remember(source, { copy, direct: false, veiled: false }, NO_KEYS, NO_KEYS, undefined)
    }
    if (!isContainerKind(kind)) {
      this.opaque ||= kind === 'opaque' || kind === 'error'
      return source
    }
    const surface = memo?.direct ? source : isRecordKind(kind) && surfaceOf(source, kind)
    const keys = surface && Object.keys(surface)
    this.budget -= keys ? keys.length : sizeOf(source, kind)
    if (this.budget < 0) return TOO_LARGE
    const known = keys && memo?.direct && sameItems(keys, memo.keys)
    let own: Contents
    if (known) own = { keys, values: keys.map((key) => (source as Dictionary)[key]) }
    else own = surface && keys ? propertiesIn(surface, keys) : contentsOf(source, kind)

    // An object that is a key must stay itself to be looked up, so it is not copied.
    if (kind === 'map') this.opaque ||= own.keys.some(isObject)
    const values = own.values.slice()
    let inner: Memo['inner']
    this.ancestors.push(source)
    for (let index = 0; index < values.length && this.budget >= 0; index++) {
      const child = values[index]
      if (!isObject(child)) continue
      const before = likely?.[index]
      const copy = this.take(child, before)
      if (copy === TOO_LARGE) this.budget = -1
      values[index] = copy
      inner ??= new Array(values.length)
      inner[index] = before?.source === child ? before : this.memos.get(child)
    }
    this.ancestors.pop()
    if (this.budget < 0) return TOO_LARGE

    if (memo && sameItems(memo.keys, own.keys) && sameItems(memo.values, values)) {
      memo.pass = this.pass
      this.opaque ||= memo.veiled
      return memo.copy
    }
    // A key that was read directly may have become an accessor, which the copy must not write to.
    if (known && !keys.every((key) => isData(source, key))) return this.copyOf(source, undefined, inner)
    return this.remember(source, copyHolding(source, kind, own, values), own.keys, values, inner)
  }

  private remember(
    source: object,
    taken: Taken,
    keys: Contents['keys'],
    values: Contents['values'],
    inner: Memo['inner'],
  ): object {
    const { copy, direct, veiled } = taken
    this.opaque ||= veiled
    const memo: Memo = { source, copy, direct, veiled, keys, values, inner, pass: this.pass }
    const known = this.memos.get(source)
    if (known) Object.assign(known, memo)
    else this.memos.set(source, memo)
    return withOrigin(copy, source)
  }

  /** Turns a snapshot back into the original objects where they still hold the same, and fresh copies elsewhere. */
  restore(value: unknown, options: RestoreOptions = {}): unknown {
    return restore(value, options, this.looped)
  }
}
