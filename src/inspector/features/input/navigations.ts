import type { Entry, NewEntry } from '../../../history/entry'
import { isAt } from '../../../vio/app'
import type { Instance } from '../../../vio/types'
import { type Undo, undoAll, wrapMethod } from '../../../wrap'
import type { Core } from '../../core/core'

interface Navigation {
  head: Entry
  /** Vio is certainly still at work on it. */
  busy: boolean
  /** The `hashchange` that it began in. */
  event?: Event
}

const hashChange = (): Event | undefined => (window.event?.type === 'hashchange' ? window.event : undefined)

/**
 * Puts what a navigation does under its `route:before`. Vio does not say when one ends, so it lasts while routes and
 * mounts follow one another, or while one of the app's hooks or listeners runs for them.
 */
export class Navigations {
  private open?: Navigation
  /** One that code started, whose `hashchange` is still to come. */
  private awaited?: Entry
  private depth = 0
  private readonly bracketed = new Set<object>()
  private readonly stops: (Undo | undefined)[] = []

  constructor(private readonly core: Pick<Core, 'app' | 'recorder' | 'aroundListeners'>) {}

  /** The navigation that an entry is part of. */
  headOf({ kind, type }: NewEntry): Entry | undefined {
    const { open, awaited } = this
    if (open?.event && !open.event.eventPhase) this.close()
    else if (open) {
      const follows = kind === 'component' || (kind === 'route' && !/^route:(before|notfound)$/.test(type))
      // The address is written last.
      const inside = this.depth > 0 || type === 'history' || (open.busy && type !== 'route:before')
      if (follows || inside || open.event) return open.head
      this.close()
    }
    if (!awaited) return undefined
    const { route } = this.core.recorder.world
    if (hashChange() && type !== 'route:before' && route !== null && isAt(route)) return awaited
    this.awaited = undefined
    return undefined
  }

  notice(entry: Entry): void {
    const { app } = this.core
    if (entry.type === 'route:before' && !this.open) this.begin(entry)
    if (!this.open) return
    // Flat Vio always mounts anew. Nested Vio may keep the component.
    if (entry.type === 'route:after') this.open.busy = app.generation === 'flat'
    else if (entry.type === 'component:mount') {
      this.open.busy = false
      this.bracketHooks([app.internals.instances?.get(entry.label)])
    }
  }

  private begin(head: Entry): void {
    const open = { head, busy: true, event: hashChange() }
    this.open = open
    this.awaited = open.event ? undefined : head
    this.stops.push(this.core.aroundListeners((_event, call) => this.inside(call)))
    this.bracketHooks(this.core.app.internals.instances?.values() ?? [])
    queueMicrotask(() => {
      // The app's own `hashchange` listeners run after Vio's, and after this.
      if (this.open === open && open.event?.eventPhase) this.unwrap()
      else if (this.open === open) this.close()
    })
  }

  private bracketHooks(instances: Iterable<Instance | undefined>): void {
    for (const { def } of [...instances].filter((instance) => instance !== undefined)) {
      if (this.bracketed.has(def)) continue
      this.bracketed.add(def)
      for (const hook of ['onMount', 'onUpdate', 'onUnmount'])
        this.stops.push(wrapMethod(def, hook, (run, self, args) => this.inside(() => Reflect.apply(run, self, args))))
    }
  }

  private inside<T>(run: () => T): T {
    this.depth++
    try {
      return run()
    } finally {
      this.depth--
    }
  }

  private unwrap(): void {
    undoAll(this.stops)()
    this.bracketed.clear()
  }

  close(): void {
    this.unwrap()
    this.open = undefined
  }
}
