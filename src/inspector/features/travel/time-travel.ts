import type { World } from '../../../history/entry'
import { endOfRender, rewind, routeEntryAt } from '../../../history/world'
import type { Travel } from '../../../protocol/shapes'
import { equal } from '../../../values/reading/equal'
import { isRecord, ownValue } from '../../../values/reading/kind'
import type { VioApp } from '../../../vio/app'
import { interpret, ROLLBACK_ACTION, startsNavigation } from '../../../vio/events'
import { hasNoMatch } from '../../../vio/routes'
import type { VioEvent } from '../../../vio/types'
import type { Core } from '../../core/core'
import { liveWorld, type Recorder } from '../../core/recorder'
import { showAsItWas } from './as-it-was'
import { sameEntries } from './differences'
import { LiveObjects, type Past } from './live-objects'
import { type Recomputed, storeWithout } from './skip/replay'
import { Stage } from './stage'

const SAME_STORE = 'Skipping makes no difference to the store here. A later action may have overwritten the change.'

interface Trip extends Omit<Travel, 'acted'> {
  /** The app's own objects, set aside. What the app does meanwhile is applied to these. */
  present: World
  /** What to show. It is restored anew each time, as an action can change shared objects in place. */
  past: Past
  /** The skipped actions leave the store as it was with them. */
  sameStore?: boolean
  departedAfter: number
  /** Flat Vio leaves an address that no route took. */
  address: string
  /** No route has taken the present's path. */
  unmatched: boolean
  /** The components hold their present state just now, until the past is shown again. */
  yielded: boolean
  /** The app's listeners have heard of a store that is not the present's. */
  announced: boolean
  storeBeforeBatch?: unknown
}

/**
 * Shows the past in the real app. If the app acts meanwhile, the act is applied to the present and
 * recorded, and the past is shown again before the browser paints. A navigation ends the trip.
 */
export class TimeTravel {
  private trip?: Trip
  private returning = false
  private readonly app: VioApp
  private readonly recorder: Recorder
  private readonly stage: Stage
  private readonly objects: LiveObjects

  constructor(private readonly core: Pick<Core, 'app' | 'recorder' | 'silence' | 'actions' | 'fault'>) {
    this.app = core.app
    this.recorder = core.recorder
    this.stage = new Stage(core.app, core.silence)
    this.objects = new LiveObjects(core)
  }

  get underWay(): boolean {
    return this.trip !== undefined
  }

  get state(): Travel | null {
    if (!this.trip) return null
    const { seq, skipped, asRecorded, notes, departedAfter } = this.trip
    const acted = this.recorder.log.after(departedAfter).filter(({ kind }) => kind !== 'input').length
    return { seq, skipped, asRecorded, notes, acted }
  }

  get shownRoute(): string | null {
    return this.trip ? this.stage.route : this.recorder.world.route
  }

  requirePresent(): void {
    if (this.trip) throw new Error('The app is showing the past. Resume first.')
  }

  private depart(past: Past): Trip {
    const { recorder, app } = this
    const present = liveWorld(app, recorder.world.route)
    this.stage.route = present.route
    recorder.source = {
      store: () => present.store,
      state: (id) => present.components.get(app.slotOf(id)),
      isAside: true,
    }
    return {
      seq: 0,
      skipped: [],
      asRecorded: [],
      notes: [],
      present,
      past,
      departedAfter: recorder.log.last,
      address: location.href,
      unmatched: hasNoMatch(app),
      yielded: false,
      announced: false,
    }
  }

  /** Shows the state after `seq`, or after the last event, as if the `skipped` actions had not happened. */
  go(seq: number | null, skipped: number[]): void {
    const { log } = this.recorder
    this.app.require('travel')
    if (!this.trip) this.recorder.reconcile('State changed with no event.')
    const end = endOfRender(log, seq ?? log.last)
    const { world, copies } = rewind(log, this.recorder.world, end)
    const { store = world.store, asRecorded = [] } = this.recompute(skipped, end)
    const past = { world: { ...world, store }, copies, end }
    const sameStore = skipped.some((each) => each <= end) && equal(store, world.store)
    this.trip = Object.assign(this.trip ?? this.depart(past), { seq: seq ?? end, skipped, asRecorded, past, sameStore })
    this.showPast(this.trip)
  }

  private recompute(skipped: number[], end: number): Partial<Recomputed> {
    let recomputed = {}
    if (!skipped.some((each) => each <= end)) return recomputed
    // If this fails, the past that was on show comes back.
    if (this.trip) this.yieldToApp(this.trip)
    this.core.silence.during(() => {
      recomputed = storeWithout(this.recorder, this.core.actions, skipped, end)
    })
    return recomputed
  }

  private showPast(trip: Trip): void {
    const announce = trip.announced || trip.skipped.length > 0
    trip.yielded = false
    trip.announced = announce
    const { end } = trip.past
    const world = this.objects.setTo(trip.past)
    const unmatched = routeEntryAt(this.recorder.log, end)?.type === 'route:notfound'
    const notes = trip.skipped.some((seq) => seq <= end)
      ? this.stage.show({ world, announce: 'last' }).notes
      : showAsItWas(this.stage, this.recorder, end, { world, unmatched, announce: announce ? 'first' : undefined })
    trip.notes = [...notes, ...this.objects.settle(world, trip.past), ...(trip.sameStore ? [SAME_STORE] : [])]
  }

  /** Puts the app's own objects back, and then the address that the caller wants. */
  private showPresent({ present: world, unmatched, announced }: Trip, address: string): string[] {
    const { stage, recorder } = this
    const notes = showAsItWas(stage, recorder, recorder.log.last, {
      world,
      unmatched,
      announce: announced ? 'first' : undefined,
    })
    if (location.href !== address) history.replaceState(history.state, '', address)
    return notes
  }

  private arrive(): Trip | undefined {
    const { trip } = this
    this.objects.putBack()
    this.trip = undefined
    this.recorder.source = this.recorder.appSource()
    return trip
  }

  resume(): string[] {
    const trip = this.arrive()
    if (!trip) return []
    // What the app did meanwhile has not been rendered yet, and may rightly mount and unmount components.
    const acted = this.recorder.log.after(trip.departedAfter).some(({ deltas }) => deltas.length > 0)
    const notes = this.showPresent(trip, trip.address)
    const root = trip.present.components.size === 0 ? this.app.rootId() : undefined
    if (root) this.core.silence.during(() => this.app.remove(root))
    this.recorder.reconcile('The app returned to the present and rendered the changes made in the meantime.')
    return acted || root ? [] : notes
  }

  /** Makes a world the present, as one entry that can be undone. `exact`: it is from this page's own history. */
  adopt(world: World, label: string, exact = false): string[] {
    this.app.require('travel')
    if (!this.arrive()) this.stage.route = this.recorder.world.route
    const { notes } = this.stage.show({ world, announce: 'last', exact })
    this.recorder.reconcile(label, true, this.stage.route)
    return notes
  }

  private adoptPast(past: Past, label: string): void {
    this.app.require('travel')
    const world = this.objects.setTo(past)
    this.objects.keep()
    this.adopt(world, label, true)
  }

  /** Makes the state after an event the present. */
  returnTo(seq: number, label: string): void {
    const { world, copies } = rewind(this.recorder.log, this.recorder.world, seq)
    this.adoptPast({ world, copies, end: seq }, label)
  }

  keep(): void {
    if (!this.trip) throw new Error('The app is in the present already')
    const { seq, skipped, past } = this.trip
    this.adoptPast(
      past,
      `Kept the state after event ${seq}${skipped.length > 0 ? `, without ${skipped.join(', ')}` : ''}.`,
    )
  }

  /** Lets the app run on in the present for the rest of its task. */
  private yieldToApp(trip: Trip): void {
    this.objects.putBack()
    if (!trip.yielded) this.stage.placeStates(trip.present.components)
    trip.yielded = true
    if (this.returning) return
    this.returning = true
    queueMicrotask(() => {
      this.returning = false
      try {
        if (this.trip) this.showPast(this.trip)
      } catch (error) {
        this.core.fault(error)
      }
    })
  }

  runAction(state: unknown, run: (state: unknown) => unknown): unknown {
    const { trip } = this
    // The same function can serve another app, or be called on some other state.
    if (!trip || !isRecord(state) || !sameEntries(state, this.app.raw.getStore())) return run(state)
    this.yieldToApp(trip)
    const next = run(trip.present.store)
    if (isRecord(next)) trip.present.store = { ...next }
    return next
  }

  /** Called for each event of the app's before it is recorded. False: it belongs to the past on show. */
  admit(event: VioEvent): boolean {
    const { trip } = this
    if (!trip) return true
    const fact = interpret(event)
    if (startsNavigation(event)) this.endByNavigation(trip, event)
    else if (event.type === 'batch:start') trip.storeBeforeBatch = trip.present.store
    else if (fact.is === 'store' && fact.action === ROLLBACK_ACTION)
      trip.present.store = trip.storeBeforeBatch ?? trip.present.store
    else if (fact.is === 'state') return this.carryToPresent(trip, fact.id, fact.prev)
    if (fact.is === 'store') this.yieldToApp(trip)
    return fact.is !== 'mount' && fact.is !== 'unmount'
  }

  private endByNavigation(trip: Trip, { type }: VioEvent): void {
    const { recorder } = this
    this.arrive()
    const label = 'The app navigated, which brought it back to the present.'
    if (type !== 'route:notfound') {
      // The next page may be the present's own, which then keeps its state.
      this.showPresent(trip, location.href)
      recorder.reconcile(label, true)
      return
    }
    // It is the past that Vio has just unmounted. In the history it must be the present.
    this.stage.show({ world: { ...trip.present, route: null }, announce: trip.announced ? 'first' : undefined })
    recorder.mark(label)
    for (const [at, slot] of [...recorder.world.components.keys()].sort().reverse().entries())
      recorder.recordUnmount(slot, at === 0)
  }

  /** `setState` has merged into the state on show. The keys that it changed go to the present. */
  private carryToPresent(trip: Trip, id: string, shown: unknown): boolean {
    const slot = this.app.slotOf(id)
    const [present, merged] = [trip.present.components.get(slot), this.app.stateOf(id)]
    if (!isRecord(present) || !merged) return false
    const changed = Object.entries(merged).filter(([key, value]) => !Object.is(value, ownValue(shown, key)))
    trip.present.components.set(slot, trip.yielded ? merged : { ...present, ...Object.fromEntries(changed) })
    this.yieldToApp(trip)
    return true
  }
}
