import fc from 'fast-check'
import { expect, test } from 'vitest'
import { anyValue, SEEDED } from '../testing/arbitraries'
import { counting, nested, unlistable } from '../testing/hostile'
import { eachToJson, toJson } from './json'

const roomy = { maxChars: 10_000 }

test('marks what JSON lacks, and runs no getter', () => {
  const { value, runs } = counting()
  const root = { u: undefined, z: -0, big: 1n, map: new Map([['a', [1]]]), value }
  root.self = root
  expect(toJson(root, roomy)).toEqual({
    u: { $type: 'undefined' },
    z: { $type: 'number', value: '-0' },
    big: { $type: 'BigInt', value: '1n' },
    map: { $type: 'Map', value: [['a', [1]]] },
    value: { n: 1, lazy: { $type: 'getter' } },
    self: { $type: 'cycle' },
  })
  expect(runs()).toBe(0)
})

test('data cannot pass for a marker', () => {
  expect(toJson({ $type: 'cycle' }, roomy)).toEqual({ $type: 'Object', value: { $type: 'cycle' } })
})

test('one bad key spoils only itself', () => {
  expect(toJson({ bad: unlistable(), good: { a: [1] } }, roomy)).toEqual({
    bad: { $type: 'unreadable', value: 'refused' },
    good: { a: [1] },
  })
})

test('a cut says where to read on', () => {
  const rows = Array.from({ length: 1e6 }, (_, index) => index)
  const json = toJson({ rows, n: 1 }, { ...roomy, path: ['store'] })
  expect([json.n, json.rows.at(-1)]).toEqual([1, { $cut: '999,900 more items', path: ['store', 'rows'], offset: 100 }])
  expect(toJson(rows, { ...roomy, offset: 100, limit: 2 }).slice(0, 2)).toEqual([100, 101])
  expect(JSON.stringify(toJson(nested(10_000), roomy))).toContain('$cut')
  expect(eachToJson(['x'.repeat(1e6), 'short'], 1_000)).toMatchObject([{ $type: 'string' }, 'short'])
})

test('any value fits its room', () => {
  const property = fc.property(fc.array(anyValue), fc.integer({ min: 300, max: 2_000 }), (value, maxChars) => {
    expect(JSON.stringify(toJson(value, { maxChars })).length).toBeLessThanOrEqual(maxChars)
  })
  fc.assert(property, SEEDED)
})
