import fc from 'fast-check'
import { expect, test } from 'vitest'
import { action, entryOf, worldOf } from '../history/testing'
import { anyState, SEEDED } from '../values/testing/arbitraries'
import { anyMove, makeMove } from '../values/testing/moves'
import { graphShape, shape } from '../values/testing/shape'
import { readRecording } from './read'
import { fileOf, piecesOf } from './testing'

test('every state of a history comes back from its file', async () => {
  const property = fc.asyncProperty(anyState, fc.array(anyMove, { maxLength: 6 }), async (start, moves) => {
    const stores = [start]
    for (const move of moves) stores.push(makeMove(stores.at(-1), { ...move, inPlace: false }))
    const entries = moves.map(({ value }, at) => action('step', stores[at], stores[at + 1], value))
    const { history } = await readRecording(fileOf(worldOf(start), entries))
    expect(stores.map((_, seq) => shape(history.worldAfter(seq).store))).toEqual(stores.map((store) => shape(store)))
    expect(history.log.after(0).map(({ payload }) => shape(payload))).toEqual(moves.map(({ value }) => shape(value)))
  })
  await fc.assert(property, SEEDED)
})

test('keeps cycles, marks a function, and leaves stacks out', async () => {
  const ring = { list: [] }
  ring.list.push(ring)
  const file = fileOf(worldOf(ring), [entryOf({ payload: function go() {}, stack: 'at /home/ann', time: Number.NaN })])
  const { history } = await readRecording(file)
  expect(graphShape(history.present().store)).toEqual(graphShape(ring))
  expect(history.log.get(1).payload).toEqual({ reason: 'lost', text: '<not saved: ƒ go()>' })
  expect(file).not.toContain('/home/ann')
})

test('a hole that is added does not turn into null', async () => {
  const { history } = await readRecording(fileOf(worldOf([]), [action('grow', [], new Array(2))]))
  expect(history.present().store).toEqual([undefined, undefined])
})

test.each(['', 'x'])('a long file comes in bounded pieces of whole characters (offset %j)', (offset) => {
  const pieces = piecesOf(worldOf(offset + '😀'.repeat(1_500_000)), [])
  expect(pieces.length).toBeGreaterThan(2)
  expect(pieces.every((piece) => piece.length <= 2e6 && piece.isWellFormed())).toBe(true)
})

test('a long history is read in steps, with progress', async () => {
  const entries = Array.from({ length: 4_500 }, (_, n) => action('add', { n }, { n: n + 1 }))
  const shares = []
  const { history } = await readRecording(fileOf(worldOf({ n: 0 }), entries), async (share) => shares.push(share))
  expect([history.log.size, history.present().store, shares.length]).toEqual([4_500, { n: 4_500 }, 4])
})
