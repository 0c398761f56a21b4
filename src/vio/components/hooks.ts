import { ownValue } from '../../values/reading/kind'
import { shadowMethod, type Undo, undoAll, unwrapped, wrapMethod } from '../../wrap'
import type { VioApp } from '../app'
import type { Definition, Instance } from '../types'

export const LIFE_HOOKS = ['onMount', 'onUpdate', 'onUnmount'] as const

const CONTEXT_CALLS = ['dispatch', 'setState'] as const

export interface HookCall {
  instance: Instance
  /** `cleanup` is the function that `onMount` returned. The last two are those of a nested component's context. */
  hook: (typeof LIFE_HOOKS)[number] | 'onError' | 'cleanup' | (typeof CONTEXT_CALLS)[number]
  args: unknown[]
}

/** Runs in place of a hook. `run` is the hook itself. */
export type AroundHook = (call: HookCall, run: () => unknown) => unknown

const contextOf = (instance: Instance): object | undefined => ownValue(instance, 'ctx') as object | undefined

/** Stands around the hooks of every component that has an instance. Renders are left alone, as they are many. */
export class HookTap {
  private around: AroundHook = (_call, run) => run()
  private readonly covered = new WeakSet<Definition>()
  private readonly undos: (Undo | undefined)[] = []
  private ended = false

  constructor(private readonly app: VioApp) {
    const { instances } = app.internals
    if (!instances) return
    const { set } = Map.prototype
    this.undos.push(
      shadowMethod(instances, 'set', (id: string, instance: Instance) => {
        this.cover(instance)
        return set.call(instances, id, instance)
      }),
    )
    for (const instance of instances.values()) {
      this.cover(instance)
      this.wrapOwn(instance, instance, 'cleanup')
    }
  }

  /** One that is added later stands further in. */
  add(inner: AroundHook): void {
    const outer = this.around
    this.around = (call, run) => outer(call, () => inner(call, run))
  }

  /** These wrappers go with their instance, so no list has to hold them. */
  private wrapOwn(instance: Instance, owner: object, hook: HookCall['hook']): void {
    wrapMethod(owner, hook, (original, self, args) => {
      const run = (): unknown => Reflect.apply(original, self, args)
      return this.ended ? run() : this.around({ instance, hook, args }, run)
    })
  }

  private cover(instance: Instance): void {
    const { def } = instance
    const context = contextOf(instance)
    if (context) for (const call of CONTEXT_CALLS) this.wrapOwn(instance, context, call)
    if (this.covered.has(def)) return
    this.covered.add(def)
    for (const hook of [...LIFE_HOOKS, 'onError'] as const) {
      const undo = wrapMethod(def, hook, (original, self, args) =>
        this.call(def, hook, args, () => Reflect.apply(original, self, args)),
      )
      if (undo) this.undos.push(undo)
    }
  }

  private call(def: Definition, hook: HookCall['hook'], args: unknown[], run: () => unknown): unknown {
    const { instances } = this.app.internals
    const context = args[hook === 'onError' ? 1 : 0] as { id?: string } | undefined
    const instance =
      this.app.generation === 'flat' ? instances?.values().next().value : instances?.get(context?.id ?? '')
    // Two apps can share a definition, and use the same ids.
    if (instance?.def !== def || (contextOf(instance) ?? context) !== context) return run()
    const holder = { cleanup: this.around({ instance, hook, args }, run) }
    if (hook === 'onMount') this.wrapOwn(instance, holder, 'cleanup')
    return holder.cleanup
  }

  dispose(): void {
    this.ended = true
    undoAll(this.undos)()
    const putBack = (owner: object | undefined, key: string): void => {
      const method = ownValue(owner, key)
      if (owner && method) Reflect.set(owner, key, unwrapped(method))
    }
    for (const instance of this.app.internals.instances?.values() ?? []) {
      putBack(instance, 'cleanup')
      for (const call of CONTEXT_CALLS) putBack(contextOf(instance), call)
    }
  }
}
