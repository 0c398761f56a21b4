import { type Delta, type Entry, type NewEntry, NO_DELTAS, type World } from '../../history/entry'
import { Log } from '../../history/log'
import { HistoryReader } from '../../history/reader'
import { captureStack } from '../../history/stack'
import { deltasBetween, mapWorld } from '../../history/world'
import type { Doubt, EventKind, Origin } from '../../protocol/shapes'
import type { Patch } from '../../values/changing/patch'
import { isObject, isRecord, kindOf } from '../../values/reading/kind'
import { diff } from '../../values/tracking/diff'
import { Mirror, type Snapshot } from '../../values/tracking/mirror'
import { EDIT_ACTION, type VioApp } from '../../vio/app'
import { type Fact, interpret, ROLLBACK_ACTION } from '../../vio/events'
import { currentPath, hasNoMatch, withQuery } from '../../vio/routes'
import { slotLabel } from '../../vio/slots/names'
import type { VioEvent } from '../../vio/types'
import { recordMoves } from './moves'

/** Where the present state is read. While the app shows the past, that is not the app. */
export interface StateSource {
  store(): unknown
  state(id: string): unknown
  isAside?: boolean
}

/** `timely`: seen as it was sent. `late`: seen after later events. `backlog`: sent before recording began. */
export type Timing = 'timely' | 'late' | 'backlog'

const isFrozenThroughout = (state: unknown): boolean =>
  isRecord(state) && Object.values(state).every((value) => !isObject(value) || !Object.isExtensible(value))

const isEmptyObject = (value: unknown): boolean =>
  kindOf(value) === 'object' && Reflect.ownKeys(value as object).length === 0

export function liveWorld(app: VioApp, route: string | null): World {
  return {
    store: app.raw.getStore(),
    components: new Map(app.mounted().map(({ slot, state }) => [slot, state])),
    route,
  }
}

/** Turns events into entries. It holds one snapshot, of the present, and a patch for each change. */
export class Recorder {
  readonly log = new Log()
  readonly mirror = new Mirror()
  readonly history = new HistoryReader(
    this.log,
    () => this.world,
    (value, drafted) => this.mirror.restore(value, { drafted }),
  )
  world: World = { store: undefined, components: new Map(), route: null }
  source: StateSource
  /** Who is making the present change, if not the app. */
  origin?: Origin
  recordStacks = false
  beforeAppend?: (entry: NewEntry) => void
  private action?: { name: string; payload: unknown }
  /** Snapshots that hold a large branch by reference. A diff from one is as doubtful as a diff to one. */
  private readonly partial = new WeakSet<object>()
  private readonly batches: number[] = []
  private unsettledRoute?: Delta & { scope: 'route' }
  /** Nothing has been recorded since the app last stood still. */
  private atRest = true
  private leaving = false
  /** In the backlog, the events about components that have gone since. Their ids may be those of others now. */
  bygones?: Set<VioEvent>

  constructor(
    private readonly app: VioApp,
    private readonly onAppend: (entry: Entry) => void,
  ) {
    this.source = this.appSource()
  }

  appSource(): StateSource {
    return { store: () => this.app.raw.getStore(), state: (id) => this.app.stateOf(id) }
  }

  snapshotOf(live: World): World {
    return mapWorld(live, (value) => this.snapshot(value).value)
  }

  private snapshot(state: unknown): Snapshot {
    const snapshot = this.mirror.snapshot(state)
    if (snapshot.partial) this.partial.add(snapshot.value as object)
    return snapshot
  }

  /** Takes the app as it is for the present, after the backlog has been read. */
  beginLive(): void {
    this.bygones = undefined
    this.abandonBatches()
    this.settle()
    this.world = this.snapshotOf(liveWorld(this.app, currentPath(this.app, this.world.route)))
  }

  /** Called before an action runs, as it may change its payload, and its event reports a missing one as `{}`. */
  noteAction(name: string, payload: unknown): void {
    this.action = { name, payload: this.keep(payload) }
  }

  private keep(payload: unknown): unknown {
    return isObject(payload) ? this.snapshot(payload).value : payload
  }

  draft(type: string, kind: EventKind, label: string, payload?: unknown): NewEntry {
    const stack = this.recordStacks ? captureStack() : undefined
    const { origin } = this
    return {
      time: Date.now(),
      type,
      kind,
      label,
      payload,
      deltas: NO_DELTAS,
      parent: this.batches.at(-1),
      origin,
      stack,
    }
  }

  append(fields: NewEntry): Entry {
    this.beforeAppend?.(fields)
    const entry = this.log.append(fields)
    this.atRest = false
    this.onAppend(entry)
    return entry
  }

  mark(label: string): void {
    this.append(this.draft('note', 'marker', label))
  }

  /** Records, as one entry, whatever has changed with no event to say so. */
  reconcile(label: string, always = false, route = this.world.route): void {
    this.unsettledRoute = undefined
    const actual = this.snapshotOf(liveWorld(this.app, route))
    this.app.slots?.takeMoves()
    const deltas = deltasBetween(this.world, actual)
    this.world = actual
    if (always || deltas.length > 0) this.append({ ...this.draft('note', 'marker', label), deltas })
  }

  /** Called between the app's tasks, when all that it was doing is done. */
  settle(): void {
    this.settleRoute()
    this.unsettledRoute = undefined
    this.settleSlots()
    this.atRest = true
  }

  /** The query is known only once the listeners of the navigation have run, so until then each event asks again. */
  private settleRoute(): void {
    const delta = this.unsettledRoute
    if (delta?.to) this.world.route = delta.to = withQuery(this.app, delta.to)
  }

  /** Adds to the last entry the instances that its render handed to a neighbour. */
  private settleSlots(): void {
    const { slots } = this.app
    if (this.source.isAside) return
    slots?.settle()
    const moves = slots?.takeMoves()
    if (!moves) return
    const deltas = recordMoves(this.world, moves, (state) => this.keep(state))
    const last = this.log.find(this.log.last)
    if (last) last.deltas = [...last.deltas, ...deltas]
  }

  record(event: VioEvent, timing: Timing): Entry {
    const fact = interpret(event)
    if (timing !== 'backlog') this.settleRoute()
    if (timing !== 'backlog' && fact.is !== 'unmount') this.settleSlots()
    const entry = this.draft(String(event.type), 'custom', '')
    if (typeof event.timestamp === 'number') entry.time = event.timestamp
    if ('id' in fact && fact.id !== undefined)
      entry.slot = this.bygones?.has(event) ? this.app.guessSlot(fact.id) : this.app.slotOf(fact.id)
    if (fact.is === 'store') this.storeChange(entry, fact, timing)
    else if (fact.is === 'state') this.stateChange(entry, fact, timing)
    else if (fact.is === 'route') this.routeChange(entry, fact, event)
    else if (fact.is === 'other') {
      Object.assign(entry, { kind: fact.kind, label: fact.label, payload: this.keep(event.payload) })
    } else this.lifecycle(entry, fact, timing)
    const recorded = this.append(entry)
    if (event.type === 'batch:start') this.openBatch(recorded.seq)
    else if (event.type === 'batch:end') this.batches.pop()
    return recorded
  }

  private openBatch(seq: number): void {
    this.batches.push(seq)
    queueMicrotask(() => this.abandonBatches())
  }

  /** A batch that fails on flat Vio sends no `batch:end`. */
  abandonBatches(): void {
    this.batches.length = 0
  }

  private change(entry: NewEntry, before: unknown, next: unknown, timing: Timing): [Snapshot, Patch] {
    const after = this.snapshot(next)
    const patch = diff(before, after.value)
    let doubt: Doubt | undefined
    if (after.partial || this.partial.has(before as object)) doubt = 'large'
    else if (timing === 'backlog' && !isFrozenThroughout(next)) doubt = 'backlog'
    else if (after.opaque && patch.length === 0) doubt = 'opaque'
    entry.doubt = doubt
    return [after, patch]
  }

  private storeChange(entry: NewEntry, fact: Fact & { is: 'store' }, timing: Timing): void {
    const noted = this.action?.name === fact.action ? this.action : undefined
    this.action = undefined
    entry.kind = 'store'
    entry.label = fact.action === EDIT_ACTION ? 'edit' : fact.action || '(no action)'
    const replaced = fact.action === EDIT_ACTION || fact.action === ROLLBACK_ACTION
    // An event emitted by hand ran no action. Where the actions are not wrapped, its name must do.
    entry.isAction = !replaced && fact.action !== '' && (noted !== undefined || fact.next !== undefined)
    entry.payload = noted ? noted.payload : isEmptyObject(fact.payload) ? undefined : this.keep(fact.payload)
    if (timing === 'backlog' && !isRecord(fact.next)) return
    const next = timing !== 'timely' && isRecord(fact.next) ? fact.next : this.source.store()
    const [after, patch] = this.change(entry, this.world.store ?? this.keep(fact.prev), next, timing)
    this.world.store = after.value
    if (patch.length > 0) entry.deltas = [{ scope: 'store', patch }]
  }

  private stateChange(entry: NewEntry, fact: Fact & { is: 'state' }, timing: Timing): void {
    const slot = entry.slot as string
    Object.assign(entry, { kind: 'state', label: fact.name, payload: { id: fact.id } })
    const next = timing === 'timely' ? this.source.state(fact.id) : (fact.next ?? this.source.state(fact.id))
    if (!isRecord(next) || !this.app.isShown(fact.id)) return
    const [after, patch] = this.change(
      entry,
      this.world.components.get(slot) ?? this.keep(fact.prev ?? next),
      next,
      timing,
    )
    this.world.components.set(slot, after.value)
    if (patch.length > 0) entry.deltas = [{ scope: 'state', slot, patch }]
  }

  private lifecycle(entry: NewEntry, fact: Fact & { is: 'mount' | 'unmount' }, timing: Timing): void {
    const slot = entry.slot as string
    const { components } = this.world
    Object.assign(entry, { kind: 'component', label: fact.id })
    let state: unknown
    if (fact.is === 'unmount') {
      state = components.get(slot)
      components.delete(slot)
      if (timing === 'timely' && this.isUnprompted()) entry.unprompted = true
    } else if (this.app.isShown(fact.id)) {
      state = this.keep((timing === 'timely' && this.source.state(fact.id)) || fact.state || {})
      components.set(slot, state)
    }
    entry.payload = state
    if (state !== undefined) entry.deltas = [{ scope: fact.is, slot, state }]
  }

  /** For a component that went with no event of its own. */
  recordUnmount(slot: string, unprompted: boolean): void {
    const state = this.world.components.get(slot)
    this.world.components.delete(slot)
    const entry = this.draft('component:unmount', 'component', slotLabel(slot), state)
    this.append({ ...entry, slot, unprompted, deltas: [{ scope: 'unmount', slot, state }] })
  }

  private isUnprompted(): boolean {
    const leaving = hasNoMatch(this.app) && this.world.route !== null
    const first = this.atRest || (leaving && !this.leaving)
    this.leaving = leaving
    return first
  }

  private routeChange(entry: NewEntry, fact: Fact & { is: 'route' }, event: VioEvent): void {
    const delta: Delta = { scope: 'route', from: this.world.route ?? fact.from ?? null, to: fact.to }
    Object.assign(entry, { kind: 'route', label: fact.label, payload: this.keep(event.payload), deltas: [delta] })
    this.world.route = fact.to
    this.unsettledRoute = event.type === 'route:change' ? delta : undefined
    this.leaving = false
  }
}
