import { MASK } from '../../values/reading/placeholder'
import { isSecretUnder, type Naming, namingInQuery } from './names'

interface Form {
  /** Text without this cannot match, which is much cheaper to find out. */
  sign: string
  /** What comes before the secret, with its name if it has one. */
  opener: RegExp
  value: RegExp
  inQuery?: boolean
  /** Prose and paths have this form too, so only a value that looks generated counts. */
  loose?: boolean
}

const FORMS: Form[] = [
  { sign: '=', opener: /(?<=^|[?&#;\s])([^=&#?;\s]{1,100})=/g, value: /[^&#\s]*[^&#\s;]/y, inQuery: true },
  { sign: '%3D', opener: /%(?:3F|26|23)([\w-]{1,100})%3D/g, value: /(?:(?!%26|%23)[^&#\s]){1,10000}/y, inQuery: true },
  { sign: '":', opener: /"([^"\\]{1,100})":\s?"/g, value: /(?:[^"\\]|\\.){1,10000}/y },
  { sign: '":', opener: /"([^"\\]{1,100})\\":\s?\\"/g, value: /[^"\\]{1,10000}/y },
  { sign: '@', opener: /:\/\/[^/:@\s]{0,100}:/g, value: /[^/?#\s]{1,1000}(?=@)/y },
  { sign: ': ', opener: /(?<![\w-])((?:API )?[\w-]{1,100}): ['"]?/g, value: /[\w.~+/=%-]*[\w=]/y, loose: true },
  { sign: '/', opener: /(?<=\/)([\w-]{1,100})\/(?=[\w-]{16})/g, value: /[\w-]+(?![\w.-])/y, loose: true },
]

/** Masks what the text itself names, as in `#access_token=…`, `"password":"…"` and `https://user:…@`. */
export function maskNamed(
  text: string,
  namingOf: (name: string) => Naming | undefined,
  onFound: (secret: string) => void,
): string {
  return FORMS.reduce((source, { sign, opener, value, inQuery, loose }) => {
    if (!source.includes(sign)) return source
    let [masked, from] = ['', 0]
    for (const match of source.matchAll(opener)) {
      if (match.index < from) continue
      const [opening, name] = match
      const naming = name === undefined ? 'password' : (namingOf(name) ?? (inQuery ? namingInQuery(name) : undefined))
      if (!naming) continue
      const start = match.index + opening.length
      value.lastIndex = start
      const [found] = value.exec(source) ?? []
      if (!found || found === MASK || !isSecretUnder(loose ? 'near' : naming, found)) continue
      onFound(found)
      masked += source.slice(from, start) + MASK
      from = start + found.length
    }
    return masked + source.slice(from)
  }, text)
}

/** What a secret taken from a URL or from JSON may have been before it was escaped. */
export function unescaped(text: string): string[] {
  const fromUrl = new URLSearchParams(`v=${text.replaceAll('&', '%26')}`).get('v') ?? text
  try {
    return [text, fromUrl, JSON.parse(`"${text}"`)]
  } catch {
    return [text, fromUrl]
  }
}
