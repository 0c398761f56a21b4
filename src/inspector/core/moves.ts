import type { Delta, World } from '../../history/entry'
import type { Move } from '../../vio/slots/slots'

/** Applies moves to a world, each as an unmount from one slot and a mount in another, and returns those deltas. */
export function recordMoves({ components }: World, moves: Move[], keep: (state: unknown) => unknown): Delta[] {
  const deltas: Delta[] = []
  const starts = new Map(moves.toReversed().map(({ instance, from }) => [instance, from]))
  const ends = new Map(moves.map(({ instance, to }) => [instance, to]))
  for (const slot of starts.values()) {
    if (slot === undefined || !components.has(slot)) continue
    deltas.push({ scope: 'unmount', slot, state: components.get(slot) })
    components.delete(slot)
  }
  for (const [instance, slot] of ends) {
    if (slot === undefined) continue
    components.set(slot, keep(instance.state))
    deltas.push({ scope: 'mount', slot, state: components.get(slot) })
  }
  return deltas
}
