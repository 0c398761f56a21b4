import { LIMITS, plural } from '../limits'
import { oneLine } from '../problems/text'
import type { ChangeLine, EventRow } from '../protocol/shapes'
import type { Change } from '../values/changing/patch'
import { formatPath } from '../values/reading/path'
import { MASK } from '../values/reading/placeholder'
import { brief, clip, preview } from '../values/reading/preview'
import type { Delta, Entry } from './entry'

const SHORT = 80
const SUMMARY_CHANGES = 3
const LISTED_ITEMS = 20

/** One line of a diff. A side that is missing was, or is, not there. */
export interface Difference {
  where: string
  before?: unknown
  after?: unknown
  /** Each side is a run of items and not one value. */
  run?: boolean
}

function* spliceDifferences(change: Change & { op: 'splice' }, where: string): Generator<Difference> {
  const { of, index, before, after } = change
  if (before.length + after.length > LISTED_ITEMS) {
    const sides = { ...(before.length > 0 && { before }), ...(after.length > 0 && { after }) }
    yield { where: of === 'array' ? `${where}[${index}…]` : where, run: true, ...sides }
    return
  }
  for (const [side, items] of [
    ['before', before],
    ['after', after],
  ] as const) {
    for (const [offset, item] of items.entries()) {
      if (of === 'map' && Array.isArray(item)) yield { where: `${where}.get(${brief(item[0])})`, [side]: item[1] }
      else yield { where: of === 'array' ? `${where}[${index + offset}]` : where, [side]: item }
    }
  }
}

function* deltaDifferences(delta: Delta, entry: Entry): Generator<Difference> {
  if (delta.scope === 'route') yield { where: 'route', before: delta.from, after: delta.to }
  else if ('state' in delta) {
    if (entry.kind !== 'component')
      yield { where: delta.slot, [delta.scope === 'mount' ? 'after' : 'before']: delta.state }
  } else {
    const root = delta.scope === 'state' && delta.slot !== entry.slot ? delta.slot : ''
    for (const change of delta.patch) {
      const where = formatPath(change.path, root) || delta.scope
      if (change.op === 'splice') yield* spliceDifferences(change, where)
      else if (change.op === 'set') yield { where, before: change.before, after: change.after }
      else yield change.op === 'add' ? { where, after: change.after } : { where, before: change.before }
    }
  }
}

export function differencesOf(entry: Entry): Difference[] {
  const differences: Difference[] = []
  for (const delta of entry.deltas)
    for (const difference of deltaDifferences(delta, entry)) differences.push(difference)
  return differences
}

export function lineOf(difference: Difference, max: number = LIMITS.previewChars): ChangeLine {
  const side = (name: 'before' | 'after'): string | null => {
    if (!(name in difference)) return null
    const value = difference[name]
    return difference.run ? plural((value as unknown[]).length, 'item') : preview(value, max)
  }
  return [clip(difference.where, LIMITS.previewChars), side('before'), side('after')]
}

/** `"Ann" · textbox "Name" in SignUp`. The value comes first, where a narrow panel still shows it. */
function inputLabel({ label, inputs }: Entry): string {
  const { action, value, options, withheld } = inputs?.at(-1) ?? {}
  if (withheld) return `${MASK} · ${label}`
  const shown = options?.join(', ') ?? value
  if (shown === undefined) return label
  return `${action === 'press' || action === 'click' ? shown : preview(shown, SHORT)} · ${label}`
}

export function rowOf(entry: Entry): EventRow {
  const { seq, time, kind, parent, origin, doubt } = entry
  const bounded = (text: string): string => clip(text, LIMITS.previewChars)
  const row: EventRow = {
    seq,
    time,
    type: bounded(entry.type),
    kind,
    label: bounded(entry.label),
    parent,
    origin,
    doubt,
  }
  if (entry.failure) row.failure = bounded(oneLine(entry.failure))
  if (entry.slot !== undefined) row.slot = bounded(entry.slot)
  if (entry.payload !== undefined) row.payload = preview(entry.payload, SHORT)
  if (kind === 'input') row.label = bounded(inputLabel(entry))
  const differences = differencesOf(entry)
  if (differences.length > 0)
    row.changes = differences.slice(0, LIMITS.changesPerRow).map((each) => lineOf(each, SHORT))
  if (differences.length > LIMITS.changesPerRow) row.more = differences.length - LIMITS.changesPerRow
  return row
}

function describeLine([where, before, after]: ChangeLine): string {
  if (before === null) return `${where} + ${after}`
  return after === null ? `${where} − ${before}` : `${where} ${before} → ${after}`
}

/** `add · total 0 → 7` */
export function summarize(row: EventRow): string {
  if (row.kind === 'custom') return [row.label, row.payload].filter(Boolean).join(' · ')
  if (row.kind !== 'store' && row.kind !== 'state') return row.label
  const changes = row.changes ?? []
  const rest = changes.length - SUMMARY_CHANGES + (row.more ?? 0)
  const parts = changes.slice(0, SUMMARY_CHANGES).map(describeLine)
  if (rest > 0) parts.push(`${rest} more`)
  return `${row.label} · ${parts.join(', ') || (row.doubt ? 'no change seen' : 'no change')}`
}

/** Whether the row itself must say that its diff may be incomplete. */
export const isInDoubt = (row: EventRow): boolean => row.doubt === 'large' || (row.doubt !== undefined && !row.changes)
