import { faithfulCopy } from '../changing/copy'
import type { Journal } from '../changing/journal'
import { childThrough } from '../changing/overwrite'
import { draftedFrom } from '../changing/patch'
import { isContainerKind, isObject, type Kind, kindOf } from '../reading/kind'
import { holdsProxy } from '../reading/live'
import { type Contents, contentsOf, dataOf, refill, sameContents, sameItems } from './contents'
import { isLikeness, originOf } from './origin'

export interface RestoreOptions {
  /** The copies that patching made of the snapshot. */
  drafted?: WeakSet<object>
  /**
   * What to do about a live object that holds something else now. A journal makes it hold what it held, and
   * `as it is` takes it unchanged. With neither, a likeness stands in: the result is then only to be looked at.
   */
  live?: Journal | 'as it is'
}

/** Turns copies back into the app's own objects, where they still hold the same or can be made to. */
class Restorer {
  private readonly done = new Map<unknown, unknown>()
  /** The objects to change where they stand, children first. */
  private readonly standing = new Map<object, Contents>()
  private readonly journal?: Journal

  constructor(
    private readonly root: unknown,
    private readonly options: RestoreOptions,
    private readonly looped?: WeakSet<object>,
  ) {
    if (options.live !== 'as it is') this.journal = options.live
  }

  private originOf(copy: object): object | undefined {
    const source = draftedFrom(this.options.drafted, copy)
    return source ? (originOf(source) ?? source) : originOf(copy)
  }

  restore(value: unknown, insideLive: boolean): unknown {
    const origin = isObject(value) && this.originOf(value)
    if (!origin) return value
    if (this.done.has(value)) return this.done.get(value)
    const [kind, live] = [kindOf(value), isLikeness(value)]
    if (live && this.options.live === 'as it is') return origin
    const own = contentsOf(value, kind)
    const values = own.values.map((child) => this.restore(child, insideLive || live))
    const usable = this.makeHold(origin, value, kind, { keys: own.keys, values }, insideLive)
    const restored = usable ? origin : refill(faithfulCopy(value), kind, own, values)
    this.done.set(value, restored)
    if (!usable && this.looped?.has(origin)) this.closeCycles(value)
    return this.done.get(value)
  }

  /** Whether the app's own object holds `wanted`, or will. */
  private makeHold(origin: object, copy: object, kind: Kind, wanted: Contents, insideLive: boolean): boolean {
    const { journal } = this
    const live = isLikeness(copy)
    const claimed = journal?.claims.get(origin)
    if (claimed && live) return true
    const intact = sameContents(claimed ?? (live ? dataOf : contentsOf)(origin, kind), wanted)
    const isTied = (): boolean => insideLive || (!intact && copy !== this.root && holdsProxy(origin))
    const stands = journal && !claimed && (live || (!Object.isFrozen(origin) && isTied()))
    if (stands) this.standing.set(origin, wanted)
    // Plain data on the way to an edit is always renewed, as the app may tell a change by identity.
    const usable = stands || (intact && draftedFrom(this.options.drafted, copy) !== origin)
    if (usable && !claimed) journal?.claims.set(origin, wanted)
    return usable
  }

  /** Owners go first, as a child of a Vue proxy is written through the proxy that its owner then hands out. */
  write(): void {
    const proxies = new Map<unknown, object>()
    for (const [origin, contents] of [...this.standing].reverse()) {
      const [target, kind] = [proxies.get(origin) ?? origin, kindOf(origin)]
      this.journal?.write(target, contents)
      contents.values.forEach((child, at) => {
        if (!isObject(child) || !this.standing.has(child) || (proxies.get(child) ?? child) !== child) return
        proxies.set(child, childThrough(target, kind, contents.keys.length > 0 ? contents.keys[at] : at, child))
      })
    }
  }

  /** The links back to `top` still lead to the original, which has changed since. This leads them to its past self. */
  private closeCycles(top: object): void {
    const relinked = new Map<unknown, unknown>()
    const ancestors = new Map<unknown, object>()
    const restored = (value: unknown): unknown => this.done.get(value) ?? value
    const relink = (value: unknown): unknown => {
      const kind = kindOf(value)
      if (!this.done.has(value) || !isContainerKind(kind)) return ancestors.get(value) ?? restored(value)
      if (relinked.has(value)) return relinked.get(value)
      const source = value as object
      if (this.standing.has(restored(value) as object) || (this.journal && isLikeness(source))) return restored(value)
      const [origin, own, copy] = [this.originOf(source), contentsOf(source, kind), faithfulCopy(source)]
      if (origin) ancestors.set(origin, copy)
      const values = own.values.map(relink)
      ancestors.delete(origin)
      relinked.set(
        value,
        sameItems(values, own.values.map(restored)) ? restored(value) : refill(copy, kind, own, values),
      )
      return relinked.get(value)
    }
    relink(top)
    for (const [value, result] of relinked) this.done.set(value, result)
  }
}

/** `looped`: the objects that a cycle in the snapshot leads back to. */
export function restore(value: unknown, options: RestoreOptions, looped?: WeakSet<object>): unknown {
  if (!isObject(value)) return value
  const restorer = new Restorer(value, options, looped)
  const restored = restorer.restore(value, false)
  restorer.write()
  return restored
}
