import { expect, test } from 'vitest'
import { componentFinder } from './component-at'

const SCRIPT = `const a = define({ name: \`List\`, render: ({ rows }) => rows.map((row) => row.IN_CALLBACK).IN_RENDER })
const b = { 'name': 'Clock', render() {}, onMount() { IN_HOOK() } }
const c = { name: 'Settings', onMount() { NO_COMPONENT() } }, d = { name: title, render() { UNNAMED() } }
OUTSIDE()`

test.each([
  ['IN_RENDER', { name: 'List', phase: 'render' }],
  ['IN_HOOK', { name: 'Clock', phase: 'onMount' }],
  ...['IN_CALLBACK', 'NO_COMPONENT', 'UNNAMED', 'OUTSIDE'].map((word) => [word, undefined]),
])('names the component of %s', (word, expected) => {
  const lines = SCRIPT.split('\n')
  const line = lines.findIndex((text) => text.includes(word))
  expect(componentFinder(SCRIPT)(line + 1, lines[line].indexOf(word) + 1)).toEqual(expected)
})
