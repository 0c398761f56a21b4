import { LIMITS } from '../limits'
import type { Entry, NewEntry } from './entry'

/** Roughly how many values an entry keeps alive. */
function weightOf(entry: Entry): number {
  const size = (value: unknown): number => (typeof value === 'string' ? 1 + (value.length >> 4) : 1)
  let weight = size(entry.payload)
  for (const delta of entry.deltas) {
    if (!('patch' in delta)) continue
    for (const change of delta.patch) {
      if (change.op === 'splice') weight += change.before.length + change.after.length
      else weight += size('before' in change ? change.before : change.after)
    }
  }
  return weight
}

/** The entries of one app, numbered without gaps. The oldest are dropped at the limit. */
export class Log {
  first = 1
  /** Dropped at the limit since the last clear. */
  dropped = 0
  private entries: (Entry | undefined)[] = []
  private head = 0
  private weight = 0

  constructor(
    private limit: number = LIMITS.historyDefault,
    private readonly weightLimit: number = LIMITS.historyValues,
  ) {}

  get size(): number {
    return this.entries.length - this.head
  }

  get last(): number {
    return this.first + this.size - 1
  }

  append(fields: NewEntry): Entry {
    const entry = fields as Entry
    entry.seq = this.last + 1
    this.entries.push(entry)
    this.weight += weightOf(entry)
    this.trim()
    return entry
  }

  setLimit(limit: number): void {
    this.limit = limit
    this.trim()
  }

  private trim(): void {
    while (this.size > this.limit || (this.weight > this.weightLimit && this.size > 1)) {
      this.weight -= weightOf(this.entries[this.head] as Entry)
      this.entries[this.head++] = undefined
      this.first++
      this.dropped++
    }
    if (this.head > 1_000 && this.head > this.size / 4) {
      this.entries = this.entries.slice(this.head)
      this.head = 0
    }
  }

  find(seq: number): Entry | undefined {
    return seq < this.first ? undefined : this.entries[this.head + seq - this.first]
  }

  get(seq: number): Entry {
    const entry = this.find(seq)
    if (entry) return entry
    throw new Error(seq > this.last ? `There is no event ${seq}` : `Event ${seq} was dropped from the history`)
  }

  after(seq: number, most = Number.POSITIVE_INFINITY): Entry[] {
    const from = this.head + Math.max(0, seq + 1 - this.first)
    return this.entries.slice(from, from + most) as Entry[]
  }

  clear(): void {
    this.first = this.last + 1
    this.entries = []
    this.head = 0
    this.weight = 0
    this.dropped = 0
  }
}
