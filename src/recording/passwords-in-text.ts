import { MASK } from '../values/reading/placeholder'

/** A shorter password would match too much that is not one. */
const SHORTEST_DISTINCT = 4
/** `admin` or `1234` can as well be a name in the app, or part of another word. */
const ORDINARY = /^(\p{L}{1,8}|\d{1,8})$/u
const WORD_CHARACTER = /[\p{L}\p{N}]/u

/** Ways that a text names a password: what comes before it, with the name if there is one, and the password. */
const NAMINGS = [
  { sign: '=', opener: /(?<=^|[?&#;\s])([^=&#?;\s]{1,100})=/g, value: /[^&#\s]+/y },
  { sign: '":', opener: /"([^"\\]{1,100})":\s?"/g, value: /(?:[^"\\]|\\.){1,10000}/y },
  { sign: '@', opener: /:\/\/[^/:@\s]{0,100}:/g, value: /[^/?#\s]{1,1000}(?=@)/y },
]

/** Masks `password=…`, `"password":"…"` and `https://user:…@`, and reports each to `onFound`. */
export function maskNamed(text: string, isName: (name: string) => boolean, onFound: (value: string) => void): string {
  return NAMINGS.reduce((source, { sign, opener, value }) => {
    if (!source.includes(sign)) return source
    let [masked, from] = ['', 0]
    for (const match of source.matchAll(opener)) {
      if (match.index < from || (match[1] !== undefined && !isName(match[1]))) continue
      const start = match.index + match[0].length
      value.lastIndex = start
      const [found] = value.exec(source) ?? []
      if (!found) continue
      onFound(found)
      masked += source.slice(from, start) + MASK
      from = start + found.length
    }
    return masked + source.slice(from)
  }, text)
}

/** A password as it is, and as a URL, a form and JSON write it. */
function spellingsOf(password: string): string[] {
  const whole = password.toWellFormed()
  const inForm = new URLSearchParams([['', whole]]).toString().slice(1)
  return [password, encodeURIComponent(whole), encodeURI(whole), inForm, JSON.stringify(password).slice(1, -1)]
}

/** Finds known passwords inside longer text. The cost follows the text, however many passwords there are. */
export class PasswordIndex {
  private readonly spellings = new Set<string>()
  private readonly firstCodes = new Set<number>()
  /** Longest first, so that a half-typed password does not leave the rest of the full one showing. */
  private readonly lengthsByStart = new Map<string, number[]>()

  add(password: string): void {
    if (password.trim().length < SHORTEST_DISTINCT || this.has(password)) return
    for (const spelling of spellingsOf(password)) {
      const start = spelling.slice(0, SHORTEST_DISTINCT)
      const lengths = new Set(this.lengthsByStart.get(start)).add(spelling.length)
      this.spellings.add(spelling)
      this.firstCodes.add(spelling.charCodeAt(0))
      this.lengthsByStart.set(
        start,
        [...lengths].sort((a, b) => b - a),
      )
    }
  }

  has(text: string): boolean {
    return this.spellings.has(text)
  }

  /** An ordinary word is masked only where it stands alone, and never `inName`: the app's names must still work. */
  mask(text: string, inName = false): string {
    if (this.spellings.size === 0) return text
    let [masked, from] = ['', 0]
    for (let at = 0; at <= text.length - SHORTEST_DISTINCT; at++) {
      if (!this.firstCodes.has(text.charCodeAt(at))) continue
      const length = this.lengthsByStart.get(text.slice(at, at + SHORTEST_DISTINCT))?.find((each) => {
        const found = text.slice(at, at + each)
        if (found.length < each || !this.has(found)) return false
        return !ORDINARY.test(found) || !(inName || WORD_CHARACTER.test(text.charAt(at - 1) + text.charAt(at + each)))
      })
      if (!length) continue
      if (at >= from) masked += text.slice(from, at) + MASK
      from = Math.max(from, at + length)
    }
    return masked + text.slice(from)
  }
}
