// Secrets that their own text gives away, whatever they are called.
import type { Reason } from '../../protocol/masking'
import { MASK } from '../../values/reading/placeholder'

/** Not inside another word, though it may follow an escape such as `%20`. */
const START = '(?:(?<![\\w-])|(?<=%[0-9A-F]{2}))'
const GAP = '(?:[ +-]|%20)'

const KEYS = [
  '(?:[sr]k_(?:live|test)|whsec)_\\w{8,}', // Stripe
  'sk-(?=[a-z_-]{0,40}[A-Z\\d])[\\w-]{16,}', // OpenAI, Anthropic
  '(?:gh[pousr]|github_pat)_\\w{16,}|glpat-[\\w-]{16,}',
  '(?:xox[abeprs]|xapp)-[\\w-]{10,}|hooks\\.slack\\.com/services/[\\w/]{20,}',
  '(?:AKIA|ASIA)[A-Z\\d]{16}\\b', // AWS
  'AIza[\\w-]{30,}|ya29\\.[\\w.-]{20,}|GOCSPX-[\\w-]{20,}', // Google
  'SG\\.[\\w-]{16,}\\.[\\w-]{16,}', // SendGrid
  '(?:npm|hf|shpat|shpss|dop_v1|sb_secret)_[A-Za-z\\d]{24,}',
]

/** The first digits and the lengths that card networks use. A time in milliseconds has neither. */
const ISSUED = /^(4(\d{12}|\d{15}|\d{18})|(5\d|2[2-7]|35)\d{14}|3[47]\d{13}|3[0689]\d{12}(\d\d)?|6\d{15,18})$/

export const digitsOf = (card: string): string => card.replace(/%20|\D/g, '')

export function isCardNumber(text: string): boolean {
  const digits = digitsOf(text)
  if (!ISSUED.test(digits)) return false
  const luhn = [...digits].reverse().map((digit, at) => Number(digit) * (at % 2 ? 2 : 1))
  return luhn.reduce((sum, term) => sum + (term > 9 ? term - 9 : term), 0) % 10 === 0
}

function isUserAndPassword(base64: string): boolean {
  try {
    return /^[ -~]*:[ -~]+$/.test(atob(base64))
  } catch {
    return false
  }
}

interface Shape {
  reason: Reason
  pattern: RegExp
  confirm?(found: string): boolean
}

const SHAPES: Shape[] = [
  { reason: 'key', pattern: /-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----[\s\S]*?(?:-----END [A-Z ]{0,40}-----|$)/g },
  { reason: 'jwt', pattern: new RegExp(`${START}eyJ[\\w-]{8,}\\.[\\w-]*(?:\\.[\\w-]+){0,3}(?<!\\.)`, 'g') },
  {
    reason: 'bearer',
    pattern: /(?<=\bbearer(?: |%20|\+))[\w.~+/=%|-]{5,}[\w=]/gi,
    confirm: (found) => !/^[A-Z]?[a-z]{1,14}$/.test(found), // "Bearer authentication failed" is prose.
  },
  { reason: 'bearer', pattern: /(?<=\bBasic )[A-Za-z\d+/]{6,}={0,2}/g, confirm: isUserAndPassword },
  { reason: 'key', pattern: new RegExp(`${START}(?:${KEYS.join('|')})`, 'g') },
  {
    reason: 'card',
    pattern: new RegExp(
      `${START}(?<!\\d\\.)(?:\\d{13,19}|\\d{4}(?:${GAP}\\d{4}){3}|\\d{4}${GAP}\\d{6}${GAP}\\d{4,5})(?!\\w|\\.\\d)`,
      'g',
    ),
    confirm: isCardNumber,
  },
]
const SHORTEST = 13

/** Masks each secret that has a known shape, and reports it to `onFound`. */
export function maskShapes(text: string, onFound: (secret: string, reason: Reason) => void): string {
  if (text.length < SHORTEST) return text
  return SHAPES.reduce(
    (source, { reason, pattern, confirm }) =>
      source.replace(pattern, (found) => {
        if (confirm && !confirm(found)) return found
        onFound(found, reason)
        return MASK
      }),
    text,
  )
}
