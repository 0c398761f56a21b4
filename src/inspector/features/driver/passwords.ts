import { isPassword } from '../../../elements/accessible'
import { isPasswordName } from '../../../recording/secrets/names'
import { isObject } from '../../../values/reading/kind'
import { toJson } from '../../../values/saving/json'
import { writeJson } from '../../../write-json'
import { HIDDEN } from './lines'

const MOST_KEPT = 50
/** A shorter password is hidden only where it is the whole text, or it would blot out every word. */
const SHORTEST_IN_TEXT = 4
const VALUE = { maxChars: 4_000 }

/** Keeps what was typed in the page's password fields out of the events and values that a step reports. */
export class Passwords {
  private values: string[] = []
  private readonly names = new Set<string>()

  /** They are remembered, as a form is often gone by the time that its events are told. */
  learn(): void {
    for (const field of document.querySelectorAll<HTMLInputElement>('input, textarea')) {
      if (!isPassword(field)) continue
      for (const name of [field.name, field.id]) if (name) this.names.add(name)
      if (field.value && !this.values.includes(field.value))
        this.values = [...this.values, field.value].slice(-MOST_KEPT)
    }
  }

  hideIn(text: string): string {
    if (this.values.includes(text)) return HIDDEN
    return this.values
      .filter(({ length }) => length >= SHORTEST_IN_TEXT)
      .sort((a, b) => b.length - a.length)
      .reduce(
        (rest, value) => rest.replaceAll(value, HIDDEN).replaceAll(encodeURIComponent(value.toWellFormed()), HIDDEN),
        text,
      )
  }

  /** The value itself if it holds no password, and otherwise plain data to show in its place. */
  hide(value: unknown, path = ''): unknown {
    const isName = (key: string): boolean => isPasswordName(key) || this.names.has(key)
    const walk = (part: unknown, secret: boolean): unknown => {
      if (Array.isArray(part)) return part.map((item) => walk(item, secret))
      if (isObject(part))
        return Object.fromEntries(Object.entries(part).map(([key, item]) => [key, walk(item, secret || isName(key))]))
      if (typeof part === 'string') return secret && part ? HIDDEN : this.hideIn(part)
      return secret && typeof part === 'number' ? HIDDEN : part
    }
    if (value === undefined) return value
    const json = toJson(value, VALUE)
    const hidden = walk(json, path.split(/[./[\]"]/).some(isName))
    return writeJson(hidden) === writeJson(json) ? value : hidden
  }
}
