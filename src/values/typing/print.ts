import { LIMITS } from '../../limits'
import { writeJson } from '../../write-json'
import { childrenOf } from '../reading/children'
import { className, isObject, isRecordKind, type Kind, kindOf, ownValue, typedArrayName } from '../reading/kind'
import { isIdentifier, type Path, type Step } from '../reading/path'
import { brief, errorExtras, errorParts, preview, regExpParts, timeOf } from '../reading/preview'
import { facadeOf, surfaceOf } from '../reading/surface'
import { ERRORS, TYPED_ARRAYS } from '../saving/decode'

export interface PrintOptions {
  /** The text for a value that no literal can rebuild, or that is past the size limit. */
  unprintable?(value: unknown, path: Path): string
  maxChars?: number
  onOverflow?(): void
  /** Quote every key, so that plain data comes out as JSON. */
  quoteKeys?: boolean
  /** Print the data of a class instance, or of an object with a getter, though it reads back as a plain object. */
  approximate?: boolean
}

const LINE_WIDTH = 60
const DEEPEST = 100

const comment = (text: string): string => `/* ${text.replace(/\*\/|[\r\n\u2028\u2029]/g, ' ')} */`

/** In an editor, `keep(...)` stands for the part of the old value at that path. */
const keep = (value: unknown, path: Path): string =>
  `keep(${path.map((step) => writeJson(step)).join(', ')}) ${comment(brief(value))}`

export const describeInstead = (value: unknown): string => `undefined ${comment(brief(value))}`

function printKey(key: string, quoted = false): string {
  // In source code a bare or quoted __proto__ would set the prototype. In JSON it is a key like any other.
  if (key === '__proto__' && !quoted) return '["__proto__"]'
  return isIdentifier(key) && !quoted ? key : JSON.stringify(key)
}

function printLeaf(value: unknown, kind: Kind): string | undefined {
  switch (kind) {
    case 'string':
      return JSON.stringify(value)
    case 'bigint':
      return `${value}n`
    case 'undefined':
    case 'null':
    case 'boolean':
    case 'number':
      return brief(value)
    case 'date':
      return `new Date(${Number.isNaN(timeOf(value)) ? 'NaN' : JSON.stringify(brief(value))})`
    case 'regexp': {
      const { source, flags } = regExpParts(value as object)
      return `/${source}/${flags}`
    }
    case 'error': {
      const { name, message } = errorParts(value as object)
      const plain = ERRORS.has(name) && className(value as object) === name && errorExtras(value as object).length === 0
      return plain ? `new ${name}(${JSON.stringify(message)})` : undefined
    }
    default:
      return undefined
  }
}

function wrap(open: string, parts: string[], close: string): string {
  const pad = open.endsWith('{') && parts.length > 0 ? ' ' : ''
  const afterHole = parts.at(-1) === '' ? ',' : ''
  const width = parts.reduce((sum, part) => sum + part.length + 2, 0)
  if (width <= LINE_WIDTH && !parts.some((part) => part.includes('\n'))) {
    return `${open}${pad}${parts.join(', ')}${afterHole}${pad}${close}`
  }
  return `${open}\n${parts.map((part) => `  ${part.replaceAll('\n', '\n  ')}`).join(',\n')}${afterHole}\n${close}`
}

function brackets(value: object, kind: Kind, approximate: boolean): [string, string] | undefined {
  if (kind === 'object') return ['{', '}']
  if (kind === 'instance') return approximate ? [`${comment(brief(value))} {`, '}'] : undefined
  const name = className(value)
  if (kind === 'array') return name === 'Array' || approximate ? ['[', ']'] : undefined
  const literal =
    kind === 'typed' ? TYPED_ARRAYS.has(name) : (kind === 'map' || kind === 'set') && /^(Map|Set)$/.test(name)
  if (literal) return [`new ${name}([`, '])']
  const base = kind === 'map' ? 'Map' : kind === 'set' ? 'Set' : kind === 'typed' && typedArrayName(value)
  return approximate && base ? [`${comment(name)} new ${base}([`, '])'] : undefined
}

/** A JavaScript literal for a value, which `parse` reads back to an equal value. */
export function print(root: unknown, options: PrintOptions = {}): string {
  const { unprintable = keep, approximate = false } = options
  const path: Step[] = []
  const ancestors = new Set<object>()
  let room = options.maxChars ?? LIMITS.typedChars / 2

  // Unlike room, this is never given back. It ends a value whose parts are shared too often to ever print.
  let effort = 3 * room

  function spend(chars: number): void {
    room -= chars
    effort -= chars
  }

  function lacksRoom(needed: number): boolean {
    if (needed > room) options.onOverflow?.()
    return needed > room
  }

  /** An object that is a key cannot be typed back: a copy of it would be another key. */
  const mapKey = (key: unknown): string | undefined =>
    printLeaf(key, kindOf(key)) ?? (approximate ? `undefined ${comment(preview(key))}` : undefined)

  /** An error with all that it carries. An editor cannot read this back, but a console can. */
  function wholeError(error: object): string | undefined {
    if (ancestors.has(error) || path.length >= DEEPEST || (effort < 0 && lacksRoom(Number.POSITIVE_INFINITY)))
      return undefined
    const { name, message } = errorParts(error)
    const known = ERRORS.has(name)
    const extras = errorExtras(error).map((key) => [key, ownValue(error, key)])
    if (!known) extras.unshift(['name', name])
    ancestors.add(error)
    const made = `new ${known ? name : 'Error'}(${write(message)})`
    const text = extras.length > 0 ? `Object.assign(${made}, ${write(Object.fromEntries(extras))})` : made
    ancestors.delete(error)
    return text
  }

  function container(value: object, kind: Kind): string | undefined {
    if (approximate && kind === 'error') return wholeError(value)
    const literal = approximate ? facadeOf(value, kind)?.literal?.(value) : undefined
    if (literal !== undefined) return lacksRoom(literal.length) ? undefined : literal
    const marks = brackets(value, kind, approximate)
    const keyed = isRecordKind(kind)
    const children = childrenOf(value, kind)
    if (!marks || ancestors.has(value) || path.length >= DEEPEST || lacksRoom(children.total)) return undefined
    if (effort < 0 && lacksRoom(Number.POSITIVE_INFINITY)) return undefined
    const surface = keyed ? surfaceOf(value, kind) : value
    const parts: string[] = []
    for (let index = 0; index < children.total; index++) {
      const { step, key, read } = children.at(index)
      const slot = read()
      const hidden = keyed && (typeof key !== 'string' || !Object.prototype.propertyIsEnumerable.call(surface, key))
      if (hidden && approximate) continue
      if (hidden || (slot.getter && !approximate) || lacksRoom(typeof key === 'string' ? key.length : 0))
        return undefined
      const label = kind === 'map' ? mapKey(key) : keyed ? printKey(key as string, options.quoteKeys) : ''
      if (label === undefined || lacksRoom(label.length)) return undefined
      spend(label.length + 2 * path.length + 6)
      ancestors.add(value)
      path.push(step)
      const text = slot.hole ? '' : slot.getter ? `undefined ${comment('getter')}` : write(slot.value)
      path.pop()
      ancestors.delete(value)
      parts.push(kind === 'map' ? `[${label}, ${text}]` : label ? `${label}: ${text}` : text)
    }
    return wrap(marks[0], parts, marks[1])
  }

  function write(value: unknown): string {
    const kind = kindOf(value)
    const before = room
    let text: string | undefined
    try {
      const tooLong = typeof value === 'string' && lacksRoom(value.length)
      text = tooLong ? undefined : printLeaf(value, kind)
      // Escapes can make a text six times as long.
      if (text !== undefined && text.length > LINE_WIDTH && lacksRoom(text.length)) text = undefined
      else if (text !== undefined) spend(text.length)
      else if (isObject(value)) text = container(value, kind)
    } catch {
      // What cannot be read is as unprintable as a function.
    }
    if (text !== undefined) return text
    text = unprintable(value, path.slice())
    // Half of what a failed attempt used stays spent, so that many oversized branches cannot take forever.
    room = (before + Math.max(room, 0)) / 2 - text.length
    return text
  }

  return write(root)
}
