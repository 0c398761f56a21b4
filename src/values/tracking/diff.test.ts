import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { applyPatch, Draft, invert } from '../changing/patch'
import { anyState, anyValue, SEEDED } from '../testing/arbitraries'
import { counting, nested, revokedProxy, unlistable } from '../testing/hostile'
import { anyMove, makeMove } from '../testing/moves'
import { shape } from '../testing/shape'
import { diff } from './diff'

function expectBothWays(before, after) {
  const [old, now] = [shape(before), shape(after)]
  const patch = diff(before, after)
  const patched = applyPatch(before, patch)
  expect(shape(patched)).toEqual(now)
  for (const start of [after, patched]) {
    expect(shape(applyPatch(start, invert(patch)))).toEqual(old)
    expect(shape(new Draft(start).revert(patch).value)).toEqual(old)
  }
  expect([shape(before), shape(after)]).toEqual([old, now])
}

describe('a patch gives the new value, and its inverse the old', () => {
  test('for unrelated values', () => {
    fc.assert(fc.property(anyValue, anyValue, expectBothWays), SEEDED)
    fc.assert(fc.property(anyState, anyState, expectBothWays), SEEDED)
  })

  test('for values that share structure', () => {
    const property = fc.property(anyState, fc.array(anyMove, { maxLength: 5 }), (before, moves) => {
      expectBothWays(
        before,
        moves.reduce((state, move) => makeMove(state, { ...move, inPlace: false }), before),
      )
    })
    fc.assert(property, SEEDED)
  })

  test('for lists drawn from one pool, with repeats and equal twins', () => {
    const picks = fc.array(fc.constantFrom({ n: 1 }, { n: 1 }, { n: 2 }, [], [], 0, -0, 1), { size: 'medium' })
    const short = picks.map((items) => items.slice(0, 3))
    const property = fc.property(fc.oneof(picks, short), fc.oneof(picks, short), (a, b) => {
      expectBothWays(a, b)
      expectBothWays(new Set(a), new Set(b))
      expectBothWays(new Map(a.map((key, at) => [key, b[at]])), new Map(b.map((key, at) => [key, a[at]])))
    })
    fc.assert(property, SEEDED)
  })

  test('for a Set in which a member takes the place of its twin', () => {
    const [x, twin] = [{ n: 1 }, { n: 1 }]
    expectBothWays(new Set([x, 'z']), new Set([twin, x]))
  })

  test('for more changes than are listed one by one', () => {
    const numbers = (length, from) => Array.from({ length }, (_, index) => from + index * 2)
    expectBothWays(numbers(25_000, 0), numbers(25_001, 1))
    expectBothWays({ ...numbers(300, 0) }, { ...numbers(300, 1) })
    expectBothWays(
      numbers(2_000, 0),
      numbers(2_000, 0).filter((n) => n % 3),
    )
  })
})

test('going back restores the very row, and the order of keys', () => {
  const row = { id: 1, done: false }
  const after = { rows: [{ ...row, done: true }] }
  expect(new Draft(after).revert(diff({ rows: [row] }, after)).value.rows[0]).toBe(row)
  const patch = diff({ a: 1, b: 2, c: 3 }, { z: 0, c: 3 })
  expect(Object.keys(applyPatch({ z: 0, c: 3 }, invert(patch)))).toEqual(['a', 'b', 'c'])
})

test('equal copies are no change, but sorting the keys is one', () => {
  const value = { a: [{ b: new Date(1) }], c: new Map([[1, new Set([{}])]]), d: Number.NaN }
  expect(diff(value, structuredClone(value))).toEqual([])
  const before = { byName: { b: 1, a: 2 } }
  expect(Object.keys(applyPatch(before, diff(before, { byName: { a: 2, b: 1 } })).byName)).toEqual(['a', 'b'])
})

test('ends on cycles and deep nesting, survives proxies, and runs no getter', () => {
  const ring = (n) => {
    const node = { n }
    return Object.assign(node, { self: node })
  }
  const [a, b] = [counting(), counting()]
  expect(applyPatch(ring(1), diff(ring(1), ring(2))).self.self.n).toBe(2)
  expect(diff(ring(1), ring(1))).toEqual([])
  expect(diff(nested(10_000, 1), nested(10_000, 2))).toHaveLength(1)
  const patch = diff({ p: revokedProxy(), q: unlistable(), r: a.value }, { p: {}, q: {}, r: b.value })
  expect(patch.map(({ path }) => path)).toEqual([['p'], ['q'], ['r']])
  expect(a.runs() + b.runs()).toBe(0)
})

describe('in a list of 100,000 rows', () => {
  const rows = Array.from({ length: 100_000 }, (_, id) => ({ id, done: false }))
  const fresh = { id: -1, done: false }

  test.each([
    ['a change to one row', rows.with(500, { id: 500, done: true }), 1],
    ['an insert at the front', [fresh, ...rows], 1],
    ['a delete at the front', rows.slice(1), 1],
    ['an insert that pushes the last row out', [fresh, ...rows.slice(0, -1)], 2],
    ['a swap', rows.with(1, rows[90_000]).with(90_000, rows[1]), 2],
    ['a row moved down', [...rows.slice(1), rows[0]], 2],
    ['a row moved up', [rows.at(-1), ...rows.slice(0, -1)], 2],
  ])('%s is small and holds neither list', (_, next, changes) => {
    const patch = diff({ rows }, { rows: next })
    expect(patch.length).toBe(changes)
    // Stringifying reaches everything that the patch keeps alive.
    expect(JSON.stringify(patch).length).toBeLessThan(300)
    expect(JSON.stringify(applyPatch({ rows }, patch).rows) === JSON.stringify(next)).toBe(true)
  })
})
