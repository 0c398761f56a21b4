import type { Entry } from '../../../history/entry'
import type { Reads } from '../../../vio/reads/tracker'

/** Knows which top-level keys of the store have changed since each component last rendered. */
export class StoreChanges {
  private clock = 0
  private readonly changedAt = new Map<string, number>()
  private readonly renderedAt = new Map<string, number>()
  /** The last change that no read shows: a key that came or went, or one that the diff may have missed. */
  private unclearAt = 0
  private navigatedAt = 0

  noteEvent({ deltas, doubt, kind }: Entry): void {
    const now = ++this.clock
    if (doubt && kind === 'store') this.unclearAt = now
    for (const delta of deltas) {
      if (delta.scope === 'route') this.navigatedAt = now
      if (delta.scope !== 'store') continue
      for (const { op, path } of delta.patch) {
        if (typeof path[0] === 'string') this.changedAt.set(path[0], now)
        if (path.length === 0 || (path.length === 1 && (op === 'add' || op === 'remove'))) this.unclearAt = now
      }
    }
  }

  /** The changed keys that a render read. `certain`: nothing else that it could get from Vio has changed. */
  noteRender(id: string, reads: Reads | undefined): { keys: string[]; certain: boolean } {
    const since = this.renderedAt.get(id) ?? 0
    this.renderedAt.set(id, this.clock)
    const keys = [...(reads?.keys ?? [])].filter((key) => (this.changedAt.get(key) ?? 0) > since)
    const unclear = !reads || reads.partial || (reads.keys && this.unclearAt > since) || this.navigatedAt > since
    return { keys, certain: !unclear }
  }
}
