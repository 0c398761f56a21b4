import { expect, test } from 'vitest'
import { nearest, suggestion } from './nearest'

const NAMES = ['instanceId', 'timeoutMs', 'text', 'not', 'payload', 'path', 'add', 'addTodo']

test.each([
  ['addd', 'add'],
  ['txet', 'text'],
  ['paylod', 'payload'],
  ['instance_id', 'instanceId'],
  ['ADD_TODO', 'addTodo'],
  ['timeout', 'timeoutMs'],
  ['id', 'instanceId'],
  ['colour', undefined],
  ['', undefined],
  ['x'.repeat(1e6), undefined],
])('case %#', (given, meant) => {
  expect(nearest(given, NAMES)).toBe(meant)
})

test('suggests the nearest name, or else lists them', () => {
  expect(suggestion('pth', NAMES)).toBe('Did you mean "path"?')
  expect(suggestion('colour', ['a', 'b'])).toBe('The choices are a, b.')
})
