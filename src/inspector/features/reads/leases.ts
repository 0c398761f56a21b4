import type { Undo } from '../../../wrap'

/** The panel asks every second while an answer is on show. */
const LEASE_MS = 3_000

interface Lease {
  release: Undo
  until: number
  timer?: ReturnType<typeof setTimeout>
}

/** Holds things for as long as they keep being asked for, so that a link that drops leaves nothing behind. */
export class Leases {
  private readonly held = new Map<unknown, Lease>()

  /** It only moves the end, as setting a timer is slow while DevTools is open. */
  renew(key: unknown, take: () => Undo): void {
    const lease = this.held.get(key) ?? { release: take(), until: 0 }
    lease.until = performance.now() + LEASE_MS
    this.held.set(key, lease)
    if (lease.timer === undefined) this.endWhenDue(key, lease)
  }

  private endWhenDue(key: unknown, lease: Lease): void {
    const left = lease.until - performance.now()
    if (left > 0) lease.timer = setTimeout(() => this.endWhenDue(key, lease), left)
    else this.end(key)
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
