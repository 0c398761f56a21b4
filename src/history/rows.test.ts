import * as v from 'valibot'
import { expect, test } from 'vitest'
import { ChangeLine, EventRow } from '../protocol/shapes'
import { searchText, textFilter } from './filter'
import { differencesOf, isInDoubt, lineOf, rowOf, summarize } from './rows'
import { framesOf } from './stack'
import { action, entryOf } from './testing'

const row = (entry) => rowOf({ seq: 1, ...entry })
const numbers = (length, plus = 0) => Array.from({ length }, (_, index) => index + plus)

test.each([
  ['add · total 0 → 7', { total: 0 }, { total: 7 }],
  ['add · a − 1, b + undefined', { a: 1 }, { b: undefined }],
  ['add · rows[0] + {id: 1}', { rows: [] }, { rows: [{ id: 1 }] }],
  ['add · rows[0…] + 50 items', { rows: [] }, { rows: numbers(50) }],
  ['add · ["a.b"] 1 → "1"', { 'a.b': 1 }, { 'a.b': '1' }],
  ['add · m.get("k") + 1', { m: new Map() }, { m: new Map([['k', 1]]) }],
  ['add · s − 1', { s: new Set([1]) }, { s: new Set() }],
  ['add · [0] 0 → 1, [1] 1 → 2, [2] 2 → 3, 27 more', numbers(30), numbers(30, 1)],
  ['add · no change', { a: 1 }, { a: 1 }],
])('%s', (summary, before, after) => {
  expect(summarize(row(action('add', before, after)))).toBe(summary)
})

test('a diff in doubt never reads as a plain "no change"', () => {
  const unsure = row(entryOf({ doubt: 'large' }))
  expect([summarize(unsure), isInDoubt(unsure), isInDoubt(row(entryOf()))]).toEqual([
    'add · no change seen',
    true,
    false,
  ])
})

test('a custom event shows its payload', () => {
  expect(summarize(row(entryOf({ kind: 'custom', label: '', payload: { a: 1 } })))).toBe('{a: 1}')
})

test.each(['x', '\0', '\ud800'])('rows and lines fit their schemas however long a text of %j is', (character) => {
  const long = character.repeat(5_000)
  const entry = { ...action(long, { [long]: 1 }, { [long]: long }, long), type: long, slot: long }
  expect(v.is(EventRow, row(entry))).toBe(true)
  expect(v.is(ChangeLine, lineOf(differencesOf(entry)[0]))).toBe(true)
})

test('the row for one change to 100,000 is at most 400 bytes', () => {
  const rows = numbers(100_000).map((id) => ({ id, done: false }))
  for (const next of [rows.with(9, { id: 9, done: true }), rows.slice(1), [{ id: -1 }, ...rows]]) {
    expect(Buffer.byteLength(JSON.stringify(row(action('change', { rows }, { rows: next }, 9))))).toBeLessThan(400)
  }
})

test.each([
  ['', true],
  ['  TOTAL   add ', true],
  ['agent', true],
  ['add remove', false],
  ['add -store:', false],
  ['add -route -', true],
  ['.*', false],
])('the filter %j gives %s', (query, matches) => {
  const text = searchText(row({ ...action('Add', { total: 0 }, { total: 7 }), origin: 'agent' }))
  expect(textFilter(query)(text)).toBe(matches)
})

test("a stack keeps only the page's own frames", () => {
  const stack = `Error
    at record (chrome-extension://abc/inspector.js:1:2)
    at Object.add (http://localhost:3000/app.js?t=1:10:5)
    at eval (eval at run (http://localhost:3000/app.js:1:1), <anonymous>:7:7)
    at async https://example.com/(shop)/main.js:3:4`
  expect(framesOf(stack)).toEqual([
    { name: 'Object.add', url: 'http://localhost:3000/app.js?t=1', line: 10, column: 5 },
    { name: '(anonymous)', url: 'https://example.com/(shop)/main.js', line: 3, column: 4 },
  ])
})
