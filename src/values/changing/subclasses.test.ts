import { expect, test } from 'vitest'
import { preview } from '../reading/preview'
import { encode } from '../saving/encode'
import { diff } from '../tracking/diff'
import { Mirror } from '../tracking/mirror'
import { applyPatch, Draft, invert } from './patch'

test('a subclass of Array is recorded, restored and edited without running its code', () => {
  let made = 0
  class Rows extends Array {
    constructor(name) {
      super()
      made++
      this.name = name.trim()
    }
  }
  const state = { rows: new Rows('people') }
  state.rows.push({ id: 1 }, { id: 2 })
  const mirror = new Mirror()
  const before = mirror.snapshot(state)
  state.rows.unshift({ id: 0 })
  const after = mirror.snapshot(state)
  const patch = diff(before.value, after.value)
  expect([before.opaque, patch]).toMatchObject([false, [{ op: 'splice', index: 0, after: [{ id: 0 }] }]])

  const draft = new Draft(after.value).apply(invert(patch))
  const past = mirror.restore(draft.value, draft.copies)
  expect(past.rows).toBeInstanceOf(Rows)
  expect([...past.rows]).toEqual([{ id: 1 }, { id: 2 }])

  const edited = applyPatch(state, [{ op: 'set', path: ['rows', 0, 'id'], before: 0, after: 9 }])
  expect(edited.rows).toBeInstanceOf(Rows)
  expect([edited.rows.name, edited.rows[0].id, state.rows[0].id]).toEqual(['people', 9, 0])
  expect(encode(state.rows)).toEqual(encode([...state.rows]))
  preview(state)
  expect(made).toBe(1)
})

test('an edited list still has the private fields of its class', () => {
  class Counted extends Array {
    #step = 2
    get total() {
      return this.length * this.#step
    }
  }
  const edited = applyPatch(Counted.of(1, 2), [{ op: 'set', path: [0], before: 1, after: 9 }])
  expect([edited[0], edited.total]).toEqual([9, 4])
})

test('a copy of a Buffer does not share its memory', () => {
  const state = { bytes: Buffer.from([1, 2]) }
  const edited = applyPatch(state, [{ op: 'set', path: ['bytes', 0], before: 1, after: 9 }])
  expect([edited.bytes, state.bytes]).toStrictEqual([Buffer.from([9, 2]), Buffer.from([1, 2])])

  const mirror = new Mirror()
  const before = mirror.snapshot(state).value
  state.bytes[1] = 7
  expect(diff(before, mirror.snapshot(state).value)).toHaveLength(1)
})
