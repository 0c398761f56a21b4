import fc from 'fast-check'
import { expect, test } from 'vitest'
import { SEEDED } from '../values/testing/arbitraries'
import { Log } from './log'
import { changesTo } from './path-changes'
import { HistoryReader } from './reader'
import { entryOf, logOf, worldOf } from './testing'
import { deltasBetween } from './world'

const lines = ({ changes }) => changes.map(({ seq, before, after }) => [seq, before, after])
const changesIn = (stores, path, limit?) => changesTo(logOf(stores, limit), worldOf(stores.at(-1)), { path })

test('lists the events that changed a path, newest first', () => {
  const stores = [{}, { u: { n: 1 } }, { u: { n: 1, m: 0 } }, { u: { n: 2, m: 0 } }, { u: null }]
  expect(lines(changesIn(stores, ['u', 'n']))).toEqual([
    [4, '2', null],
    [3, '1', '2'],
    [1, null, '1'],
  ])
  expect(lines(changesIn(stores, ['u']))[1]).toEqual([3, '{n: 1, m: 0}', '{n: 2, m: 0}'])
})

test('agrees with comparing every state, as rows shift under an index', () => {
  const lists = fc.array(fc.array(fc.constantFrom({ n: 1 }, { n: 2 }, { n: 3 }), { maxLength: 4 }), { minLength: 1 })
  const property = fc.property(lists, fc.nat(3), (states, index) => {
    const texts = states.map((rows) => (rows[index] ? `{n: ${rows[index].n}}` : null))
    const expected = texts.map((text, seq) => [seq, texts[seq - 1], text]).filter(([seq, a, b]) => seq > 0 && a !== b)
    const stores = states.map((rows) => ({ rows }))
    expect(lines(changesIn(stores, ['rows', index]))).toEqual(expected.reverse())
  })
  fc.assert(property, SEEDED)
})

test('says when the list is not complete', () => {
  const stores = Array.from({ length: 300 }, (_, n) => ({ n }))
  expect(changesIn(stores.slice(0, 5), ['n']).complete).toBe(true)
  expect(changesIn(stores.slice(0, 5), ['n'], 2).complete).toBe(false)
  expect(changesIn(stores, ['n'])).toMatchObject({ complete: false, changes: { length: 200 } })
})

test('store, component state and route go back together', () => {
  const world = (n, components, route) => ({ store: { n }, components: new Map(Object.entries(components)), route })
  const worlds = [
    world(0, {}, '/'),
    world(1, { A: { n: 5 } }, '/a'),
    world(1, { A: { n: 6 } }, '/a'),
    world(2, {}, '/'),
  ]
  const log = new Log()
  for (const seq of [1, 2, 3]) log.append(entryOf({ deltas: deltasBetween(worlds[seq - 1], worlds[seq]) }))
  const history = new HistoryReader(log, () => worlds[3])
  expect([0, 1, 2, 3].map((seq) => history.worldAfter(seq))).toEqual(worlds)
  expect(history.value({ kind: 'change', seq: 2, index: 0 })).toEqual({ before: 5, after: 6 })
  expect(lines(changesTo(log, worlds[3], { slot: 'A', path: ['n'] }))).toEqual([
    [3, '6', null],
    [2, '5', '6'],
    [1, null, '5'],
  ])
})
