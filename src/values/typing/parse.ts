import { type AnyNode, getLineInfo, type Node, parse as parseProgram } from 'acorn'
import { count, LIMITS } from '../../limits'
import { writeJson } from '../../write-json'
import { type Kind, messageOf } from '../reading/kind'
import { clip } from '../reading/preview'
import { decode, ERRORS, TYPED_ARRAYS } from '../saving/decode'
import { type Encoded, encode, encodeNumber } from '../saving/encode'
import { keepsDigits } from './digits'
import { betweenQuotes, isQuoted } from './quoted'

export type Parsed =
  /** `asText` says that the input was not a literal and was taken as a string. */
  { ok: true; encoded: Encoded; asText: boolean } | { ok: false; message: string }

export interface ParseOptions {
  /** Take bare words and curly-quoted text as a string. */
  textAllowed?: boolean
  /** The kind of the value that is being edited. In place of a string, whatever is not clearly another type is text. */
  replaces?: Kind
}

const CONSTANTS = new Map<string, Encoded>([
  ['undefined', ['undefined']],
  ['NaN', ['number', 'NaN']],
  ['Infinity', ['number', 'Infinity']],
])
const CURLY_QUOTED = /^[“”„‘’«](.*)[“”‘’»]$/s
const CURLY_QUOTE = /[“”„‘’«»]/
const LOOKS_LIKE_CODE = /^(["'`[{(]|\/[/*]|new\s+[A-Z]\w*\s*\(|keep\()/
const WORDS = /^\p{L}[\p{L}\p{N} _.!?@-]*$/u
// The input is parsed inside brackets, so that `{ a: 1 }` is an object and not a block.
const OPEN = '('

class Refusal extends Error {
  constructor(
    message: string,
    readonly pos: number,
  ) {
    super(message)
  }
}

/** The input is a number, so it is not taken as text in silence either. */
class LostDigits extends Refusal {}

function refuse(node: Node, message: string): never {
  throw new Refusal(message, node.start)
}

function bareText(text: string): string {
  const shown = clip(text, LIMITS.previewChars)
  return `${shown} is ${/\s/.test(text) ? 'bare text' : 'a bare word'}. Put text in quotes: "${shown}"`
}

function literal({ value, raw = '', start }: AnyNode & { type: 'Literal' }): unknown {
  if (typeof value !== 'number' || keepsDigits(raw, value)) return value
  const cure = `Put it in quotes for text${/^\d+$/.test(raw) ? ', or end it with n for a BigInt' : ''}`
  throw new LostDigits(`${clip(raw, LIMITS.previewChars)} would lose digits and become ${value}. ${cure}`, start)
}

function listOf(node: AnyNode | undefined, depth: number): Encoded[] {
  if (!node) return []
  if (node.type !== 'ArrayExpression') refuse(node, 'Expected a list in square brackets')
  return node.elements.map((element) => (element ? read(element, depth + 1) : ['hole']))
}

function construct(node: AnyNode & { type: 'NewExpression' }, depth: number): Encoded {
  const name = node.callee.type === 'Identifier' ? node.callee.name : ''
  const [first] = node.arguments
  const plainArguments = (): unknown[] => node.arguments.map((argument) => decode(read(argument, depth + 1)))
  if (name === 'Set') return ['set', ...listOf(first, depth)]
  if (TYPED_ARRAYS.has(name)) return ['typed', name, listOf(first, depth)]
  if (ERRORS.has(name)) return ['error', name, String(plainArguments()[0] ?? '')]
  if (name === 'RegExp') return encode(new RegExp(...(plainArguments() as [string])))
  if (name === 'Date') {
    const parts = plainArguments()
    const date = new Date(...(parts as [string]))
    if (Number.isNaN(date.getTime()) && !Number.isNaN(parts[0]))
      refuse(node, 'This is not a date. Write it as "2026-01-02"')
    return encode(date)
  }
  if (name !== 'Map') refuse(node, 'Only Date, Map, Set, RegExp, Error and typed arrays can be made with "new"')
  const pairs = listOf(first, depth).flatMap((pair) => {
    if (!Array.isArray(pair) || pair[0] !== 'array' || pair.length !== 3) refuse(node, 'A Map takes [key, value] pairs')
    return pair.slice(1)
  })
  return ['map', ...pairs]
}

function record(node: AnyNode & { type: 'ObjectExpression' }, depth: number): Encoded {
  const parts: Encoded[] = ['object']
  for (const property of node.properties) {
    if (property.type !== 'Property') refuse(property, 'Spreading is not supported')
    const { key, computed } = property
    if (key.type === 'Literal') parts.push(String(literal(key)))
    else if (key.type === 'Identifier' && !computed) parts.push(key.name)
    else refuse(key, 'A key must be a name, a string or a number')
    parts.push(read(property.value, depth + 1))
  }
  return parts
}

function read(node: AnyNode, depth: number): Encoded {
  if (depth > LIMITS.nesting) refuse(node, `The value is nested deeper than the limit of ${LIMITS.nesting}`)
  switch (node.type) {
    case 'Literal':
      if (node.regex && !node.value) refuse(node, 'This browser does not support this regular expression')
      return encode(literal(node))
    case 'ParenthesizedExpression':
      return read(node.expression, depth + 1)
    case 'Identifier':
      return CONSTANTS.get(node.name) ?? refuse(node, bareText(node.name))
    case 'TemplateLiteral':
      if (node.expressions.length > 0) refuse(node, 'Code in a template is not run')
      return node.quasis[0]?.value.cooked ?? ''
    case 'UnaryExpression': {
      const value = decode(read(node.argument, depth + 1))
      if (node.operator === '-' && typeof value === 'bigint') return encode(-value)
      if (typeof value !== 'number' || !'+-'.includes(node.operator)) refuse(node, 'Only + or - can go before a number')
      return encodeNumber(node.operator === '-' ? -value : value)
    }
    case 'ArrayExpression':
      return ['array', ...listOf(node, depth)]
    case 'ObjectExpression':
      return record(node, depth)
    case 'NewExpression':
      return construct(node, depth)
    case 'CallExpression':
      if (node.callee.type !== 'Identifier' || node.callee.name !== 'keep') break
      return ['keep', writeJson(node.arguments.map((argument) => decode(read(argument, depth + 1))))]
  }
  return refuse(node, 'Only a literal value can be typed here; code is not run')
}

function parseLiteral(input: string): Encoded {
  const source = `${OPEN}${input.replace(/[;,]\s*$/, '')}\n)`
  const { body } = parseProgram(source, { ecmaVersion: 'latest', sourceType: 'module', preserveParens: true })
  const [statement, extra] = body
  if (extra || statement?.type !== 'ExpressionStatement' || statement.expression.type !== 'ParenthesizedExpression') {
    throw new Refusal('Unbalanced brackets', source.indexOf(')'))
  }
  const encoded = read(statement.expression.expression, 0)
  decode(encoded)
  return encoded
}

function explain(error: unknown, input: string): string {
  const at = error instanceof Error && 'pos' in error && typeof error.pos === 'number' ? error.pos - OPEN.length : 0
  const position = Math.max(0, Math.min(at, input.length))
  let reason = messageOf(error).replace(/ \(\d+:\d+\)$/, '')
  if (CURLY_QUOTE.test(input[position] ?? '')) reason = 'Curly quotes cannot delimit text. Use straight quotes'
  else if (WORDS.test(input.trim())) reason = bareText(input.trim())
  else if (at >= input.length) reason = 'The value ends too early'
  else if (/stack (space|size)/.test(reason)) reason = `The value is nested deeper than the limit of ${LIMITS.nesting}`
  const { line, column } = getLineInfo(input, position)
  return `${reason} (line ${line}, column ${column + 1})`
}

/** Reads what a person typed: JSON or a JavaScript literal. Nothing is evaluated, and it never throws. */
export function parse(input: string, { textAllowed, replaces }: ParseOptions = {}): Parsed {
  if (input.length > LIMITS.typedChars) {
    return { ok: false, message: `The text is longer than the limit of ${count(LIMITS.typedChars)} characters` }
  }
  const trimmed = input.trim()
  const wasText = replaces === 'string'
  if (trimmed === '') return { ok: true, encoded: wasText ? '' : ['undefined'], asText: wasText }
  if (wasText && isQuoted(trimmed)) return { ok: true, encoded: betweenQuotes(trimmed), asText: false }
  try {
    return { ok: true, encoded: parseLiteral(input), asText: false }
  } catch (error) {
    const isText = (textAllowed || wasText) && !LOOKS_LIKE_CODE.test(trimmed) && !(error instanceof LostDigits)
    if (!isText) return { ok: false, message: explain(error, input) }
    return { ok: true, encoded: CURLY_QUOTED.exec(trimmed)?.[1] ?? trimmed, asText: true }
  }
}
