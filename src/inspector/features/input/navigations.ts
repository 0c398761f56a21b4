import type { Entry, NewEntry } from '../../../history/entry'
import { isAt } from '../../../vio/app'
import type { HookTap } from '../../../vio/components/hooks'
import type { Undo } from '../../../wrap'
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
  private stopListening?: Undo

  constructor(
    private readonly core: Pick<Core, 'app' | 'recorder' | 'aroundListeners'>,
    hooks: HookTap,
  ) {
    hooks.add(({ hook }, run) => (this.open && hook !== 'dispatch' ? this.inside(run) : run()))
  }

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
    else if (entry.type === 'component:mount') this.open.busy = false
  }

  private begin(head: Entry): void {
    const open = { head, busy: true, event: hashChange() }
    this.open = open
    this.awaited = open.event ? undefined : head
    this.stopListening = this.core.aroundListeners((_event, call) => this.inside(call))
    queueMicrotask(() => {
      if (this.open !== open) return
      // More of the app's own `hashchange` listeners may be still to run.
      if (open.event?.eventPhase) this.stopListening?.()
      else this.close()
    })
  }

  private inside<T>(run: () => T): T {
    this.depth++
    try {
      return run()
    } finally {
      this.depth--
    }
  }

  close(): void {
    this.stopListening?.()
    this.stopListening = undefined
    this.open = undefined
  }
}
