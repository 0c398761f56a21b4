import { diff } from '../values/tracking/diff'
import type { NewEntry, World } from './entry'
import { Log } from './log'

export function entryOf(fields: Partial<NewEntry> = {}): NewEntry {
  return { time: 1_000, type: 'store:change', kind: 'store', label: 'add', payload: undefined, deltas: [], ...fields }
}

export function action(label: string, before: unknown, after: unknown, payload?: unknown): NewEntry {
  return entryOf({ label, payload, isAction: true, deltas: [{ scope: 'store', patch: diff(before, after) }] })
}

export const worldOf = (store: unknown): World => ({ store, components: new Map(), route: null })

/** A log of the actions that lead from each store to the next. */
export function logOf(stores: unknown[], limit?: number): Log {
  const log = new Log(limit)
  for (let at = 1; at < stores.length; at++) log.append(action(`step ${at}`, stores[at - 1], stores[at]))
  return log
}
