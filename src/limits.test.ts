import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { count, LIMITS } from './limits'

const lines = readFileSync('docs/limits.md', 'utf8').split('\n')

test.each(Object.entries(LIMITS))('docs/limits.md states %s', (name, value) => {
  expect(lines.find((line) => line.includes(`\`${name}\``))).toContain(` ${count(value)} `)
})

test('count groups thousands', () => {
  const numbers = [0, 999, 1_000, -12_345, 100_000, 4_294_967_295, 1_234.125]
  expect(numbers.map(count)).toEqual(numbers.map((n) => n.toLocaleString('en-US')))
})
