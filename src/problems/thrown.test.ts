import { expect, test } from 'vitest'
import { fromDispatcher } from './thrown'

const after = (...names: string[]) =>
  fromDispatcher(names.map((name) => ({ name, url: 'http://localhost/a.js', line: 1, column: 1 }))).map(
    ({ name }) => name,
  )

test("a dispatch's stack starts at the code that dispatched", () => {
  expect(after('fail', 'Store.dispatch', 'Object.dispatch', 'onClick')).toEqual(['onClick'])
})

test('a listener that dispatches is the dispatcher, and not the code that it heard', () => {
  expect(after('Store.dispatch', 'dispatch', 'listener', 'emit', 'Store.dispatch', 'onClick')[0]).toBe('listener')
})

test('a stack with no dispatch, or with nothing after it, stays whole', () => {
  expect(after('a', 'b')).toEqual(['a', 'b'])
  expect(after('a', 'dispatch')).toEqual(['a', 'dispatch'])
})
