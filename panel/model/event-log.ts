import { signal } from '@preact/signals'
import { isOfKind, searchText } from '../../src/history/filter'
import type { News } from '../../src/protocol/areas/view'
import type { EventRow } from '../../src/protocol/shapes'

export interface LogItem {
  /** Grows with each item, across page loads. */
  key: number
  /** The session that recorded it. Only the present session can be asked for more. */
  app: string
  row: EventRow
  text: string
  /** The keys of the batches and causes that it sits under, outermost first. */
  under: readonly number[]
  /** How many rows sit under it, and how many of those are errors. */
  holds?: { rows: number; errors: number }
}

const DEEPEST = 8
const AT_TOP: readonly number[] = []

/** The index of the first item whose key is at least `key`. */
export function indexFrom(items: readonly LogItem[], key: number): number {
  let [low, high] = [0, items.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if ((items[middle] as LogItem).key < key) low = middle + 1
    else high = middle
  }
  return low
}

/** The panel's copy of a history: one summary row for each event. */
export class EventLog {
  /** Changed in place, for speed. `version` says when. */
  items: LogItem[] = []
  readonly version = signal(0)
  /** Counts changes other than adding at the end and dropping from the front. */
  rewrites = 0
  app = ''
  cursor = { after: 0, revision: 0 }
  /** The bounds of what the present session still holds. */
  first = 1
  last = 0
  private lastKey = 0
  private dropped = { inPage: 0, preserved: 0 }

  get droppedCount(): number {
    return this.dropped.inPage + this.dropped.preserved
  }

  private push(app: string, row: EventRow): void {
    const parent = row.parent === undefined ? undefined : this.find(row.parent)
    const under = parent ? [...parent.under, parent.key].slice(0, DEEPEST) : AT_TOP
    for (let above = parent; above; above = this.find(above.row.parent ?? 0)) {
      above.holds ??= { rows: 0, errors: 0 }
      above.holds.rows++
      if (isOfKind(row, 'error')) above.holds.errors++
      if (above.under.length === 0 || above.under.length >= DEEPEST) break
    }
    this.items.push({ key: ++this.lastKey, app, row, text: searchText(row), under })
  }

  private changed(): void {
    this.version.value = this.version.peek() + 1
  }

  /** Turns to another session. With a divider, the rows so far stay above it. */
  begin(app: string, divider?: string): void {
    // A page back from the cache sends its whole history again.
    this.items = divider ? this.items.filter((item) => item.app !== app) : []
    this.dropped = { inPage: 0, preserved: divider ? this.droppedCount : 0 }
    if (divider && this.items.length > 0)
      this.push('', { seq: 0, time: Date.now(), type: 'reload', kind: 'marker', label: divider })
    Object.assign(this, { app, cursor: { after: 0, revision: 0 }, first: 1, last: 0 })
    this.rewrites++
    this.changed()
  }

  /** The present session's rows are at the end, numbered without gaps. */
  find(seq: number): LogItem | undefined {
    const item = this.items[this.items.length - 1 - (this.cursor.after - seq)]
    return item?.app === this.app && item.row.seq === seq ? item : undefined
  }

  receive({ rows, revised = [], revision, first, last, dropped }: News, limit: number): void {
    for (const row of revised) {
      const item = this.find(row.seq)
      if (item) Object.assign(item, { row, text: searchText(row) })
    }
    if (revised.length > 0) this.rewrites++
    const stale = this.find(Math.min(first - 1, this.cursor.after))
    // Rows of earlier pages are older than any that the page dropped, so they go with them.
    if (stale) this.items.splice(0, indexFrom(this.items, stale.key) + 1)
    this.cursor = { after: Math.max(this.cursor.after, first - 1), revision }
    for (const row of rows) {
      if (row.seq <= this.cursor.after) continue
      this.push(this.app, row)
      this.cursor.after = row.seq
    }
    const excess = this.items.length - limit
    if (excess > 0)
      this.dropped.preserved += this.items.splice(0, excess).filter((item) => item.app !== this.app).length
    Object.assign(this, { first, last })
    this.dropped.inPage = dropped
    this.changed()
  }

  /** Removes the rows of earlier pages. The present page's go when it says that it has cleared them. */
  clearPreserved(all: boolean): void {
    this.items = all ? [] : this.items.filter((item) => item.app === this.app)
    this.dropped.preserved = 0
    this.rewrites++
    this.changed()
  }

  /** The newest items of the present session that pass a test, newest first. */
  latest(most: number, test: (row: EventRow) => boolean): LogItem[] {
    const found: LogItem[] = []
    for (let at = this.items.length - 1; at >= 0 && found.length < most; at--) {
      const item = this.items[at] as LogItem
      if (item.app !== this.app) break
      if (test(item.row)) found.push(item)
    }
    return found
  }
}

export const liveLog = new EventLog()
