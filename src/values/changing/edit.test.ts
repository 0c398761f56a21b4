import fc from 'fast-check'
import { expect, test } from 'vitest'
import { childrenOf, valueAt } from '../reading/children'
import { isContainerKind, kindOf } from '../reading/kind'
import { AWKWARD_KEYS, anyState, anyValue, Point, SEEDED } from '../testing/arbitraries'
import { counting } from '../testing/hostile'
import { shape } from '../testing/shape'
import { applyEdit } from './edit'
import { Journal } from './journal'

const set = (root, path, value, journal?) => applyEdit(root, path, { op: 'set', value }, journal)
const valuesOf = (owner) => (typeof owner.values === 'function' ? [...owner.values()] : Object.values(owner))

test('an edit changes its path and nothing else', () => {
  const property = fc.property(anyState, fc.array(fc.nat(), { minLength: 1 }), anyValue, (root, route, value) => {
    const [path, positions] = [[], []]
    for (const pick of route) {
      const owner = valueAt(root, path)
      if (!isContainerKind(kindOf(owner)) || childrenOf(owner).total === 0) break
      positions.push(pick % childrenOf(owner).total)
      path.push(childrenOf(owner).at(positions.at(-1)).step)
    }
    const target = valueAt(root, path.slice(0, -1))
    fc.pre(!(target instanceof Set && (target.has(value) || Object.is(value, -0))))
    const original = shape(root)
    const owners = path.map((_, depth) => valueAt(root, path.slice(0, depth)))
    const held = owners.map((owner) => [Object.keys(owner), valuesOf(owner)])
    const journal = new Journal()
    let after = set(root, path, value, journal)
    if (!owners.some((owner) => owner instanceof Point)) expect(shape(root)).toEqual(original)
    for (const [depth, position] of positions.entries()) {
      const [[keys, old], now] = [held[depth], valuesOf(after)]
      expect(Object.getPrototypeOf(after)).toBe(Object.getPrototypeOf(owners[depth]))
      expect(Object.keys(after)).toEqual(keys)
      expect(now.map((item, at) => at === position || Object.is(item, old[at]))).toEqual(old.map(() => true))
      after = now[position]
    }
    expect(shape(after)).toEqual(shape(value))
    journal.rollBack()
    expect(shape(root)).toEqual(original)
  })
  fc.assert(property, SEEDED)
})

test('retyping an object keeps the parts that did not change', () => {
  const root = { o: { n: 1, when: new Date(5), tags: new Set([{ a: 1 }]) } }
  const { o } = set(root, ['o'], { n: 2, when: new Date(5), tags: new Set([{ a: 1 }]) })
  expect([o.n, o.when === root.o.when, o.tags === root.o.tags]).toEqual([2, true, true])
  expect(set(root, ['o', 'n'], 1)).toBe(root)
})

test('functions, getters, symbols and classes beside an edit survive, in frozen state too', () => {
  const { value, runs } = counting()
  const [symbol, run] = [Symbol('s'), () => {}]
  const root = Object.freeze(Object.assign(value, { [symbol]: 1, run, point: new Point() }))
  const next = set(root, ['point', 'x'], 5)
  expect(runs()).toBe(0)
  expect([next.point.x, next.point instanceof Point, next.run, next[symbol], next.lazy]).toEqual([5, true, run, 1, 1])
})

test('an array keeps its named properties and its holes', () => {
  expect(set(Object.assign([1], { total: 9 }), [0], 2).total).toBe(9)
  const sparse = Object.assign(new Array(3), { 0: 'a', 2: 'c' })
  expect(Object.entries(applyEdit(sparse, [0], { op: 'delete' }))).toEqual([['1', 'c']])
})

test.each(AWKWARD_KEYS)('the key %j is added, set, renamed and deleted as a plain key', (key) => {
  const added = applyEdit({}, [], { op: 'add', key, value: { bad: 1 } })
  const changed = set(added, [key, 'bad'], 2)
  const renamed = applyEdit({ old: { bad: 2 } }, ['old'], { op: 'rename', key })
  for (const result of [changed, renamed]) {
    expect(Object.entries(result)).toEqual([[key, { bad: 2 }]])
    expect(Object.getPrototypeOf(result)).toBe(Object.prototype)
  }
  expect(Object.keys(applyEdit(changed, [key], { op: 'delete' }))).toEqual([])
  expect({}.bad).toBeUndefined()
})

test('keys and members keep their order', () => {
  const map = new Map(Object.entries({ a: 1, b: 2 }))
  expect(Object.keys(applyEdit({ a: 1, b: 2 }, ['a'], { op: 'rename', key: 'z' }))).toEqual(['z', 'b'])
  expect([...applyEdit(map, [{ mapKey: 'a' }], { op: 'rename', key: 'z' }).keys()]).toEqual(['z', 'b'])
  expect([...applyEdit(map, [{ mapKey: 'a' }], { op: 'delete' })]).toEqual([['b', 2]])
  expect([...set(new Set([1, 2]), [{ entry: 0 }], 3)]).toEqual([3, 2])
  expect(applyEdit([1], [], { op: 'add', value: 2 })).toEqual([1, 2])
})

test.each([
  [/does not exist/, () => set({ rows: [] }, ['rows', 0], 1)],
  [/does not exist/, () => set({}, ['__proto__', 'polluted'], 1)],
  [/does not exist/, () => set({}, ['constructor', 'prototype'], 1)],
  [/is a getter/, () => set(counting().value, ['lazy'], 1)],
  [/already holds 2/, () => set(new Set([1, 2]), [{ entry: 0 }], 2)],
  [/Uint8Array cannot hold 300/, () => set(Uint8Array.of(1), [0], 300)],
  [/hidden state/, () => set(Object.assign(new WeakMap(), { n: 1 }), ['n'], 2)],
  [/already exists/, () => applyEdit({ a: 1, b: 2 }, ['a'], { op: 'rename', key: 'b' })],
  [/root cannot/, () => applyEdit({}, [], { op: 'delete' })],
])('refuses with %s', (reason, edit) => {
  expect(edit).toThrow(reason)
})
