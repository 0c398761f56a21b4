import { MASK } from '../values/placeholder'

const PASSWORD_NAME = /pass(word|wd|code|phrase)|pwd|^pass$|secret/i
const QUERY_PARAMETER = /([?&])([^=&#\s]+)=([^&#\s]*)/g
/** A shorter password would match too much that is not one. */
const SHORTEST_DISTINCT = 4

export const isPasswordName = (name: string): boolean => PASSWORD_NAME.test(name)

/** Password fields that the page is known to have, whatever they are called. */
export interface KnownPasswords {
  names: string[]
  values: string[]
}

/** Finds passwords by the key they sit under, and then wherever else the same text turns up. */
export class Secrets {
  private readonly names: Set<string>
  private readonly values = new Set<string>()
  /** Those of one event, where even a single character is known to be the password. */
  private nearby = new Set<unknown>()

  constructor(known: KnownPasswords) {
    this.names = new Set(known.names)
    for (const value of known.values) this.learn(value)
  }

  private learn(value: unknown): void {
    if (typeof value === 'string' && value.length >= SHORTEST_DISTINCT) this.values.add(value)
  }

  private isName(key: unknown): boolean {
    return typeof key === 'string' && (this.names.has(key) || isPasswordName(key))
  }

  startEvent(): void {
    this.nearby = new Set()
  }

  readonly isSecret = (value: unknown, key: unknown): boolean => {
    if ((typeof value !== 'string' && typeof value !== 'number') || value === '') return false
    if (!this.isName(key)) return typeof value === 'string' && (this.values.has(value) || this.nearby.has(value))
    this.learn(value)
    this.nearby.add(value)
    return true
  }

  /** Masks passwords in the query of a URL or a route. */
  readonly maskQuery = (text: string): string =>
    text.replace(QUERY_PARAMETER, (whole: string, mark: string, name: string, value: string) =>
      this.isName(name) || this.values.has(value) ? `${mark}${name}=${MASK}` : whole,
    )
}
