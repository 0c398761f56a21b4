// What a name says about the value under it.

/**
 * How much a name gives away, from most to least. Under a `password` every value is secret, under a `credential`
 * all but plainly harmless ones, under `several` (tokens, cookies) all but words and numbers, and `near` a secret
 * name only what looks generated.
 */
export type Naming = 'password' | 'credential' | 'several' | 'near'

const PASSWORD = /pass[_ -]?(word|wd|code|phrase)|pwd|^pass$|secret(?!ar)/i
const CARD_CODE = /\b(cvv|cvc|csc|security code|pin code|otp|totp|one time code)$/
const KEY_KINDS = 'api|access|private|auth|signing|encryption|licen[cs]e|subscription|master|service|client|app'
const CREDENTIALS = [
  'token|jwt|bearer|authori[sz]ation|csrf|xsrf|credential|cookie',
  `\\b(x ?)?(${KEY_KINDS}) ?key|apikey`,
  '\\b(j|php)?sess(ion)? ?(id|key)?|\\bsid',
  '\\b(card|cc) ?(number|num|no)|\\bcredit ?card|\\b(auth|recovery|backup|verification) code',
].join('|')
const ENDS_IN_CREDENTIAL = new RegExp(`(${CREDENTIALS})( (value|header|string|str|hash|input|raw))?$`)
const ENDS_IN_SEVERAL = new RegExp(`(${CREDENTIALS})s$|\\bo?auth( header)?$`)
const HOLDS_CREDENTIAL = new RegExp(`(${CREDENTIALS}|\\bo?auth)s?\\b`)
/** A name that ends like this describes a secret, and does not hold it. */
const DESCRIBES =
  /\b(count|length|len|size|total|limit|max|min|used|left|remaining|attempts|type|kind|status|error|label|title|placeholder|strength|score|policy|expires|expiry|expiration|at|in|ttl|timeout|duration|time|date|url|uri|endpoint|name|email|version)$/
const COUNTS = /^(max|min|num|total|count)\b/
/** Keys that say nothing themselves, as in `password: { value }`. */
const HOLDER = /^(value|text|current|old|new|next|prev|previous|confirm|confirmation|repeat)$/i
/** The keys that hold the secret itself, as in `session: { id }` and `tokens: { refresh }`. */
const CREDENTIAL_HOLDER = /^(id|key|access|refresh|raw)$/i
/** Harmless as keys, but in a URL they carry OAuth codes, API keys and signatures. */
const IN_QUERY = /^(code|key|sig|ticket|(x-\w+-)?signature)$/i

const STATUS =
  /^(\d{1,3}|true|false|null|undefined|none|yes|no|on|off|ok|(in)?active|(in)?valid|expired|pending|idle|loading|missing|required|unknown|error|failed|accepted|rejected|denied|granted|(un)?authori[sz]ed|(un)?authenticated|anonymous|guest|include|omit|same-origin|bearer|basic)$/i
const DATE = /^\d{4}-\d\d-\d\d(T[\d:.]+(Z|[+-][\d:]+)?)?$/
const WORDS_OR_NUMBER = /^(\p{Lu}?\p{Ll}{1,12}([ -]\p{Lu}?\p{Ll}{1,12}){0,20}|[\d.,]{1,9}|.{0,3})$/u

export const isPasswordName = (name: string): boolean => PASSWORD.test(name)

/** `X-API-Key`, `xApiKey` and `X_API_KEY2` all give `x api key`. */
function wordsOf(name: string): string {
  const spaced = name.slice(-100).replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})/g, ' ')
  return spaced
    .toLowerCase()
    .replace(/[^a-z]+/g, ' ')
    .trim()
}

export function namingOf(name: string): Naming | undefined {
  const words = wordsOf(name)
  if (DESCRIBES.test(words) || COUNTS.test(words)) return undefined
  if (isPasswordName(name) || CARD_CODE.test(words)) return 'password'
  if (ENDS_IN_CREDENTIAL.test(words)) return 'credential'
  if (ENDS_IN_SEVERAL.test(words)) return 'several'
  return HOLDS_CREDENTIAL.test(words) ? 'near' : undefined
}

export const namingInQuery = (name: string): Naming | undefined => (IN_QUERY.test(name) ? 'near' : undefined)

/** What a key that is no secret name itself takes from the name above it. */
export function inheritedNaming(key: string, outer: Naming | undefined): Naming | undefined {
  if (!outer || HOLDER.test(key)) return outer
  if (outer === 'near') return undefined
  if (outer !== 'password' && CREDENTIAL_HOLDER.test(key)) return outer
  const words = wordsOf(key)
  return DESCRIBES.test(words) || /\bids?$/.test(words) ? undefined : 'near'
}

/** Whether a machine made the text up: one run of letters and digits that is no word, date, address or path. */
function looksGenerated(text: string): boolean {
  if (!/^[\w+=%][\w.~+/=%:|-]{7,}$/.test(text) || text.includes('://') || DATE.test(text)) return false
  return /\d/.test(text) ? /[a-z]/i.test(text) : text.length >= 20 && !/[a-z]{6}/.test(text)
}

export function isSecretUnder(naming: Naming | undefined, value: string | number): boolean {
  if (!naming || naming === 'password') return naming === 'password'
  if (typeof value === 'number') return naming === 'credential' && Number.isInteger(value) && value >= 1_000
  if (naming === 'near') return looksGenerated(value)
  return !STATUS.test(value) && !DATE.test(value) && (naming === 'credential' || !WORDS_OR_NUMBER.test(value))
}
