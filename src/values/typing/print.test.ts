import fc from 'fast-check'
import { expect, test } from 'vitest'
import { valueAt } from '../reading/children'
import { decode } from '../saving/decode'
import { anyLiteral, anyValue, Point, SEEDED } from '../testing/arbitraries'
import { counting, nested, revokedProxy } from '../testing/hostile'
import { shape } from '../testing/shape'
import { copyText } from './copy-text'
import { parse } from './parse'
import { print } from './print'

function typedBack(value) {
  const parsed = parse(print(value))
  expect(parsed.message).toBeUndefined()
  return decode(parsed.encoded, { keep: (path) => valueAt(value, path) })
}

test('what is printed parses back to an equal value', () => {
  const alone = fc.property(anyLiteral, (value) => {
    expect(shape(decode(parse(print(value)).encoded))).toEqual(shape(value))
  })
  const withKept = fc.property(anyValue, (value) => {
    expect(shape(typedBack(value))).toEqual(shape(value))
  })
  fc.assert(alone, SEEDED)
  fc.assert(withKept, SEEDED)
})

test('what no literal can write comes back as the very same value', () => {
  const { value: lazy, runs } = counting()
  const root = { run() {}, point: new Point(), lazy, symbol: Symbol('*/ 1'), revoked: revokedProxy() }
  root.self = root
  const back = typedBack(root)
  expect(Object.keys(root).filter((key) => back[key] !== root[key])).toEqual([])
  expect(runs()).toBe(0)
})

test.each([
  ['a long string', () => 'x'.repeat(1e8)],
  ['a string of escapes', () => '\0'.repeat(400_000)],
  ['a long key', () => ({ ['k'.repeat(2e6)]: 1 })],
  ['a long array', () => new Array(1e6).fill(0)],
])('%s is kept, and its neighbour can still be edited', (_, make) => {
  const root = { big: make(), n: 1 }
  expect(print(root)).toContain('n: 1')
  expect(typedBack(root).big === root.big).toBe(true)
})

test('deep nesting is kept from some depth on', () => {
  expect(valueAt(typedBack(nested(10_000, 'end')), new Array(10_000).fill('next'))).toBe('end')
})

test('copies a string as it is, and plain data as JSON', () => {
  expect(copyText('a "b"')).toBe('a "b"')
  const property = fc.property(fc.oneof(fc.json(), fc.constant('{"__proto__": 1}')), (json) => {
    expect(shape(JSON.parse(copyText([JSON.parse(json)])))).toEqual(shape([JSON.parse(json)]))
  })
  fc.assert(property, SEEDED)
})

test('copies the data of an instance, and of an object with a getter', () => {
  const { value, runs } = counting()
  expect(copyText(new Point())).toBe('/* Point */ { "x": 0, "y": 0 }')
  expect(copyText(value)).toBe('{ "n": 1, "lazy": undefined /* getter */ }')
  expect(copyText([new Set([1n]), function go() {}])).toBe('[new Set([1n]), undefined /* ƒ go() */]')
  expect(runs()).toBe(0)
})

test('refuses to copy past the limit', () => {
  expect(() => copyText({ big: 'x'.repeat(5e6) })).toThrow(/limit is 4,000,000/)
})

test('ends on a value whose parts are shared too often to print', () => {
  let doubled = ['x'.repeat(1_000)]
  for (let level = 0; level < 50; level++) doubled = [doubled, doubled]
  expect(() => copyText(doubled)).toThrow(/too large to copy/)
  expect(typedBack({ doubled, n: 1 }).n).toBe(1)
})
