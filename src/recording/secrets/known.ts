import { MASK } from '../../values/reading/placeholder'

const START_LENGTH = 3
/** A shorter secret would match too much that is not one. */
const SHORTEST_DISTINCT = 4
const SHORTEST_BEGINNING = 8
/** `admin` or `1234` can as well be a name in the app, or part of another word. */
const ORDINARY = /^(\p{L}{1,8}|\d{1,8})$/u
const WORD_CHARACTER = /[\p{L}\p{N}]/u

/** A secret as it is, and as a URL, a form and JSON write it. */
function spellingsOf(secret: string): string[] {
  const whole = secret.toWellFormed()
  const inForm = new URLSearchParams([['', whole]]).toString().slice(1)
  return [secret, encodeURIComponent(whole), encodeURI(whole), inForm, JSON.stringify(secret).slice(1, -1)]
}

/** Finds known secrets inside longer text. The cost follows the text, however many secrets there are. */
export class KnownSecrets {
  private readonly spellings = new Set<string>()
  private readonly firstCodes = new Set<number>()
  /** Longest first, so that a half-typed password does not leave the rest of the full one showing. */
  private readonly lengthsByStart = new Map<string, number[]>()
  private readonly byBeginning = new Map<string, string[]>()

  /** What the user `chose` to mask is ordinary data: it may be as short as a first name, and its beginning is no secret. */
  add(secret: string, chose = false): void {
    if (secret.trim().length < (chose ? START_LENGTH : SHORTEST_DISTINCT) || this.has(secret)) return
    for (const spelling of spellingsOf(secret)) {
      const start = spelling.slice(0, START_LENGTH)
      const lengths = new Set(this.lengthsByStart.get(start)).add(spelling.length)
      this.spellings.add(spelling)
      this.firstCodes.add(spelling.charCodeAt(0))
      this.lengthsByStart.set(
        start,
        [...lengths].sort((a, b) => b - a),
      )
    }
    if (chose || secret.length <= SHORTEST_BEGINNING || secret.includes('://')) return
    const beginning = secret.slice(0, SHORTEST_BEGINNING)
    const alike = this.byBeginning.get(beginning)
    if (alike) alike.push(secret)
    else this.byBeginning.set(beginning, [secret])
  }

  has(text: string): boolean {
    return this.spellings.has(text)
  }

  private lengthAt(text: string, at: number, inName: boolean): number | undefined {
    return this.lengthsByStart.get(text.slice(at, at + START_LENGTH))?.find((each) => {
      const found = text.slice(at, at + each)
      if (found.length < each || !this.has(found)) return false
      return !ORDINARY.test(found) || !(inName || WORD_CHARACTER.test(text.charAt(at - 1) + text.charAt(at + each)))
    })
  }

  /** The text may end in a part of a secret: one that was half typed, or cut short for a label. */
  private lengthOfPartAt(text: string, at: number): number {
    const alike = this.byBeginning.get(text.slice(at, at + SHORTEST_BEGINNING))
    if (!alike) return 0
    const rest = text.slice(at, text.endsWith('…') ? -1 : undefined)
    return alike.some((secret) => secret.startsWith(rest)) && !/^[\p{L} ]{1,16}$/u.test(rest) ? rest.length : 0
  }

  /** An ordinary word is masked only where it stands alone, and never `inName`: the app's names must still work. */
  mask(text: string, inName = false): string {
    if (this.spellings.size === 0) return text
    let [masked, from] = ['', 0]
    for (let at = 0; at <= text.length - START_LENGTH; at++) {
      if (!this.firstCodes.has(text.charCodeAt(at))) continue
      const whole = this.lengthAt(text, at, inName) ?? 0
      const length =
        inName || at < from || at + whole === text.length ? whole : Math.max(whole, this.lengthOfPartAt(text, at))
      if (!length) continue
      if (at >= from) masked += text.slice(from, at) + MASK
      from = Math.max(from, at + length)
    }
    return masked + text.slice(from)
  }
}
