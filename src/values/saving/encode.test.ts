import fc from 'fast-check'
import { expect, test } from 'vitest'
import { anyValue, Point, SEEDED } from '../testing/arbitraries'
import { counting, nested, revokedProxy } from '../testing/hostile'
import { graphShape } from '../testing/shape'
import { decode } from './decode'
import { encode } from './encode'

const carried = (value, options?) => decode(JSON.parse(JSON.stringify(encode(value))), options)

test('any value comes through JSON, with its cycles and shared references', () => {
  const property = fc.property(anyValue, anyValue, (a, b) => {
    const root = { a, list: [b, a], set: new Set([b]), map: new Map([[a, b]]) }
    root.list.push(root, root.list)
    root.set.add(root.set)
    root.map.set(root, root.map)
    expect(graphShape(carried(root))).toEqual(graphShape(root))
  })
  fc.assert(property, SEEDED)
})

test('data that looks like a tag stays data, and holes stay holes', () => {
  expect(carried([['ref', 0], ['undefined'], ['hole']])).toEqual([['ref', 0], ['undefined'], ['hole']])
  expect(carried(new Array(2))).toStrictEqual(new Array(2))
})

test('marks what cannot be carried, and keeps the mark when it is carried again', () => {
  const { value, runs } = counting()
  const once = carried([function go() {}, Symbol('s'), Promise.resolve(), revokedProxy(), value])
  for (const list of [once, carried(once)]) {
    expect([...list.slice(0, 4), list[4].lazy].map(({ text }) => text)).toEqual(
      ['ƒ go()', 'Symbol(s)', 'Promise', 'Proxy (revoked or unreadable)', 'getter'].map((it) => `<not saved: ${it}>`),
    )
  }
  expect(runs()).toBe(0)
})

test('a substitute stands in for what is missing, by its path', () => {
  const substitute = (_, path) => path.join('/')
  expect(carried({ a: [() => {}], p: new Point() }, { substitute })).toEqual({ a: ['a/0'], p: 'p' })
})

test('names its limits', () => {
  expect(JSON.stringify(encode(carried(nested(10_000))))).toContain('nested deeper than 500')
  expect(() => encode(new Array(1e8))).toThrow(/more than 20,000,000 parts/)
  expect(() => decode(JSON.parse(`${'["array",'.repeat(2_000)}1${']'.repeat(2_000)}`))).toThrow(/limit of 500/)
})

test('decodes any input to a value or an Error, and changes no prototype', () => {
  const tags = 'number bigint date regexp error typed array set map object instance ref lost keep hole'.split(' ')
  const { node } = fc.letrec((tie) => ({
    node: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.constantFrom('__proto__', 'constructor', 'Int8Array', '[null]', 0)),
      fc.tuple(fc.constantFrom(...tags), fc.array(tie('node'), { maxLength: 4 })).map(([tag, rest]) => [tag, ...rest]),
    ),
  }))
  const property = fc.property(node, (input) => {
    try {
      decode(input)
    } catch (error) {
      expect(error).toBeInstanceOf(Error)
    }
    expect(Object.keys(Object.prototype)).toEqual([])
  })
  fc.assert(property, { ...SEEDED, numRuns: SEEDED.numRuns * 5 })
})
