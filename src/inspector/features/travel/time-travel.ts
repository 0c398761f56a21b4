import type { World } from '../../../history/entry'
import { endOfRender, rewind } from '../../../history/world'
import type { Travel } from '../../../protocol/shapes'
import { type Dictionary, isRecord, ownValue } from '../../../values/reading/kind'
import type { VioApp } from '../../../vio/app'
import { interpret, ROLLBACK_ACTION, startsNavigation } from '../../../vio/events'
import type { VioEvent } from '../../../vio/types'
import type { Core } from '../../core/core'
import { liveWorld, type Recorder } from '../../core/recorder'
import { LiveObjects, type Past } from './live-objects'
import { storeWithout } from './replay'
import { Stage } from './stage'

interface Trip extends Omit<Travel, 'acted'> {
  /** The app's own objects, set aside. What the app does meanwhile is applied to these. */
  present: World
  /** What to show. It is restored anew each time, as an action can change shared objects in place. */
  past: Past
  departedAfter: number
  /** The components hold their present state just now, until the past is shown again. */
  yielded: boolean
  /** The app's listeners have heard of a store that is not the present's. */
  announced: boolean
  storeBeforeBatch?: unknown
}

const sameEntries = (a: Dictionary, b: Dictionary): boolean =>
  Object.keys(a).length === Object.keys(b).length && Object.keys(a).every((key) => Object.is(a[key], b[key]))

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
    const { seq, skipped, notes, departedAfter } = this.trip
    return { seq, skipped, notes, acted: this.recorder.log.last - departedAfter }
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
    recorder.source = { store: () => present.store, state: (id) => present.components.get(app.slotOf(id)) }
    return {
      seq: 0,
      skipped: [],
      notes: [],
      present,
      past,
      departedAfter: recorder.log.last,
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
    if (skipped.some((each) => each <= end)) world.store = this.recompute(skipped, end)
    const past = { world, copies, end }
    this.trip = Object.assign(this.trip ?? this.depart(past), { seq: seq ?? end, skipped, past })
    this.showPast(this.trip)
  }

  private recompute(skipped: number[], end: number): unknown {
    let store: unknown
    // If this fails, the past that was on show comes back.
    if (this.trip) this.yieldToApp(this.trip)
    this.core.silence.during(() => {
      store = storeWithout(this.recorder, this.core.actions, skipped, end)
    })
    return store
  }

  private showPast(trip: Trip): void {
    const announce = trip.announced || trip.skipped.length > 0
    trip.yielded = false
    trip.announced = announce
    const world = this.objects.setTo(trip.past)
    trip.notes = [...this.stage.show(world, announce), ...this.objects.settle(world, trip.past)]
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
    const notes = this.stage.show(trip.present, trip.announced)
    this.recorder.reconcile('Back in the present, the app rendered what it had done meanwhile.')
    return trip.departedAfter === this.recorder.log.last ? notes : []
  }

  /** Makes a world the present, as one entry that can be undone. */
  adopt(world: World, label: string): string[] {
    this.app.require('travel')
    if (!this.arrive()) this.stage.route = this.recorder.world.route
    const notes = this.stage.show(world, true)
    this.recorder.reconcile(label, true, this.stage.route)
    return notes
  }

  private adoptPast(past: Past, label: string): void {
    this.app.require('travel')
    const world = this.objects.setTo(past)
    this.objects.keep()
    this.adopt(world, label)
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
    if (startsNavigation(event)) {
      this.arrive()
      this.stage.show({ ...trip.present, route: null }, trip.announced)
      this.recorder.reconcile('The app navigated, which brought it back to the present.', true)
    } else if (event.type === 'batch:start') trip.storeBeforeBatch = trip.present.store
    else if (fact.is === 'store' && fact.action === ROLLBACK_ACTION)
      trip.present.store = trip.storeBeforeBatch ?? trip.present.store
    else if (fact.is === 'state') return this.carryToPresent(trip, fact.id, fact.prev)
    if (fact.is === 'store') this.yieldToApp(trip)
    return fact.is !== 'mount' && fact.is !== 'unmount'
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
