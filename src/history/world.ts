import { Draft } from '../values/changing/patch'
import { messageOf } from '../values/reading/kind'
import { diff } from '../values/tracking/diff'
import type { Delta, Entry, World } from './entry'
import type { Log } from './log'

/** Moves a world through entries in either direction, without changing the one it started from. */
export class WorldDraft {
  readonly copies = new WeakSet<object>()
  readonly world: World

  constructor(start: World) {
    this.world = { ...start, components: new Map(start.components) }
  }

  private step(delta: Delta, forward: boolean): void {
    const { world } = this
    if (delta.scope === 'route') world.route = forward ? delta.to : delta.from
    else if ('state' in delta) {
      if ((delta.scope === 'mount') === forward) world.components.set(delta.slot, delta.state)
      else world.components.delete(delta.slot)
    } else {
      // A child's mount hook can set the state of a parent whose own mount is not yet announced.
      if (delta.scope === 'state' && !world.components.has(delta.slot)) return
      const draft = new Draft(delta.scope === 'store' ? world.store : world.components.get(delta.slot), this.copies)
      const { value } = forward ? draft.apply(delta.patch) : draft.revert(delta.patch)
      if (delta.scope === 'store') world.store = value
      else world.components.set(delta.slot, value)
    }
  }

  apply(entry: Entry): void {
    for (const delta of entry.deltas) this.step(delta, true)
  }

  revert(entry: Entry): void {
    try {
      for (const delta of entry.deltas.toReversed()) this.step(delta, false)
    } catch (error) {
      throw new Error(
        `The state before event ${entry.seq} cannot be rebuilt, because it was changed in place without being recorded: ${messageOf(error)}`,
      )
    }
  }
}

/** The world as it was after `seq`. The present is the one state held whole, so this walks back from it. */
export function rewind(log: Log, present: World, seq: number): WorldDraft {
  if (seq !== log.first - 1) log.get(seq)
  const draft = new WorldDraft(present)
  for (let at = log.last; at > seq; at--) draft.revert(log.get(at))
  return draft
}

export function mapWorld(world: World, map: (value: unknown) => unknown): World {
  const components = new Map([...world.components].map(([slot, state]) => [slot, map(state)]))
  return { store: map(world.store), components, route: world.route }
}

export function deltasBetween(before: World, after: World): Delta[] {
  const deltas: Delta[] = []
  const patch = diff(before.store, after.store)
  if (patch.length > 0) deltas.push({ scope: 'store', patch })
  if (before.route !== after.route) deltas.push({ scope: 'route', from: before.route, to: after.route })
  for (const [slot, state] of before.components) {
    if (!after.components.has(slot)) deltas.push({ scope: 'unmount', slot, state })
  }
  for (const [slot, state] of after.components) {
    if (!before.components.has(slot)) deltas.push({ scope: 'mount', slot, state })
    else {
      const changes = diff(before.components.get(slot), state)
      if (changes.length > 0) deltas.push({ scope: 'state', slot, patch: changes })
    }
  }
  return deltas
}

const followsOn = (entry: Entry | undefined): boolean =>
  entry !== undefined && !entry.unprompted && (entry.kind === 'component' || entry.type === 'route:after')

/** An event's render follows it as mounts and unmounts. The state "after" the event includes them. */
export function endOfRender(log: Log, seq: number): number {
  let end = seq
  while (followsOn(log.find(end + 1))) end++
  if (log.find(end + 1)?.type !== 'route:notfound') return end
  // A navigation to nowhere is announced after its unmounts, so those are its own.
  const last = end
  while (end >= seq && log.find(end)?.type === 'component:unmount') end--
  return end < seq ? last + 1 : end
}

/** The navigation that was in force after `seq`, if the log still has it. */
export function routeEntryAt(log: Log, seq: number): Entry | undefined {
  let entry = log.find(seq)
  while (entry && !entry.deltas.some(({ scope }) => scope === 'route')) entry = log.find(entry.seq - 1)
  return entry
}

/** The last states of the components that have gone, up to `seq`, since the whole app was last rendered. */
export function statesOfDeparted(log: Log, seq: number): Map<string, unknown> {
  const states = new Map<string, unknown>()
  for (
    let entry = log.find(seq);
    entry && entry.kind !== 'store' && entry.type !== 'route:change';
    entry = log.find(entry.seq - 1)
  )
    for (const delta of entry.deltas)
      if (delta.scope === 'unmount' && !states.has(delta.slot)) states.set(delta.slot, delta.state)
  return states
}
