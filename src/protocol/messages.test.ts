import fc from 'fast-check'
import { expect, test } from 'vitest'
import { SEEDED } from '../values/testing/arbitraries'
import { COMMANDS } from './commands'
import { BackgroundRequest, Call, check, PageMessage, PanelMessage, readMessage, writeMessage } from './messages'
import { matcherFor } from './query'

const SCHEMAS = [
  ...Object.entries({ Call, PageMessage, PanelMessage, BackgroundRequest }),
  ...Object.entries(COMMANDS).map(([name, { params }]) => [`the params of ${name}`, params]),
  ...Object.entries(COMMANDS).map(([name, { result }]) => [`the result of ${name}`, result]),
]

const junk = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.nat(), fc.constant({ toString: 1, constructor: null }))

/** Input that follows a schema for some way, so that its inner parts are reached too. */
function near(schema) {
  const inner = (part) => fc.oneof({ weight: 5, arbitrary: near(part) }, junk)
  if (schema.entries)
    return fc.record(Object.fromEntries(Object.entries(schema.entries).map(([k, s]) => [k, inner(s)])))
  if (schema.item) return fc.array(inner(schema.item), { maxLength: 2 })
  if (schema.wrapped) return near(schema.wrapped)
  if (schema.type === 'picklist') return fc.constantFrom(...schema.options)
  if (schema.options) return fc.oneof(...schema.options.map(near))
  const simple = { string: fc.string(), number: fc.nat(), boolean: fc.boolean(), literal: fc.constant(schema.literal) }
  return simple[schema.type] ?? junk
}

test.each(SCHEMAS)('%s answers any input with a value or a clean error', (_, schema) => {
  const property = fc.property(fc.oneof(near(schema), junk), (input) => {
    const text = JSON.stringify(input)
    let value: unknown
    try {
      value = check(schema, JSON.parse(text), 'Refused')
    } catch (error) {
      expect(error.message).toMatch(/^Refused.*: ./s)
    }
    expect(readMessage(schema, text)).toEqual(value)
  })
  fc.assert(property, { ...SEEDED, numRuns: 40 })
})

test('drops what is not text, not JSON, or too long', () => {
  const long = `{"id":"a","result":"${'x'.repeat(16e6)}"}`
  for (const text of [undefined, { id: 'a' }, '{"id":', '['.repeat(1e5), long]) {
    expect(readMessage(PageMessage, text)).toBeUndefined()
  }
  expect(() => writeMessage(JSON.parse(long))).toThrow(/limit of 16,000,000/)
})

test("an old library's Array.prototype.toJSON does not garble a message", () => {
  Object.defineProperty(Array.prototype, 'toJSON', { value: () => 'garbled', configurable: true })
  let text: string
  try {
    text = writeMessage({ id: 'a', result: [[1]] })
  } finally {
    delete Array.prototype.toJSON
  }
  expect(text).toBe('{"id":"a","result":[[1]]}')
})

test('a search is text in any case, or a regex that keeps no state', () => {
  expect(['Row.1', 'Rowx1'].map(matcherFor(' row.1 '))).toEqual([true, false])
  expect(['Row', 'Row', 'Arrow'].map(matcherFor('/^row/g'))).toEqual([true, true, false])
  expect(() => matcherFor('/(/')).toThrow(SyntaxError)
})
