import type { Origin } from '../../protocol/shapes'
import { messageOf } from '../../values/reading/kind'
import { ActionTap, type AroundAction } from '../../vio/actions'
import { TRAVEL_ACTION, type VioApp } from '../../vio/app'
import { BusTap, type Delivery } from '../../vio/bus'
import type { Render, RenderObserver } from '../../vio/components/model'
import { ComponentTree } from '../../vio/components/tree'
import { aboutBygones, interpret } from '../../vio/events'
import type { VioEvent } from '../../vio/types'
import type { Undo } from '../../wrap'
import { Feed } from './feed'
import type { Hooks } from './hooks'
import { Recorder } from './recorder'
import { Silence } from './silence'

const MOST_FAULTS = 10
const GAP = 'Earlier events are missing: Vio keeps only its last 100.'

const runAction: AroundAction = (_name, state, _payload, run) => run(state)

const nested =
  (outer: Delivery, inner: Delivery): Delivery =>
  (event, call, isRenderer) =>
    outer(event, () => inner(event, call, isRenderer), isRenderer)

/** Taps one app and records what it does. It knows of features only by their hooks. */
export class Core {
  readonly recorder: Recorder
  readonly feed: Feed
  readonly tree: ComponentTree
  readonly actions?: ActionTap
  readonly silence = new Silence(() => this.updateDelivery())
  /** Errors of the inspector's own, which must reach the panel and not the app. */
  readonly faults: string[] = []
  private readonly bus: BusTap
  private admitters: NonNullable<Hooks['admit']>[] = []
  private absorbers: NonNullable<Hooks['absorb']>[] = []
  private catchers: NonNullable<Hooks['onCatchUp']>[] = []
  private entryListeners: NonNullable<Hooks['onEntry']>[] = []
  private throughFeatures = runAction
  private readonly renderObservers = new Set<RenderObserver>()
  private readonly deliveries = new Set<Delivery>()

  constructor(
    readonly app: VioApp,
    /** Events that were kept out of the history, and must stay out when the bus's own is read again. */
    private readonly muted: WeakSet<object>,
  ) {
    this.recorder = new Recorder(app, () => this.feed.notify())
    this.feed = new Feed(this.recorder.log)
    this.tree = new ComponentTree(app, this.fault)
    this.actions = app.internals.actions && new ActionTap(app.internals.actions, this.aroundAction)
    this.bus = new BusTap(app, { event: this.onEvent, gap: () => this.recorder.mark(GAP) })
  }

  /** Reads what the bus already holds, and calls the hooks for all that comes after. */
  start(features: Hooks[]): void {
    const preparers = features.flatMap(({ beforeAppend }) => beforeAppend ?? [])
    this.recorder.beforeAppend = (entry) => {
      try {
        for (const prepare of preparers) prepare(entry)
      } catch (error) {
        this.fault(error)
      }
    }
    this.admitters = features.flatMap(({ admit }) => admit ?? [])
    this.absorbers = features.flatMap(({ absorb }) => absorb ?? [])
    this.catchers = features.flatMap(({ onCatchUp }) => onCatchUp ?? [])
    this.entryListeners = features.flatMap(({ onEntry }) => onEntry ?? [])
    this.throughFeatures = features.reduceRight((next, { wrapAction }) => wrapAction?.(next) ?? next, runAction)
    const { backlog, earlierMissing } = this.bus.start()
    if (earlierMissing) this.recorder.mark(GAP)
    this.recorder.bygones = aboutBygones(backlog)
    for (const event of backlog) {
      const fact = interpret(event)
      if (this.muted.has(event) || (fact.is === 'store' && fact.action === TRAVEL_ACTION)) continue
      this.guarded(() => {
        if (this.absorbs(event)) return
        const entry = this.recorder.record(event, 'backlog')
        for (const { onBacklog } of features) onBacklog?.(entry, event)
      })
    }
    this.guarded(() => this.recorder.beginLive())
    for (const { onStart } of features) if (onStart) this.guarded(onStart)
  }

  readonly fault = (error: unknown): void => {
    const message = messageOf(error)
    if (this.faults.length < MOST_FAULTS && !this.faults.includes(message)) this.faults.push(message)
  }

  readonly guarded = (run: () => void): void => {
    try {
      run()
    } catch (error) {
      this.fault(error)
    }
  }

  private admits(event: VioEvent): boolean {
    for (const admit of this.admitters) if (!admit(event)) return false
    return true
  }

  private absorbs(event: VioEvent): boolean {
    for (const absorb of this.absorbers) if (absorb(event)) return true
    return false
  }

  private readonly onEvent = (event: VioEvent, timely: boolean): void => {
    try {
      this.app.slots?.notice(event)
      this.tree.model.notice(event)
      if (this.silence.active || !this.admits(event)) {
        this.muted.add(event)
        return
      }
      if (this.absorbs(event)) return
      const entry = this.recorder.record(event, timely ? 'timely' : 'late')
      for (const onEntry of this.entryListeners) onEntry(entry, event)
    } catch (error) {
      this.fault(error)
    }
  }

  private readonly aroundAction: AroundAction = (name, state, payload, run) => {
    // Mount hooks dispatch while the past is being put in place. That must change nothing.
    if (this.silence.active) return state
    this.guarded(() => this.recorder.noteAction(name, payload))
    return this.throughFeatures(name, state, payload, run)
  }

  /** Stands between the bus and each of the app's listeners, until the returned function is called. */
  readonly aroundListeners = (delivery: Delivery): Undo =>
    subscribe(this.deliveries, delivery, () => this.updateDelivery())

  private readonly deliverSilently: Delivery = (_event, call, isRenderer) => {
    if (isRenderer || this.silence.audible) call()
  }

  private updateDelivery(): void {
    const deliveries = this.silence.active ? [this.deliverSilently] : [...this.deliveries]
    this.bus.deliver = deliveries.length > 0 ? deliveries.reduce(nested) : undefined
  }

  /** Reports every render, until the returned function is called. Renders are timed only while someone watches. */
  readonly watchRenders = (observer: RenderObserver): Undo =>
    subscribe(this.renderObservers, observer, () =>
      this.tree.model.observe(this.renderObservers.size > 0 ? this.onRender : undefined),
    )

  private readonly onRender = (render: Render): void => {
    for (const observer of this.renderObservers) observer(render)
  }

  /** Picks up what no event announces. */
  readonly catchUp = (): void => {
    this.bus.drain()
    this.recorder.settle()
    this.actions?.sync()
    for (const onCatchUp of this.catchers) this.guarded(onCatchUp)
  }

  /** Runs a client's command, marking the events that it causes as that client's. */
  readonly onBehalfOf = <T>(origin: Origin, run: () => T): T => {
    this.catchUp()
    this.recorder.origin = origin
    try {
      return run()
    } finally {
      this.recorder.origin = undefined
      this.recorder.abandonBatches()
    }
  }

  dispose(): void {
    this.tree.model.dispose()
    this.actions?.dispose()
    this.bus.dispose()
    this.feed.dispose()
  }
}

function subscribe<T>(members: Set<T>, member: T, onChange: () => void): Undo {
  members.add(member)
  onChange()
  return () => {
    members.delete(member)
    onChange()
  }
}
