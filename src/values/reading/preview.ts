import { count, LIMITS } from '../../limits'
import { childrenOf, type Slot, sizeOf } from './children'
import { className, functionName, inheritedValue, isData, type Kind, kindOf, messageOf } from './kind'
import { isIdentifier } from './path'
import type { Placeholder } from './placeholder'

const INLINE_CHILDREN = 5
const INLINE_CHARS = 40

/** The nearest place at or before `end` that is not inside a surrogate pair. */
export const wholeEnd = (text: string, end: number): number =>
  (text.codePointAt(end - 1) ?? 0) > 0xffff ? end - 1 : end

export const clip = (text: string, max: number): string =>
  text.length > max ? `${text.slice(0, wholeEnd(text, max))}…` : text

function quote(text: string, max: number): string {
  const upTo = (end: number): string => JSON.stringify(text.slice(0, wholeEnd(text, end)))
  let end = Math.min(text.length, max)
  let quoted = upTo(end)
  // A control character takes six to write, which would carry the line past what a message may hold.
  while (quoted.length > 2 * max + 2) {
    end >>= 1
    quoted = upTo(end)
  }
  return end === text.length ? quoted : `${quoted}… (${count(text.length)} characters)`
}

export function timeOf(date: unknown): number {
  return Date.prototype.getTime.call(date)
}

export function regExpParts(value: object): { source: string; flags: string } {
  const plain = new RegExp(value as RegExp)
  return { source: plain.source, flags: plain.flags }
}

function errorField(error: object, key: string): unknown {
  // A DOMException keeps both fields behind getters, which are the browser's own and safe to run.
  return error instanceof DOMException ? Reflect.get(DOMException.prototype, key, error) : inheritedValue(error, key)
}

export function errorParts(error: object): { name: string; message: string } {
  const [name, message] = ['name', 'message'].map((key) => errorField(error, key))
  return {
    name: typeof name === 'string' ? name : className(error),
    message: typeof message === 'string' ? message : '',
  }
}

/** The keys of what an error carries beside its name and message, such as `cause` and `status`. */
export function errorExtras(error: object): string[] {
  const keys = new Set([...['cause', 'errors'].filter((key) => Object.hasOwn(error, key)), ...Object.keys(error)])
  return [...keys].filter((key) => !['name', 'message', 'stack'].includes(key) && isData(error, key))
}

function describeNode(node: Node): string {
  const id = node.nodeType === 1 ? (node as Element).getAttribute('id') : null
  const name = node.nodeName.toLowerCase()
  return node.nodeType === 1 ? `<${name}${id ? `#${id}` : ''}>` : name
}

/** A value without its contents. */
function outline(value: unknown, kind: Kind, max: number): string {
  const object = value as object
  switch (kind) {
    case 'string':
      return quote(value as string, max)
    case 'number':
      return Object.is(value, -0) ? '-0' : String(value)
    case 'bigint':
      return `${clip(String(value), max)}n`
    case 'function':
      return `ƒ ${clip(functionName(value), max)}()`
    case 'date':
      return Number.isNaN(timeOf(value)) ? 'Invalid Date' : new Date(timeOf(value)).toISOString()
    case 'regexp': {
      const { source, flags } = regExpParts(object)
      return `/${clip(source, max)}/${flags}`
    }
    case 'error': {
      const { name, message } = errorParts(object)
      return clip(message ? `${name}: ${message}` : name, max)
    }
    case 'array':
      return `Array(${sizeOf(object, kind)})`
    case 'map':
    case 'set':
    case 'typed':
      return `${clip(className(object), max)}(${sizeOf(object, kind)})`
    case 'object':
      return '{…}'
    case 'instance':
    case 'opaque':
      return clip(className(object), max)
    case 'node':
      return clip(describeNode(value as Node), max)
    case 'window':
      return Object.getPrototypeOf(value) ? 'Window' : 'Window (cross-origin)'
    case 'unreadable':
      return 'Proxy (revoked or unreadable)'
    case 'placeholder':
      return clip((value as Placeholder).text, max)
    default:
      return clip(String(value), max)
  }
}

export function brief(value: unknown, max = INLINE_CHARS): string {
  try {
    return outline(value, kindOf(value), max)
  } catch (error) {
    return `<unreadable: ${clip(messageOf(error), max)}>`
  }
}

export function keyLabel(key: unknown): string {
  if (typeof key !== 'string') return brief(key)
  return key === '' || key.trim() !== key ? quote(key, LIMITS.previewChars) : clip(key, LIMITS.previewChars)
}

const briefSlot = (slot: Slot, max: number): string =>
  slot.getter ? '(…)' : slot.hole ? 'empty' : brief(slot.value, max)

function contents(value: unknown, kind: Kind): string {
  const children = childrenOf(value, kind)
  const parts: string[] = []
  // An instance with one field, such as a URL, is that field.
  const max = kind === 'instance' && children.total === 1 ? LIMITS.previewChars : INLINE_CHARS
  for (let index = 0; index < Math.min(children.total, INLINE_CHILDREN); index++) {
    const { key, read } = children.at(index)
    const text = briefSlot(read(), max)
    if (kind === 'map') parts.push(`${brief(key)} => ${text}`)
    else if (typeof key === 'number') parts.push(text)
    else parts.push(`${typeof key === 'string' && isIdentifier(key) ? clip(key, INLINE_CHARS) : brief(key)}: ${text}`)
  }
  if (children.total > INLINE_CHILDREN) parts.push('…')
  return parts.join(', ')
}

/** One bounded line for any value. It runs no getter and never throws. */
export function preview(value: unknown, max: number = LIMITS.previewChars): string {
  const kind = kindOf(value)
  try {
    switch (kind) {
      case 'object':
        return clip(`{${contents(value, kind)}}`, max)
      case 'array': {
        const size = sizeOf(value as object, kind)
        return clip(`${size > 1 ? `(${size}) ` : ''}[${contents(value, kind)}]`, max)
      }
      case 'typed':
        return clip(`${brief(value)} [${contents(value, kind)}]`, max)
      case 'instance':
      case 'map':
      case 'set':
        return clip(`${brief(value)} {${contents(value, kind)}}`, max)
      default:
        return brief(value, max)
    }
  } catch {
    return brief(value, max) // The row of the key that failed names the error.
  }
}
