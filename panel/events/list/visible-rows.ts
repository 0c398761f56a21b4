import { isOfKind, textFilter } from '../../../src/history/filter'
import { type EventLog, indexFrom, type LogItem } from '../../model/event-log'
import { type Folding, isFolded } from './folding'

export interface RowFilter {
  query: string
  kind: string
  pausedAt: number | null
  folding: Folding
}

/** The rows of a log that pass a filter. As events arrive, only the new ones are tested. */
export class VisibleRows {
  items: LogItem[] = []
  /** How many rows have left the front. */
  shifted = 0
  private testedUpTo = 0
  /** The folded groups on show. One that the filter hides could not be opened, so it hides nothing. */
  private closed = new Set<number>()
  private inputs: unknown[] = []

  update(log: EventLog, { query, kind, pausedAt, folding }: RowFilter): this {
    const inputs = [log, log.rewrites, query, kind, folding]
    if (inputs.some((input, at) => input !== this.inputs[at]))
      Object.assign(this, { inputs, items: [], testedUpTo: 0, closed: new Set() })
    this.shifted += this.items.splice(0, indexFrom(this.items, log.items[0]?.key ?? Number.POSITIVE_INFINITY)).length
    for (const key of this.closed) {
      if (key >= (log.items[0]?.key ?? Number.POSITIVE_INFINITY)) break
      this.closed.delete(key)
    }
    const matches = query.trim() === '' ? undefined : textFilter(query)
    const end = pausedAt === null ? log.items.length : indexFrom(log.items, pausedAt + 1)
    const isClosed = (key: number): boolean => this.closed.has(key)
    for (let at = indexFrom(log.items, this.testedUpTo + 1); at < end; at++) {
      const item = log.items[at] as LogItem
      const { row } = item
      this.testedUpTo = item.key
      if ((kind && !isOfKind(row, kind)) || (matches && !matches(item.text))) continue
      if (this.closed.size > 0 && item.under.some(isClosed)) continue
      this.items.push(item)
      if (isFolded(folding, item.key)) this.closed.add(item.key)
    }
    return this
  }
}
