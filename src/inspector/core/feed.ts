import type { Entry } from '../../history/entry'
import type { Log } from '../../history/log'
import { rowOf } from '../../history/rows'
import { LIMITS } from '../../limits'
import type { Cursor, News } from '../../protocol/areas/view'
import type { Undo } from '../../wrap'

const MOST_WAITERS = 16
const MOST_REVISIONS = 10_000

/**
 * Hands rows to clients that ask with a cursor. Nothing is queued for them: a slow or
 * disconnected client just reads on from the log, and a row is only built when it is sent.
 */
export class Feed {
  private waiters: (() => void)[] = []
  private waking = false
  /** Unlike a timer or an animation frame, a message is not held back in a hidden tab. */
  private readonly channel = new MessageChannel()
  private revised: number[] = []
  private revision = 0

  constructor(private readonly log: Log) {
    this.channel.port1.onmessage = () => this.wake()
  }

  private wake(): void {
    this.waking = false
    for (const waiter of this.waiters.splice(0)) waiter()
  }

  notify(): void {
    if (this.waking || this.waiters.length === 0) return
    this.waking = true
    this.channel.port2.postMessage(0)
  }

  /** Says that an entry has changed or, with none, that the log's bounds have. */
  revise(entry?: Entry): void {
    this.revision++
    this.revised.push(entry?.seq ?? 0)
    if (this.revised.length > 2 * MOST_REVISIONS) this.revised = this.revised.slice(-MOST_REVISIONS)
    this.notify()
  }

  /** Calls `waiter` once, in a task of its own after the next change, unless the returned function is called first. */
  afterChange(waiter: () => void): Undo {
    // A client that timed out or left never collects its answer.
    const oldest = this.waiters.length >= MOST_WAITERS ? this.waiters.shift() : undefined
    if (oldest) queueMicrotask(oldest)
    this.waiters.push(waiter)
    return () => {
      this.waiters = this.waiters.filter((each) => each !== waiter)
    }
  }

  isCurrent({ after, revision }: Cursor): boolean {
    return after >= this.log.last && revision >= this.revision
  }

  read({ after, revision }: Cursor): News {
    const { log } = this
    const base = this.revision - this.revised.length
    const from = Math.min(Math.max(revision, base), this.revision)
    const seqs = this.revised.slice(from - base, from - base + LIMITS.rowsPerMessage)
    const revised = seqs.flatMap((seq) => (seq <= after && log.find(seq)) || []).map(rowOf)
    return {
      rows: log.after(after, LIMITS.rowsPerMessage).map(rowOf),
      revised: revised.length > 0 ? revised : undefined,
      revision: from + seqs.length,
      first: log.first,
      last: log.last,
      dropped: log.dropped,
    }
  }

  dispose(): void {
    this.wake()
    this.channel.port1.close()
  }
}
