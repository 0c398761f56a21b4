import { expect, test } from 'vitest'
import { readFlow } from './flow'

const STEPS = [
  { nav: '/' },
  { act: ['textbox:New', 'fill', 'milk'] },
  { act: ['button:Add', 'click'] },
  { invoke: ['add', { constructor: 1 }] },
  { invoke: ['reset'] },
  { assert: { text: 'milk', not: false, timeout: 50 } },
  { see: {} },
]

test('reads both forms of a flow', () => {
  expect(readFlow(JSON.stringify(STEPS))).toEqual(STEPS)
  expect(readFlow(`\uFEFF${JSON.stringify({ name: 'Shopping', steps: STEPS })}`)).toEqual(STEPS)
})

test.each([
  ['{', 'not JSON'],
  ['null', 'A flow is'],
  ['{"step": []}', 'A flow is'],
  ['[]', 'no steps'],
])('refuses the file %s', (text, reason) => {
  expect(() => readFlow(text)).toThrow(reason)
})

test.each([
  ['click', 'one key'],
  [{}, 'one key'],
  [{ nav: '/', see: {} }, 'one key'],
  [{ asert: {} }, 'Did you mean "assert"?'],
  [{ nav: 3 }, 'Expected {"nav": "/path"}'],
  [{ act: 'button:Add' }, 'Expected {"act": [query, action, value?]}'],
  [{ act: ['button:Add', 'tap'] }, '"tap"'],
  [{ act: ['a', 'fill', 'b', 'c'] }, '"c"'],
  [{ invoke: [] }, 'Expected {"invoke"'],
  [{ assert: { txet: 'a' } }, 'Did you mean "text"?'],
  [{ assert: { role: 'button', count: '2' } }, 'at count'],
  [{ assert: { equals: 1 } }, '"equals" needs'],
  [{ assert: { not: true } }, 'nothing to assert'],
  [{ see: [] }, 'Expected {"see"'],
])('names the step that holds %j', (step, reason) => {
  const read = () => readFlow(JSON.stringify([{ nav: '/' }, step]))
  expect(read).toThrow(/^Step 2: /)
  expect(read).toThrow(reason)
})
