import { ownValue } from '../values/reading/kind'
import type { EncodeOptions } from '../values/saving/encode'
import { maskNamed, PasswordIndex } from './passwords-in-text'

const PASSWORD_NAME = /pass[_-]?(word|wd|code|phrase)|pwd|^pass$|secret(?!ar)/i
/** Keys that say nothing themselves, as in `password: { value }`. */
const HOLDER = /^(value|text|current|old|new|next|prev|previous|confirm|confirmation|repeat)$/i
/** Keys that name the `value` beside them, as in `{ field: 'password', value }`. */
const NAMERS = ['name', 'field', 'key', 'type']

export const isPasswordName = (name: string): boolean => PASSWORD_NAME.test(name)

/** Password fields that the page is known to have, whatever they are called. */
export interface KnownPasswords {
  names: string[]
  values: string[]
}

/** What a password taken from a URL or from JSON may have been before it was escaped. */
function unescaped(text: string): string[] {
  const fromUrl = new URLSearchParams(`v=${text.replaceAll('&', '%26')}`).get('v') ?? text
  try {
    return [text, fromUrl, JSON.parse(`"${text}"`)]
  } catch {
    return [text, fromUrl]
  }
}

/** Finds passwords by the key they sit under, and then wherever else the same text turns up. */
export class Secrets implements EncodeOptions {
  private readonly names: Set<string>
  private readonly index = new PasswordIndex()
  /** Those of one event, where even a single character is known to be the password. */
  private nearby = new Set<unknown>()
  private learning = true
  private readonly maskedKeys = new Map<string, string>()
  private readonly keysMaskedAs = new Map<string, number>()

  constructor(known: KnownPasswords) {
    this.names = new Set(known.names)
    for (const value of known.values) this.learn(value)
  }

  private learn(value: string): void {
    if (this.learning) this.index.add(value)
  }

  private readonly isName = (key: unknown): boolean =>
    typeof key === 'string' && (this.names.has(key) || isPasswordName(key))

  startEvent(): void {
    this.nearby = new Set()
  }

  /** From here on a key is always masked the same way, so that the paths of patches still lead to it. */
  stopLearning(): void {
    this.learning = false
  }

  readonly keyFor = (key: unknown, outer: unknown, owner?: object): unknown => {
    if (typeof key === 'string' && !HOLDER.test(key)) return key
    if (this.isName(outer)) return outer
    return (key === 'value' && NAMERS.map((namer) => ownValue(owner, namer)).find(this.isName)) || key
  }

  readonly isSecret = (value: unknown, key: unknown): boolean => {
    if ((typeof value !== 'string' && typeof value !== 'number') || value === '') return false
    if (!this.isName(key)) return this.index.has(String(value)) || this.nearby.has(value)
    this.learn(String(value))
    if (typeof value === 'string') this.nearby.add(value)
    return true
  }

  private mask(text: string, inName: boolean): string {
    const learnAll = (found: string): void => {
      for (const password of unescaped(found)) this.learn(password)
    }
    // Known passwords go first: one that holds a space or an ampersand would otherwise be masked only in part.
    return maskNamed(this.learning ? text : this.index.mask(text, inName), this.isName, learnAll)
  }

  readonly maskText = (text: string): string => this.mask(text, false)

  /** For a key, or another name that the app looks things up by. Names that would come out the same are numbered. */
  readonly maskKey = (key: string): string => {
    const masked = this.mask(key, true)
    if (masked === key || this.learning) return masked
    if (!this.maskedKeys.has(key)) {
      const nth = (this.keysMaskedAs.get(masked) ?? 0) + 1
      this.keysMaskedAs.set(masked, nth)
      this.maskedKeys.set(key, nth === 1 ? masked : `${masked} (${nth})`)
    }
    return this.maskedKeys.get(key) as string
  }
}
