import type { Entry } from '../history/entry'
import type { AppInfo, Options, Origin } from '../protocol/shapes'
import { messageOf } from '../values/reading/kind'
import { ActionTap, type AroundAction } from '../vio/actions'
import { TRAVEL_ACTION, type VioApp } from '../vio/app'
import { BusTap, type Delivery } from '../vio/bus'
import type { Render } from '../vio/components/model'
import { ComponentTree } from '../vio/components/tree'
import { endsFailedBatch, interpret } from '../vio/events'
import type { VioEvent } from '../vio/types'
import { Breakpoints } from './breakpoints'
import { Editor } from './editor'
import { Effects } from './effects/effects'
import { Feed } from './feed'
import type { Overlay } from './page/overlay'
import { UpdateFlasher } from './page/update-flasher'
import { Profiler } from './profiler'
import { Recorder } from './recorder'
import { Stage } from './travel/stage'
import { TimeTravel } from './travel/time-travel'

const MOST_FAULTS = 10
const GAP = 'Earlier events are missing: Vio keeps only its last 100.'

/** A page may seed `Math.random`, and its app would then pass for the same one after a reload. */
const randomId = (): string => (crypto.getRandomValues(new Uint32Array(1))[0] as number).toString(36)

export interface SessionHost {
  overlay: Overlay
  muted: WeakSet<object>
  /** The app may have been destroyed, or replaced. */
  appChanged(): void
}

/** Everything that the inspector does with one app, wired together. */
export class Session {
  readonly id = randomId()
  readonly recorder: Recorder
  readonly feed: Feed
  readonly tree: ComponentTree
  readonly travel: TimeTravel
  readonly editor: Editor
  readonly profiler = new Profiler()
  readonly actions?: ActionTap
  /** Errors of the inspector's own, which must reach the panel and not the app. */
  readonly faults: string[] = []
  private readonly stage: Stage
  private readonly bus: BusTap
  private readonly effects: Effects
  private readonly breakpoints = new Breakpoints()
  private flasher?: UpdateFlasher

  constructor(
    readonly app: VioApp,
    private readonly host: SessionHost,
  ) {
    this.recorder = new Recorder(app, () => this.feed.notify())
    this.feed = new Feed(this.recorder.log)
    this.tree = new ComponentTree(app, this.fault)
    this.stage = new Stage(app, () => this.updateDelivery())
    this.actions = app.internals.actions && new ActionTap(app.internals.actions, this.aroundAction)
    this.travel = new TimeTravel(app, this.recorder, this.stage, this.actions, this.fault)
    this.editor = new Editor(this)
    this.effects = new Effects(this.recorder, this.feed, () => this.stage.busy, this.fault)
    this.bus = new BusTap(app, { event: this.onEvent, gap: () => this.recorder.mark(GAP) })
    this.readBacklog()
  }

  get info(): AppInfo {
    const { name, generation, hasStore, foundByLookup } = this.app
    return { id: this.id, name, generation, hasStore, foundByLookup, lacks: this.app.lacks() }
  }

  readonly fault = (error: unknown): void => {
    const message = messageOf(error)
    if (this.faults.length < MOST_FAULTS && !this.faults.includes(message)) this.faults.push(message)
  }

  private guarded(run: () => void): void {
    try {
      run()
    } catch (error) {
      this.fault(error)
    }
  }

  private readBacklog(): void {
    const { backlog, earlierMissing } = this.bus.start()
    if (earlierMissing) this.recorder.mark(GAP)
    for (const event of backlog) {
      const fact = interpret(event)
      if (this.host.muted.has(event) || (fact.is === 'store' && fact.action === TRAVEL_ACTION)) continue
      this.guarded(() => this.recorder.record(event, 'backlog'))
    }
    this.guarded(() => this.recorder.beginLive())
  }

  private readonly onEvent = (event: VioEvent, timely: boolean): void => {
    try {
      this.tree.model.notice(event)
      if (this.stage.busy || !this.travel.admit(event)) {
        this.host.muted.add(event)
        return
      }
      const entry = this.recorder.record(event, timely ? 'timely' : 'late')
      this.afterRecording(event, entry)
    } catch (error) {
      this.fault(error)
    }
  }

  private afterRecording(event: VioEvent, entry: Entry): void {
    this.effects.noteEvent(event, entry)
    this.profiler.noteEvent(entry)
    if (event.type === 'app:destroy') this.host.appChanged()
    if (endsFailedBatch(event) && !this.travel.state) this.recorder.reconcile('The batch was rolled back.')
    this.breakpoints.check(entry, this.recorder.world)
  }

  private readonly aroundAction: AroundAction = (name, state, payload, run) => {
    // Mount hooks dispatch while the past is being put in place. That must change nothing.
    if (this.stage.busy) return state
    this.guarded(() => this.recorder.noteAction(name, payload))
    return this.travel.runAction(state, (present) =>
      this.effects.holdDuring(() => this.profiler.timeAction(() => run(present))),
    )
  }

  private readonly deliver: Delivery = (event, call, isRenderer) => {
    if (!this.stage.busy) this.effects.causedBy(event, call)
    else if (isRenderer || this.stage.audible) call()
  }

  private updateDelivery(): void {
    this.bus.deliver = this.stage.busy || this.effects.on ? this.deliver : undefined
  }

  private readonly onRender = (render: Render): void => {
    if (!this.stage.busy) this.profiler.noteRender(render)
    this.flasher?.add(render.id)
  }

  private updateRenderObserver(): void {
    this.tree.model.observe(this.profiler.recording || this.flasher ? this.onRender : undefined)
  }

  /** Picks up what no event announces. */
  catchUp(): void {
    this.bus.drain()
    this.recorder.settleRoute()
    this.actions?.sync()
  }

  /** Runs a client's command, marking the events that it causes as that client's. */
  onBehalfOf<T>(origin: Origin, run: () => T): T {
    this.catchUp()
    this.recorder.origin = origin
    try {
      return run()
    } finally {
      this.recorder.origin = undefined
      this.recorder.abandonBatches()
    }
  }

  configure(options: Options): void {
    const { log } = this.recorder
    const { first } = log
    log.setLimit(options.historyLimit)
    if (log.first !== first) this.feed.revise()
    this.recorder.recordStacks = options.recordStacks
    this.breakpoints.set(this.app, this.recorder.world, options.breakpoints)
    this.effects.setOn(options.recordEffects)
    this.updateDelivery()
    this.flasher = options.highlightUpdates
      ? (this.flasher ?? new UpdateFlasher(this.tree, this.host.overlay))
      : undefined
    this.updateRenderObserver()
  }

  setProfiling(on: boolean): void {
    if (on) {
      this.app.require('instances')
      this.profiler.start()
    } else this.profiler.stop()
    this.updateRenderObserver()
  }

  /** Turns off what only a panel uses. Agents may stay. */
  panelLeft(): void {
    this.breakpoints.set(this.app, this.recorder.world, [])
    this.flasher = undefined
    this.updateRenderObserver()
    this.recorder.recordStacks = false
    this.effects.setOn(false)
    this.updateDelivery()
    // With no banner to say so, the app must not be left in the past.
    this.guarded(() => this.travel.resume())
  }

  dispose(): void {
    this.panelLeft()
    this.tree.model.dispose()
    this.actions?.dispose()
    this.bus.dispose()
    this.feed.dispose()
  }
}
