import { isOfKind, textFilter } from '../../../src/history/filter'
import { type EventLog, indexFrom, type LogItem } from '../../model/event-log'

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
    const isFolded = (key: number): boolean => folded.has(key)
    for (let at = indexFrom(log.items, this.testedUpTo + 1); at < end; at++) {
      const item = log.items[at] as LogItem
      const { row } = item
      this.testedUpTo = item.key
      if ((kind && !isOfKind(row, kind)) || (matches && !matches(item.text))) continue
      if (folded.size === 0 || !item.under.some(isFolded)) this.items.push(item)
    }
    return this
  }
}
