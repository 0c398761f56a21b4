import { expect, test } from 'vitest'
import { readingOf } from './reading'

test.each([
  ['90210', 'string', 'Changes the type from string to number: 90210'],
  ['/users/', 'string', 'Changes the type from string to RegExp: /users/'],
  ['"1"', 'number', 'Changes the type from number to string: "1"'],
  ['', 'number', 'Changes the type from number to undefined: undefined'],
  ['{}', 'instance', 'Changes the type from class instance to object: {}'],
  ['"90210"', 'string', '= "90210"'],
  ['', 'string', 'Taken as text: ""'],
  ['"C:\\temp"', 'string', 'Text with a tab (type \\\\ for a backslash): "C:\\temp"'],
  ['1', undefined, '= 1'],
])('%j in place of a %s reads as %j', (text, replaces, line) => {
  expect(readingOf(text, { replaces }).line).toBe(line)
})

test('keeping the old value is no change of type', () => {
  expect(readingOf('keep()', { replaces: 'function' }).tone).toBeUndefined()
})
