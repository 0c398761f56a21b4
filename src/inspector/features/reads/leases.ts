import type { Undo } from '../../../wrap'

/** The panel asks every second while an answer is on show. */
const LEASE_MS = 3_000

/** Holds things for as long as they keep being asked for, so that a link that drops leaves nothing behind. */
export class Leases {
  private readonly held = new Map<unknown, { release: Undo; timer: ReturnType<typeof setTimeout> }>()

  renew(key: unknown, take: () => Undo): void {
    const lease = this.held.get(key)
    clearTimeout(lease?.timer)
    this.held.set(key, { release: lease?.release ?? take(), timer: setTimeout(() => this.end(key), LEASE_MS) })
  }

  private end(key: unknown): void {
    const lease = this.held.get(key)
    this.held.delete(key)
    clearTimeout(lease?.timer)
    lease?.release()
  }

  endAll(): void {
    for (const key of this.held.keys()) this.end(key)
  }
}
