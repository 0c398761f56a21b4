import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { count, LIMITS } from './limits'

const lines = readFileSync('docs/limits.md', 'utf8').split('\n')

test.each(Object.entries(LIMITS))('docs/limits.md states %s', (name, value) => {
  expect(lines.find((line) => line.includes(`\`${name}\``))).toContain(` ${count(value)} `)
})
