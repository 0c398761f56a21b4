import { shadowMethod, type Undo } from '../wrap'
import type { VioApp } from './app'
import type { Listener, VioEvent } from './types'

const BUS_HISTORY = 100

export interface BusObserver {
  /** `timely` is false for an event that is only seen after later ones were sent. */
  event(event: VioEvent, timely: boolean): void
  /** Events were sent that the bus no longer holds. */
  gap(): void
}

/** Stands between the bus and the app's listeners. `call` runs the listener. */
export type Delivery = (event: VioEvent, call: () => void, isRenderer: boolean) => void

/** A set that hands out its listeners through `deliver`, while subscribing still reaches the real one. */
function deliveredThrough(listeners: Set<Listener>, deliver: Delivery, renderer: unknown): Set<Listener> {
  const delivered =
    (listener: Listener): Listener =>
    (event) =>
      deliver(event, () => listener(event), listener === renderer)
  function* values(): Generator<Listener> {
    for (const listener of listeners) yield delivered(listener)
  }
  const forEach = (visit: (listener: Listener) => void): void => {
    for (const listener of listeners) visit(delivered(listener))
  }
  return new Proxy(listeners, {
    get(target, key) {
      if (key === Symbol.iterator || key === 'values') return values
      const member: unknown = key === 'forEach' ? forEach : Reflect.get(target, key)
      return typeof member === 'function' ? member.bind(target) : member
    },
  })
}

/**
 * Sees each event in the order sent. A `*` listener would not do: it hears an inner event before the outer
 * one, and nothing after a listener throws. The bus appends to its history and then looks up the listeners,
 * so that lookup is the moment to read the history.
 */
export class BusTap {
  deliver?: Delivery
  private last?: VioEvent
  private stop?: Undo
  private readonly delivered = new WeakMap<Set<Listener>, Set<Listener>>()

  constructor(
    private readonly app: VioApp,
    private readonly observer: BusObserver,
  ) {}

  /** Starts listening, and returns what the bus already holds. */
  start(): { backlog: VioEvent[]; earlierMissing: boolean } {
    const { raw, internals, generation } = this.app
    const { listeners } = internals
    const backlog = raw.getEventHistory()
    this.last = backlog.at(-1)
    for (const event of backlog) this.noteRoute(event)
    const lookup = Map.prototype.get
    const deliver: Delivery = (event, call, isRenderer) =>
      this.deliver ? this.deliver(event, call, isRenderer) : call()
    const get = (type: string): unknown => {
      if (type !== '*') this.drain() // That lookup is the second for an event that was already seen.
      const found: Set<Listener> | undefined = lookup.call(listeners, type)
      if (!found || !this.deliver) return found
      let delivered = this.delivered.get(found)
      if (!delivered) {
        const renders = generation === 'flat' && type === 'store:change'
        delivered = deliveredThrough(found, deliver, renders && found.values().next().value)
        this.delivered.set(found, delivered)
      }
      return delivered
    }
    this.stop = (listeners && shadowMethod(listeners, 'get', get)) ?? raw.on('*', () => this.drain())
    const firstSeq = backlog[0]?.seq
    return { backlog, earlierMissing: firstSeq === undefined ? backlog.length >= BUS_HISTORY : firstSeq > 1 }
  }

  drain(): void {
    const history = this.app.raw.getEventHistory()
    const newest = history[history.length - 1]
    if (newest === this.last || !newest) return
    const from = this.last ? history.lastIndexOf(this.last) + 1 : 0
    this.last = newest
    if (from === 0 && history.length >= BUS_HISTORY) this.observer.gap()
    for (let at = from; at < history.length; at++) {
      this.noteRoute(history[at] as VioEvent)
      this.observer.event(history[at] as VioEvent, at === history.length - 1)
    }
  }

  private noteRoute({ type, payload }: VioEvent): void {
    if (type === 'route:change') this.app.lastRouteChange = payload
  }

  dispose(): void {
    this.deliver = undefined
    this.stop?.()
  }
}
