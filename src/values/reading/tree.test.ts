import { expect, test } from 'vitest'
import { AWKWARD_KEYS } from '../testing/arbitraries'
import { answersEveryKey, counting, nested, revokedProxy, unlistable } from '../testing/hostile'
import { stampAt } from './stamp'
import { readTree } from './tree'

const opened = (...paths) => paths.map((path) => ({ path, from: 0, count: 100 }))
const rowsOf = (root, ...paths) => readTree(root, { open: opened(...paths) }).rows
const outline = (rows) => rows.map((row) => `${' '.repeat(row.depth)}${row.label}${row.mark ? ` (${row.mark})` : ''}`)

test('opens a cycle and a shared object, and marks only the cycle', () => {
  const shared = { n: 1 }
  const root = { a: shared, b: shared }
  root.self = root
  expect(outline(rowsOf(root, ['a'], ['b'], ['self']))).toEqual([
    ...['a', ' n', 'b', ' n'],
    ...['self (cycle)', ' a', ' b', ' self (cycle)'],
  ])
})

test('runs no getter, even to search, and shows a result that was asked for', () => {
  const { value, runs } = counting()
  expect(rowsOf(value)[1]).toMatchObject({ mark: 'getter', text: '(…)', readOnly: true })
  expect(readTree({ value }, { open: [], filter: 'zz' }).rows).toEqual([])
  expect(readTree(value, { open: [], gotten: () => ({ value: 7 }) }).rows[1]).toMatchObject({ mark: 'got', text: '7' })
  expect(runs()).toBe(0)
})

test('one bad key spoils only its row', () => {
  const root = { a: revokedProxy(), b: unlistable(), c: answersEveryKey(), d: new Proxy(new Map(), {}), e: { n: 1 } }
  const rows = rowsOf(root, ['a'], ['b'], ['c'], ['d'], ['e'])
  expect(outline(rows)).toEqual(['a', 'b (failed)', 'c', 'd (failed)', 'e', ' n'])
  expect(rows[1].problem).toBe('refused')
})

test('a getter that threw shows its error in its row', () => {
  const gotten = () => {
    throw new Error('boom')
  }
  expect(readTree(counting().value, { open: [], gotten }).rows).toMatchObject([{ text: '1' }, { problem: 'boom' }])
})

test.each(AWKWARD_KEYS)('the key %j is a step like any other', (key) => {
  expect(rowsOf({ [key]: { n: 1 } }, [key])).toMatchObject([{ step: key, open: true }, { step: 'n' }])
})

test('addresses entries of a Map and a Set, and symbol keys', () => {
  const map = new Map().set('k', 1).set({}, 2)
  const steps = rowsOf({ map, set: new Set([3]), [Symbol('s')]: 4 }, ['map'], ['set']).map((row) => row.step)
  expect(steps).toEqual(['map', { mapKey: 'k' }, { entry: 1 }, 'set', { entry: 0 }, { symbol: 0 }])
})

test('pages an array of a million, and falls back to the last page when it shrinks', () => {
  const read = (list) => readTree(list, { open: [{ path: [], from: 500, count: 1 }] }).rows
  expect(read(new Array(1e6).fill(0))).toMatchObject([{ hidden: 500 }, { step: 500 }, { hidden: 999_499 }])
  expect(read([1, 2])).toMatchObject([{ type: 'before', hidden: 1 }, { step: 1 }])
})

test('cuts deep nesting with a note, and still lists what follows', () => {
  const paths = Array.from({ length: 600 }, (_, depth) => new Array(depth + 1).fill('next'))
  const { rows, cut } = readTree({ next: nested(10_000), later: 1 }, { open: opened(...paths) })
  expect(cut).toMatch(/deeper than 500/)
  expect(rows).toHaveLength(501)
  expect(rows.at(-1).label).toBe('later')
})

test('names the limit on rows', () => {
  const { rows, cut } = readTree(new Array(20_000).fill(0), { open: [{ path: [], from: 0, count: 20_000 }] })
  expect([rows.length, cut]).toEqual([10_000, 'Only the first 10,000 rows are listed.'])
})

test('a filter lists matching keys under their owners, and says where it stopped', () => {
  const root = { user: { Name: 'a', age: 1 }, other: { x: 1 } }
  root.user.root = root
  expect(outline(readTree(root, { open: [], filter: ' name ' }).rows)).toEqual(['user', ' Name'])
  expect(readTree(nested(200, { name: 1 }), { open: [], filter: 'name' }).cut).toMatch(/were not searched/)
})

test('a stamp follows the item, so an edit cannot land on another row', () => {
  const [a, b] = [1, 2].map((id) => ({ id, done: false }))
  const path = ['rows', 0, 'done']
  const { stamp } = rowsOf({ rows: [a, b] }, ['rows'], ['rows', 0]).find((row) => row.step === 'done')
  expect(stampAt({ rows: [{ ...a, done: true }] }, path)).toBe(stamp)
  expect(stampAt({ rows: [b, a] }, path)).not.toBe(stamp)
  expect(stampAt({ rows: [] }, path)).toBeUndefined()
})

test('items without an id are told apart by identity, and primitives by value', () => {
  const [a, b] = [{ n: 1 }, { n: 1 }]
  expect(stampAt([a, b], [0, 'n'])).toBe(stampAt([a], [0, 'n']))
  expect(stampAt([a, b], [0, 'n'])).not.toBe(stampAt([b], [0, 'n']))
  expect(stampAt(new Set(['a', 'b']), [{ entry: 0 }])).not.toBe(stampAt(new Set(['b']), [{ entry: 0 }]))
})
