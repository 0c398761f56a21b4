import { type Kind, kindOf } from '../../../src/values/reading/kind'
import { preview } from '../../../src/values/reading/preview'
import { decode } from '../../../src/values/saving/decode'
import { type ParseOptions, parse } from '../../../src/values/typing/parse'

export interface Reading {
  line: string
  tone?: 'invalid' | 'notable'
}

const TYPE_NAMES: Partial<Record<Kind, string>> = {
  bigint: 'BigInt',
  instance: 'class instance',
  opaque: 'class instance',
  map: 'Map',
  set: 'Set',
  date: 'Date',
  regexp: 'RegExp',
  error: 'Error',
  typed: 'typed array',
  node: 'DOM node',
}
const UNSEEN: [string, string][] = [
  ['\n', 'a line break'],
  ['\r', 'a carriage return'],
  ['\t', 'a tab'],
  ['\b', 'a backspace'],
  ['\f', 'a form feed'],
]

const typeName = (kind: Kind): string => TYPE_NAMES[kind] ?? kind
const isKnown = (kind: Kind): boolean => kind !== 'placeholder' && kind !== 'unreadable'

/** A preview writes a tab as `\t` again, so it alone would not show what became of `C:\temp`. */
function unseenIn(value: unknown): string {
  const names = UNSEEN.filter(([char]) => typeof value === 'string' && value.includes(char)).map(([, name]) => name)
  return names.length > 0 ? `Text with ${names.join(' and ')} (type \\\\ for a backslash): ` : ''
}

/** Says how typed text will be read. */
export function readingOf(text: string, options: ParseOptions): Reading {
  const parsed = parse(text, options)
  if (!parsed.ok) return { line: parsed.message, tone: 'invalid' }
  const value = decode(parsed.encoded)
  const [from, to, shown] = [options.replaces, kindOf(value), preview(value)]
  if (from && from !== to && isKnown(from) && isKnown(to))
    return { line: `Changes the type from ${typeName(from)} to ${typeName(to)}: ${shown}`, tone: 'notable' }
  if (parsed.asText) return { line: `Taken as text: ${shown}` }
  return { line: `${(text.includes('\\') && unseenIn(value)) || '= '}${shown}` }
}
