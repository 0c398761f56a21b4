import type { World } from '../../../history/entry'
import { someOf } from '../../../limits'
import { type Dictionary, isRecord } from '../../../values/reading/kind'
import type { Mounted } from '../../../vio/app'
import { matchSlots } from '../../../vio/slots/match'
import { slotLabel } from '../../../vio/slots/names'

export const sameEntries = (a: Dictionary, b: Dictionary): boolean =>
  Object.keys(a).length === Object.keys(b).length && Object.keys(a).every((key) => Object.is(a[key], b[key]))

function note(slots: string[], sentence: (names: string) => string): string[] {
  if (slots.length === 0) return []
  return [sentence(someOf(slots.map(slotLabel)))]
}

/** Says in words how the mounted components differ from those of a world. Unless `exact`, others may be there too. */
export function differencesFrom({ components }: World, mounted: Mounted[], exact: boolean): string[] {
  const { saved, doubtful } = matchSlots(components, mounted)
  const found = new Set(saved.values())
  const slotsOf = (test: (component: Mounted) => boolean): string[] =>
    exact ? mounted.filter(test).map(({ slot }) => slot) : []
  const changed = (component: Mounted): boolean => {
    const state = components.get(saved.get(component) ?? '')
    return isRecord(state) && !sameEntries(state, component.state)
  }
  return [
    ...note(
      [...components.keys()].filter((slot) => !found.has(slot)),
      (names) => `The state of ${names} could not be restored: no such component exists now.`,
    ),
    ...note(
      doubtful.map(({ slot }) => slot),
      (names) => `${names} may show a neighbour's state, because the history cannot tell them apart.`,
    ),
    ...note(slotsOf(changed), (names) => `The state of ${names} could not be restored: it changes at every render.`),
    ...note(
      slotsOf((component) => !saved.has(component)),
      (names) => `The page shows ${names}, which the history does not have at this point.`,
    ),
  ]
}
