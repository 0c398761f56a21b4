import { mapWorld, rewind, routeEntryAt, statesOfDeparted } from '../../../history/world'
import type { Recorder } from '../../core/recorder'
import type { Scene, Stage } from './stage'

/** How far back to look for a state that renders. */
const MOST_RETREATS = 10

/** Shows a world of the page's own history, the one after `seq`, and returns what is off. */
export function showAsItWas(
  stage: Stage,
  { log, world: present, mirror }: Recorder,
  seq: number,
  given: Scene,
): string[] {
  const restore = (value: unknown, drafted?: WeakSet<object>): unknown =>
    mirror.restore(value, { drafted, live: 'as it is' })
  const departed = new Map([...statesOfDeparted(log, seq)].map(([slot, state]) => [slot, restore(state)]))
  const scene = { ...given, departed, exact: true }
  const { notes, failure } = stage.show(scene)
  if (failure === undefined) return notes
  // A render that throws leaves the page, and its components, as the last good one made them. So show that one first.
  const from = routeEntryAt(log, seq)?.seq ?? log.first - 1
  const changes = log.after(from, seq - from).filter(({ kind }) => kind === 'store' || kind === 'state')
  for (const change of changes.slice(-MOST_RETREATS).toReversed()) {
    const { world, copies } = rewind(log, present, change.seq - 1)
    if (stage.show({ world: mapWorld(world, (value) => restore(value, copies)), exact: true }).failure === undefined)
      break
  }
  return changes.length > 0 ? stage.show(scene).notes : notes
}
