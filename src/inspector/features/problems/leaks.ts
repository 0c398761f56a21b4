import type { ProblemList } from '../../../problems/list'
import { withCallers } from '../../../problems/thrown'
import { listenerLeak } from '../../../problems/wording/components'
import type { Finding } from '../../../protocol/problems'
import { ownValue } from '../../../values/reading/kind'
import type { AroundHook } from '../../../vio/components/hooks'
import type { Definition, Instance } from '../../../vio/types'
import { type Around, interceptMethod, undoAll, unwrapped } from '../../../wrap'
import type { Core } from '../../core/core'
import { namedOf } from '../failures/components'

/** Finding the newest of a type's listeners means going through them all. */
const MOST_OF_A_TYPE = 500
const MOST_FOLLOWED = 50
/** A long list mounts many alike, and to watch each would slow it. */
const MOST_IN_A_TASK = 50

interface Added {
  instance: WeakRef<Instance>
  target: 'app' | 'window' | 'document'
  type: string
  listener: WeakRef<object>
  signal?: AbortSignal
  frames?: Finding['frames']
}

/** Follows the listeners that an `onMount` adds, to see whether they outlive their component. */
export class Leaks {
  private readonly byDefinition = new WeakMap<Definition, Added[]>()
  private readonly withListeners = new WeakSet<Instance>()
  private watchedInTask = 0

  constructor(
    private readonly core: Pick<Core, 'app' | 'recorder' | 'silence' | 'guarded'>,
    private readonly list: ProblemList,
  ) {}

  readonly aroundHook: AroundHook = ({ instance, hook }, run) => {
    const mounts = hook === 'onMount' && this.hasTime()
    const unmounts = (hook === 'cleanup' || hook === 'onUnmount') && this.withListeners.has(instance)
    if (!mounts && !unmounts) return run()
    const added: Added[] = []
    const sizes = mounts ? this.sizesOnBus() : undefined
    const stop = undoAll(
      (['window', 'document'] as const).flatMap((target) => [
        mounts
          ? interceptMethod(globalThis[target], 'addEventListener', this.adding(instance, target, added))
          : undefined,
        interceptMethod(globalThis[target], 'removeEventListener', this.removing(instance.def, target, added)),
      ]),
    )
    try {
      return run()
    } finally {
      stop()
      if (sizes) this.core.guarded(() => this.compare(instance, [...added, ...this.addedToBus(instance, sizes)]))
    }
  }

  private hasTime(): boolean {
    if (this.watchedInTask === 0)
      queueMicrotask(() => {
        this.watchedInTask = 0
      })
    return this.watchedInTask++ < MOST_IN_A_TASK
  }

  private adding(instance: Instance, target: Added['target'], added: Added[]): Around {
    return (original, self, args) => {
      const [type, listener, options] = args
      if (Object(listener) === listener && !ownValue(options, 'once')) {
        added.push({
          instance: new WeakRef(instance),
          target,
          type: String(type),
          listener: new WeakRef(listener as object),
          signal: ownValue(options, 'signal') as AbortSignal | undefined,
          frames: this.byDefinition.has(instance.def) ? withCallers() : undefined,
        })
      }
      return Reflect.apply(original, self, args)
    }
  }

  private removing(def: Definition, target: Added['target'], added: Added[]): Around {
    return (original, self, args) => {
      for (const list of [added, this.byDefinition.get(def) ?? []]) {
        const at = list.findIndex((each) => isSame(each, target, String(args[0]), args[1]))
        if (at >= 0) list.splice(at, 1)
      }
      return Reflect.apply(original, self, args)
    }
  }

  private sizesOnBus(): Map<string, number> {
    return new Map(Array.from(this.core.app.internals.listeners ?? [], ([type, { size }]) => [type, size]))
  }

  private addedToBus(instance: Instance, sizes: Map<string, number>): Added[] {
    return [...(this.core.app.internals.listeners ?? [])].flatMap(([type, listeners]) => {
      const before = sizes.get(type) ?? 0
      const fresh = listeners.size > before && listeners.size <= MOST_OF_A_TYPE ? [...listeners].slice(before) : []
      return fresh.map(
        (listener): Added => ({
          instance: new WeakRef(instance),
          target: 'app',
          type,
          listener: new WeakRef(listener),
        }),
      )
    })
  }

  private isListening({ target, type, listener, signal }: Added): boolean {
    const { listeners } = this.core.app.internals
    const held = listener.deref()
    if (target !== 'app') return held !== undefined && !signal?.aborted
    return Map.prototype.get.call(listeners, type)?.has(held) === true
  }

  private isGone({ instance }: Added): boolean {
    const owner = instance.deref()
    return !owner || this.core.app.internals.instances?.get(owner.id) !== owner
  }

  private compare(instance: Instance, added: Added[]): void {
    if (added.length === 0) return
    this.withListeners.add(instance)
    const earlier = (this.byDefinition.get(instance.def) ?? []).filter((each) => this.isListening(each))
    // The same function is only ever added once.
    const fresh = added.filter(
      ({ target, type, listener }) => !earlier.some((each) => isSame(each, target, type, listener.deref())),
    )
    this.byDefinition.set(instance.def, [...earlier, ...fresh].slice(-MOST_FOLLOWED))
    if (this.core.silence.active) return
    for (const each of fresh) {
      const { target, type, frames } = each
      const outlived = earlier.some((old) => old.target === target && old.type === type && this.isGone(old))
      if (!outlived && !(target === 'app' && earlier.length === 0 && this.hasOrphanedTwin(each))) continue
      this.list.add({ ...listenerLeak(namedOf(instance), type, target), frames }, { seq: this.core.recorder.log.last })
    }
  }

  /** For a first mount that was not watched: the bus has more copies of an inline listener than hooks that hold it. */
  private hasOrphanedTwin({ instance, type, listener }: Added): boolean {
    const { listeners, instances } = this.core.app.internals
    const source = String(listener.deref())
    const holds = (owner?: Instance): boolean => String(unwrapped(ownValue(owner?.def, 'onMount'))).includes(source)
    const all: Iterable<unknown> = Map.prototype.get.call(listeners, type) ?? []
    const copies = [...all].filter((each) => String(each) === source).length
    return copies > 1 && holds(instance.deref()) && copies > [...(instances?.values() ?? [])].filter(holds).length
  }
}

const isSame = (added: Added, target: string, type: string, listener: unknown): boolean =>
  added.target === target && added.type === type && added.listener.deref() === listener
