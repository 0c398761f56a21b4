import type { Entry } from '../../../history/entry'
import { isStackOverflow, type Thrown } from '../../../problems/thrown'
import { updateLoop } from '../../../problems/wording/components'
import { ownValue } from '../../../values/reading/kind'
import type { Core } from '../../core/core'

const LOOKED_AT = 60
const MOST_STEPS = 6
const RECENT_MS = 2_000

function stepOf({ kind, label, type }: Entry): string[] {
  if (kind === 'state') return [`setState of ${label}`]
  if (kind === 'store') return [label]
  return kind === 'custom' || type === 'route:change' ? [type] : []
}

/** For an error that ends something endless: the update loop, if the last events show one. */
export function loopReport({ recorder, faults }: Pick<Core, 'recorder' | 'faults'>, thrown: Thrown) {
  const { log } = recorder
  const tail = log.after(log.last - LOOKED_AT)
  const steps = [...new Set(tail.flatMap(stepOf))].sort()
  const isBusy = tail.length === LOOKED_AT && Date.now() - (tail[0] as Entry).time < RECENT_MS
  if (!isBusy || steps.length === 0 || steps.length > MOST_STEPS) return undefined
  // The recorder ran on the same full stack. That is this failure, and not one of the inspector's.
  faults.splice(0, faults.length, ...faults.filter((fault) => !isStackOverflow(fault)))
  if (!recorder.source.isAside) recorder.reconcile('The last turn of an update loop.')
  const setter = tail.findLast(({ kind }) => kind === 'state')
  const component = setter && { name: setter.label, id: String(ownValue(setter.payload, 'id')) }
  return { type: 'update:error', finding: { ...updateLoop(steps, component), ...thrown }, id: component?.id }
}
