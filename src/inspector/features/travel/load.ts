import { someOf } from '../../../limits'
import type { Params } from '../../../protocol/commands'
import { reuse } from '../../../values/changing/edit'
import { findSlot } from '../../../values/reading/children'
import { formatPath } from '../../../values/reading/path'
import { decode } from '../../../values/saving/decode'
import type { VioApp } from '../../../vio/app'
import { liveWorld } from '../../core/recorder'
import type { TimeTravel } from './time-travel'

/** Makes a saved state the app's present, and returns what could not be restored. */
export function loadState(
  app: VioApp,
  travel: TimeTravel,
  { store, components, route }: Params<'travel.load'>,
): string[] {
  travel.resume()
  const live = liveWorld(app, null)
  const kept: string[] = []
  const load = (encoded: unknown, current: unknown, root: string): unknown =>
    reuse(
      current,
      decode(encoded, {
        substitute({ reason }, path) {
          kept.push(formatPath(path, root))
          return findSlot(current, path)?.value ?? (reason === 'masked' ? '' : undefined)
        },
      }),
    )
  const states = components.map(([slot, state]): [string, unknown] => [
    slot,
    load(state, live.components.get(slot), slot),
  ])
  const notes = travel.adopt(
    { store: load(store, live.store, 'store'), components: new Map(states), route },
    'Loaded a state from a recording.',
  )
  if (kept.length > 0)
    notes.push(`These values were masked or not saved, so they were left as the app had them: ${someOf(kept)}.`)
  return notes
}
