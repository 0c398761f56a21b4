import { shallowCopy } from '../changing/copy'
import { draftedFrom } from '../changing/patch'
import { sameLeaf } from '../reading/equal'
import { isContainerKind, isObject, kindOf } from '../reading/kind'
import { contentsOf, copyLeaf, rebuild, refill, sameItems } from './contents'
import { originOf } from './origin'

/** One run of `Mirror.restore`. */
export class Restorer {
  private readonly done = new Map<unknown, unknown>()

  constructor(
    private readonly looped: WeakSet<object>,
    private readonly drafted?: WeakSet<object>,
  ) {}

  private originOf(copy: object): object | undefined {
    return originOf(draftedFrom(this.drafted, copy) ?? copy)
  }

  restore(value: unknown): unknown {
    if (!isObject(value) || !(originOf(value) || this.drafted?.has(value))) return value
    if (this.done.has(value)) return this.done.get(value)
    const [origin, kind] = [this.originOf(value), kindOf(value)]
    let restored: object
    if (!isContainerKind(kind)) restored = origin && sameLeaf(origin, value, kind) ? origin : copyLeaf(value, kind)
    else {
      const own = contentsOf(value, kind)
      const values = own.values.map((child) => this.restore(child))
      const now = origin && contentsOf(origin, kind)
      const intact = now && sameItems(now.keys, own.keys) && sameItems(now.values, values)
      restored = intact ? origin : rebuild(value, kind, own, values)
    }
    this.done.set(value, restored)
    if (origin && restored !== origin && this.looped.has(origin)) this.closeCycles(value)
    return this.done.get(value)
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
      const [origin, own, copy] = [
        this.originOf(value as object),
        contentsOf(value as object, kind),
        shallowCopy(value),
      ]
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
