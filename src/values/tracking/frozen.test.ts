import { expect, test } from 'vitest'
import { Mirror } from './mirror'

const { freeze } = Object
const rowsOf = (...rows) => ({ rows: freeze(rows.map((row) => freeze(row))) })

test('frozen data is its own snapshot, also as it changes', () => {
  const mirror = new Mirror()
  const first = rowsOf({ id: 1 }, { id: 2, tags: freeze(['a']) })
  for (const state of [first, rowsOf({ id: 0 }, ...first.rows)]) {
    expect(mirror.snapshot(state)).toMatchObject({ partial: false, opaque: false })
    expect(mirror.snapshot(state).value.rows).toBe(state.rows)
  }
})

test.each([
  ['an open list', [1], (list) => list.push(2)],
  ['a sealed record', Object.seal({ n: 1 }), (record) => record.n++],
  ['a sealed list', Object.seal([1]), (list) => list[0]++],
  ['a frozen Map', freeze(new Map()), (map) => map.set(1, 2)],
  ['a frozen Date', freeze(new Date(0)), (date) => date.setTime(5)],
])('a change to %s inside frozen data is still seen', (_, inner, change) => {
  const mirror = new Mirror()
  mirror.snapshot(rowsOf({ inner: null }))
  const state = rowsOf({ inner })
  const before = mirror.snapshot(state).value
  change(inner)
  expect(mirror.snapshot(state).value).not.toEqual(before)
})
