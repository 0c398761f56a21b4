import fc from 'fast-check'
import { expect, test } from 'vitest'
import { cloner } from '../changing/clone'
import { Draft, mapPatch } from '../changing/patch'
import { RehearsalGuard } from '../changing/rehearsal-guard'
import { anyState, Point, SEEDED } from '../testing/arbitraries'
import { counting, nested, revokedProxy, unlistable } from '../testing/hostile'
import { anyMove, makeMove } from '../testing/moves'
import { graphShape, shape } from '../testing/shape'
import { diff } from './diff'
import { Mirror } from './mirror'

const zeros = (length) => new Array(length).fill(0)

function observe(state, change) {
  const mirror = new Mirror()
  const before = mirror.snapshot(state)
  change(state)
  const after = mirror.snapshot(state)
  return { mirror, before, after, patch: diff(before.value, after.value) }
}

test('a run of changes, in place or not, can be rewound to every earlier state', () => {
  const property = fc.property(anyState, fc.array(anyMove, { maxLength: 12 }), (state, moves) => {
    const mirror = new Mirror()
    let present = mirror.snapshot(state).value
    const history = moves.map((move) => {
      const was = shape(state)
      state = makeMove(state, move)
      const before = present
      present = mirror.snapshot(state).value
      return { was, patch: diff(before, present) }
    })
    const [now, draft] = [shape(state), new Draft(present)]
    for (const { was, patch } of history.toReversed()) {
      expect(shape(mirror.restore(draft.revert(patch).value, { drafted: draft.copies }))).toEqual(was)
    }
    expect([shape(state), shape(present)]).toEqual([now, now])
  })
  fc.assert(property, SEEDED)
})

test.each([
  ['an object', { n: 1 }, (it) => it.n++],
  ['an array', [1], (it) => it.push(2)],
  ['a Map', new Map([['a', { n: 1 }]]), (it) => it.get('a').n++],
  ['a Set', new Set([1]), (it) => it.add(2)],
  ['a Date', new Date(0), (it) => it.setFullYear(2026)],
  ['a typed array', Uint8Array.of(1), (it) => it.fill(2)],
  ['an instance', new Point(), (it) => it.x++],
])('sees %s change in place, and restores the rest as the originals', (_, it, change) => {
  const [was, other] = [shape(it), { list: [new Date(0)] }]
  const { mirror, before, after, patch } = observe({ it, other }, () => change(it))
  const past = mirror.restore(before.value)
  expect([patch.length, after.partial, shape(past.it)]).toEqual([1, false, was])
  expect(after.value.other).toBe(before.value.other)
  expect(past.other).toBe(other)
  expect(mirror.restore(after.value).it).toBe(it)
})

test('a value taken out of a Map is restored as the original', () => {
  const row = { n: 1 }
  const { mirror, patch } = observe({ map: new Map([['a', row]]) }, ({ map }) => map.clear())
  expect(mapPatch(patch, (value) => mirror.restore(value))[0].before[0][1]).toBe(row)
})

test('is exact up to 2,000 values, and says so above', () => {
  const exact = observe({ a: zeros(1_000), b: zeros(1_000) }, ({ b }) => b[999]++)
  expect([exact.after.partial, exact.patch.length]).toEqual([false, 1])
  const large = observe({ a: zeros(2_001), small: { n: 0 } }, ({ small }) => small.n++)
  expect([large.after.partial, large.patch.length]).toEqual([true, 1])
  expect(new Mirror().snapshot(nested(10_000)).partial).toBe(true)
})

test.each([
  ['an array', () => zeros(3_000), (it) => it.splice(0)],
  ['a Set', () => new Set(zeros(3_000).keys()), (it) => it.clear()],
  ['an object', () => ({ page: { rows: zeros(3_000) } }), (it) => it.page.rows.splice(0)],
])('when %s shrinks in place, that change is in doubt and the next is exact', (_, make, shrink) => {
  const state = { it: make() }
  const { mirror, after } = observe(state, ({ it }) => shrink(it))
  expect([after.partial, mirror.snapshot(state).partial]).toEqual([true, false])
})

test('a branch that another crowded out is copied once there is room', () => {
  const state = { a: zeros(1_500), b: zeros(1_500) }
  const { mirror } = observe(state, ({ a }) => a.splice(0))
  expect(mirror.snapshot(state).partial).toBe(false)
})

test('a large branch is trusted only if it is frozen below its top', () => {
  const { freeze, seal } = Object
  const isPartial = (big) => new Mirror().snapshot({ big }).partial
  const rows = () => zeros(3_000).map(() => freeze({ at: new Date(0) }))
  expect([freeze(rows()), freeze({ rows: freeze(rows()) })].map(isPartial)).toEqual([false, false])
  const loose = [freeze({ rows: rows() }), freeze(zeros(3_000).map(() => ({}))), seal(zeros(3_000))]
  expect(loose.map(isPartial)).toEqual([true, true, true])
})

test('says when it holds something that can change unseen', () => {
  const values = [Promise.resolve(), new Error('e'), new Map([[{}, 1]]), unlistable(), { n: 1 }]
  expect(values.map((it) => new Mirror().snapshot({ it }).opaque)).toEqual([true, true, true, true, false])
})

test('follows a change inside a cycle', () => {
  const parent = { children: [] }
  parent.children.push({ n: 1, parent })
  const { mirror, after, patch } = observe({ parent }, () => parent.children[0].n++)
  expect(patch).toMatchObject([{ path: ['parent', 'children', 0, 'n'], before: 1, after: 2 }])
  expect(mirror.restore(after.value).parent).toBe(parent)
})

test('a restored cycle leads back to the past, not to the present', () => {
  const property = fc.property(fc.array(fc.nat(), { maxLength: 8 }), fc.nat(), (parents, pick) => {
    const nodes = [{ n: 0, children: new Set(), meta: {} }]
    for (const at of parents) {
      const parent = nodes[at % nodes.length]
      nodes.push({ n: 0, children: new Set(), parent })
      parent.children.add(nodes.at(-1))
    }
    const state = { tree: nodes[0], selected: nodes.at(-1).children }
    const was = graphShape(state)
    const { mirror, before, after, patch } = observe(state, () => nodes[pick % nodes.length].n++)
    const draft = new Draft(after.value).revert(patch)
    for (const past of [mirror.restore(before.value), mirror.restore(draft.value, { drafted: draft.copies })]) {
      expect(graphShape(past)).toEqual(was)
      expect(past.tree.meta).toBe(nodes[0].meta)
    }
  })
  fc.assert(property, SEEDED)
})

test('runs no getter, and a bad proxy hides nothing else', () => {
  const { value, runs } = counting()
  const angry = new Proxy([], { get: () => revokedProxy().x })
  const { mirror, before, patch } = observe({ revoked: revokedProxy(), angry, value }, () => value.n++)
  expect(patch.map(({ path }) => path)).toEqual([['value', 'n']])
  expect(mirror.restore(before.value).value.n).toBe(1)
  expect(mirror.snapshot(angry).opaque).toBe(true)
  expect(runs()).toBe(0)
})

test('a clone is equal, shares what the original shared, and under a guard is safe to change', () => {
  const property = fc.property(anyState, fc.array(anyMove, { maxLength: 4 }), (state, moves) => {
    const [was, clone] = [shape(state), cloner()]
    const copy = clone(state)
    expect(shape(copy)).toEqual(was)
    expect(clone(state.list)).toBe(copy.list)
    const guard = new RehearsalGuard()
    guard.cover(state)
    for (const move of moves) makeMove(copy, { ...move, inPlace: true })
    guard.end()
    expect(shape(state)).toEqual(was)
  })
  fc.assert(property, SEEDED)
})
