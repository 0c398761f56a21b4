// What differs from one run of an app to the next, so that a test must not expect it.
import { isRecord, kindOf } from '../../values/reading/kind'
import { MASK } from '../../values/reading/placeholder'

const ID_KEY = /^_?(id|ids|uid|uuid|guid|key|nonce|seed)$|[a-z](Id|ID)s?$|_ids?$/
const TIME_KEY = /^(time|timestamp|now|created|updated|modified|elapsed)$|[a-z](At|Time|Timestamp)$|_(at|time)$/
const ID_OR_TIME = [
  /\d{9}/,
  /\b[\da-f]{8}-[\da-f]{4}-/i,
  /\b\d{1,2}:\d\d|T\d\d:\d\d/,
  /\b\d{4}-\d\d-\d\d\b|\b\d{1,2}[./]\d{1,2}[./]\d{4}\b/,
  /\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.? \d{1,2}\b/i,
  /\bago\b|\bjust now\b/i,
  // Letters and digits that alternate, as in a random id.
  /[a-z]+\d+[a-z]+\d|\d+[a-z]+\d+[a-z]/i,
]
const DEEPEST = 20
const MOST_IDS = 20

export type IdPath = (string | number)[]

export class Volatility {
  /** `typed` is what the person entered. However it looks, a test enters the same. */
  constructor(private readonly typed: ReadonlySet<string>) {}

  /** An id, a time or a secret, going by its looks. */
  differs(value: unknown): boolean {
    if (typeof value !== 'string' && typeof value !== 'number') return kindOf(value) === 'date'
    const text = String(value)
    return text.includes(MASK) || (!this.typed.has(text) && ID_OR_TIME.some((shape) => shape.test(text)))
  }

  /** As `differs`, but also going by the key that the value is under. */
  differsAt(key: string, value: unknown): boolean {
    const named = (typeof value === 'string' || typeof value === 'number') && (ID_KEY.test(key) || TIME_KEY.test(key))
    return this.differs(value) || (named && value !== '' && !this.typed.has(String(value)))
  }

  /** The ids in a payload that the app made up, and where the store has each, so that a test can look up its own. */
  idsIn(payload: unknown, store: unknown): Map<unknown, IdPath> {
    const parts = Array.isArray(payload) || kindOf(payload) === 'object' ? Object.values(payload as object) : [payload]
    const ids = new Map<unknown, IdPath>()
    for (const part of parts.slice(0, MOST_IDS)) {
      const path = this.pathOfId(store, part)
      if (path) ids.set(part, path)
    }
    return ids
  }

  private pathOfId(store: unknown, id: unknown): IdPath | undefined {
    if (typeof id === 'object' || !(this.differs(id) || (typeof id === 'string' && id.length >= 8))) return undefined
    const seen = new Set<unknown>()
    const search = (value: unknown, depth: number): IdPath | undefined => {
      if (!(Array.isArray(value) || isRecord(value)) || seen.has(value) || depth > DEEPEST) return undefined
      seen.add(value)
      for (const [key, item] of Object.entries(value)) {
        const rest = item === id && ID_KEY.test(key) ? [] : search(item, depth + 1)
        if (rest) return [Array.isArray(value) ? Number(key) : key, ...rest]
      }
      return undefined
    }
    return search(store, 0)
  }
}
