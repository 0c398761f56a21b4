import type { Entry } from '../../../history/entry'
import { type Difference, differencesOf, lineOf, rowOf, summarize } from '../../../history/rows'
import { LIMITS } from '../../../limits'
import { clip, preview } from '../../../values/reading/preview'
import type { Passwords } from './passwords'

const VALUE_CHARS = 120
const MOST_IN_STEP = 30

/** `12 store:change add · total 0 → 7` */
export function eventLine(entry: Entry, passwords: Passwords): string {
  const hidden = (difference: Difference): Difference => {
    const copy = { ...difference }
    for (const side of ['before', 'after'] as const)
      if (side in copy && !copy.run) copy[side] = passwords.hide(copy[side], copy.where)
    return copy
  }
  const row = rowOf(entry)
  row.changes &&= differencesOf(entry)
    .slice(0, LIMITS.changesPerRow)
    .map((difference) => lineOf(hidden(difference), VALUE_CHARS))
  row.payload &&= preview(passwords.hide(entry.payload), VALUE_CHARS)
  return passwords.hideIn(`${row.seq} ${row.type} ${summarize(row)}`.trimEnd())
}

/** The events of one step. A navigation can mount hundreds of components, so a run of those is one line. */
export function stepLines(entries: Entry[], passwords: Passwords): string[] {
  const runs: [Entry, ...Entry[]][] = []
  for (const entry of entries) {
    const run = runs.at(-1)
    if (entry.kind === 'component' && run?.[0].type === entry.type) run.push(entry)
    else runs.push([entry])
  }
  const lines = runs.slice(0, MOST_IN_STEP).map((run) => {
    const [first] = run
    if (run.length === 1) return eventLine(first, passwords)
    const names = [...new Set(run.map(({ label }) => label))].join(', ')
    return `${first.seq} ${first.type} ×${run.length} ${clip(names, VALUE_CHARS)}`
  })
  const next = runs[MOST_IN_STEP]?.[0]
  return next ? [...lines, `… more: call vio_get_events with the cursor ${next.seq - 1}`] : lines
}
