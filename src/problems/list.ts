import { LIMITS } from '../limits'
import type { Finding, Problem, ProblemKind } from '../protocol/problems'

interface Item {
  id: number
  finding: Finding
  count: number
  seq?: number
  /** The reading of `clock` when it last happened. */
  at: number
}

export interface Occurrence {
  seq?: number
  /** What tells it from others of its kind, where its words would not do. */
  subject?: string
}

/** Errors that differ only by a number, such as an id, are one problem. */
function keyOf({ kind, title, message = '', frames }: Finding, subject: string | undefined): string {
  const top = message ? frames?.[0] : undefined
  return `${kind} ${subject ?? `${title} ${message.replace(/\d+/g, '')} ${top?.url}:${top?.line}:${top?.column}`}`
}

/** The problems of one app, in the order that they first came. Repeats are counted. */
export class ProblemList {
  /** Goes up whenever a problem happens. */
  clock = 0
  /** How many occurrences found no room. */
  dropped = 0
  /** Suspicions of these kinds are kept, but not shown. */
  muted: readonly string[] = []
  private readonly items = new Map<string, Item>()

  /** Something has happened, perhaps not for the first time. */
  add(finding: Finding, { seq, subject }: Occurrence = {}): void {
    const key = keyOf(finding, subject)
    const known = this.items.get(key)
    const at = ++this.clock
    if (known) Object.assign(known, { finding, count: known.count + 1, seq, at })
    else if (this.fits(finding)) this.items.set(key, { id: at, finding, count: 1, seq, at })
    else this.dropped++
  }

  /** Something is the case. To see it again is no repeat. */
  note(finding: Finding, subject?: string): void {
    const known = this.items.get(keyOf(finding, subject))
    // Its component may have been mounted anew.
    if (known) known.finding.component &&= finding.component
    else if (this.fits(finding)) this.add(finding, { subject })
  }

  private fits({ kind }: Finding): boolean {
    let ofKind = 0
    for (const { finding } of this.items.values()) if (finding.kind === kind) ofKind++
    return ofKind < LIMITS.problemsOfKind
  }

  private isMuted({ finding }: Item): boolean {
    return finding.suspicion === true && this.muted.includes(finding.kind)
  }

  get count(): number {
    return [...this.items.values()].filter((item) => !this.isMuted(item)).length
  }

  /** Those that have happened since the clock read `since`. */
  read(since = 0): Problem[] {
    return [...this.items.values()]
      .filter((item) => item.at > since && !this.isMuted(item))
      .map(({ finding, id, count, seq }) => ({ ...finding, id, count, seq }))
  }

  /** The kind of each problem that is muted. */
  hidden(): ProblemKind[] {
    return [...this.items.values()].filter((item) => this.isMuted(item)).map(({ finding }) => finding.kind)
  }

  clear(): void {
    this.items.clear()
    this.dropped = 0
  }
}
