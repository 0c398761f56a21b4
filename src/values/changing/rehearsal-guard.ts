import { LIMITS } from '../../limits'
import { type Undo, undoAll } from '../../wrap'
import { hasPrivateFields } from '../reading/hidden'
import { chainFrom, className, isBuiltIn, isContainerKind, isObject, kindOf } from '../reading/kind'
import { isLive } from '../reading/live'
import { rawOf } from '../reading/reactive'
import { contentsOf } from '../tracking/contents'
import { Journal } from './journal'
import { childThrough } from './overwrite'

/**
 * Lets the app's code run on its live objects, which cannot be copied, and leaves no trace.
 * What they show is saved. What they hide cannot be, so code that could change it is refused.
 */
export class RehearsalGuard {
  readonly journal = new Journal()
  hasRefused = false
  private readonly seen = new Set<object>()
  private readonly secretive = new Set<object>()
  private readonly blocked = new Set<object>()
  private readonly undos: Undo[] = []

  /** Covers every live object in a value. */
  cover(root: unknown): void {
    const pending: [value: unknown, insideLive: boolean][] = [[root, false]]
    for (const [value, insideLive] of pending) {
      const kind = kindOf(value)
      if (!isObject(value) || this.seen.has(value) || this.seen.size > LIMITS.searchValues) continue
      if (!isContainerKind(kind) && kind !== 'date' && kind !== 'typed') continue
      this.seen.add(value)
      const tied = insideLive || isLive(value, kind)
      if (tied) this.journal.guard(value)
      if (tied && hasPrivateFields(value, kind)) this.block(rawOf(value, kind))
      const { keys, values } = contentsOf(value, kind)
      values.forEach((child, at) => {
        if (isObject(child)) pending.push([childThrough(value, kind, keys.length > 0 ? keys[at] : at, child), tied])
      })
    }
  }

  private block(instance: object): void {
    this.secretive.add(instance)
    for (const owner of chainFrom(instance)) {
      if (isBuiltIn(owner) || this.blocked.has(owner)) break
      this.blocked.add(owner)
      for (const [key, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
        const part = descriptor.set ? 'set' : 'value'
        const code: unknown = descriptor[part]
        if (typeof code !== 'function' || key === 'constructor') continue
        const apply = (_: unknown, self: unknown, args: unknown[]): unknown => {
          if (owner !== instance && !(isObject(self) && this.secretive.has(rawOf(self, kindOf(self)))))
            return Reflect.apply(code, self, args)
          this.hasRefused = true
          throw new Error(
            `it uses ${className(instance)}.${key}, and that object's private fields could not be put back`,
          )
        }
        if (Reflect.defineProperty(owner, key, { [part]: new Proxy(code, { apply }) }))
          this.undos.push(() => Reflect.defineProperty(owner, key, { [part]: code }))
      }
    }
  }

  /** Puts everything back. */
  end(): void {
    undoAll(this.undos)()
    this.journal.rollBack()
  }
}
