import { textFilter } from '../../src/history/filter'
import { type EventLog, indexFrom, type LogItem } from '../model/event-log'

export interface RowFilter {
  query: string
  kind: string
  pausedAt: number | null
  folded: ReadonlySet<number>
}

/** The rows of a log that pass a filter. As events arrive, only the new ones are tested. */
export class VisibleRows {
  items: LogItem[] = []
  /** How many rows have left the front. */
  shifted = 0
  private testedUpTo = 0
  private inputs: unknown[] = []

  update(log: EventLog, { query, kind, pausedAt, folded }: RowFilter): this {
    const inputs = [log, log.rewrites, query, kind, folded]
    if (inputs.some((input, at) => input !== this.inputs[at])) Object.assign(this, { inputs, items: [], testedUpTo: 0 })
    this.shifted += this.items.splice(0, indexFrom(this.items, log.items[0]?.key ?? Number.POSITIVE_INFINITY)).length
    const matches = query.trim() === '' ? undefined : textFilter(query)
    const end = pausedAt === null ? log.items.length : indexFrom(log.items, pausedAt + 1)
    for (let at = indexFrom(log.items, this.testedUpTo + 1); at < end; at++) {
      const item = log.items[at] as LogItem
      const { row } = item
      this.testedUpTo = item.key
      if ((kind && row.kind !== kind) || (matches && !matches(item.text))) continue
      if (folded.size === 0 || !isFolded(log, at, folded)) this.items.push(item)
    }
    return this
  }
}

/** The batch or the cause that a row sits under. A session's rows are numbered without gaps. */
function parentIndex(log: EventLog, at: number): number | undefined {
  const { row } = log.items[at] as LogItem
  const index = row.parent === undefined ? -1 : at - (row.seq - row.parent)
  return index >= 0 && index < at ? index : undefined
}

function isFolded(log: EventLog, from: number, folded: ReadonlySet<number>): boolean {
  for (let at = parentIndex(log, from); at !== undefined; at = parentIndex(log, at)) {
    if (folded.has((log.items[at] as LogItem).key)) return true
  }
  return false
}

export function depthOf(log: EventLog, item: LogItem): number {
  let depth = 0
  for (let at = parentIndex(log, indexFrom(log.items, item.key)); at !== undefined; at = parentIndex(log, at)) depth++
  return depth
}
