// Keeps the tool reference in docs/agents.md true. `npm run docs:tools` runs this to rewrite it.
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { LISTED_TOOLS } from './tools'

const MANUAL = 'docs/agents.md'
const GENERATED =
  /(?<=<!-- Generated from src\/protocol\/tools\.ts.*-->\n)[\s\S]*(?=<!-- End of the generated part\. -->)/

interface Schema {
  type?: string
  enum?: string[]
  items?: Schema
  description?: string
  required?: string[]
  properties?: Record<string, Schema>
}

const prose = (text: string): string => text.replace(/\bvio_\w+|role\[\.class\]\[:name\]/g, '`$&`')

function typeOf({ type, enum: choices, items }: Schema): string {
  if (choices) return choices.map((choice) => `\`${choice}\``).join(', ')
  return items ? 'list' : (type ?? 'any JSON')
}

function parameters({ properties = {}, required = [] }: Schema, indent = ''): string[] {
  return Object.entries(properties)
    .filter(([name]) => name !== 'app')
    .flatMap(([name, schema]) => [
      `${indent}- \`${name}${required.includes(name) ? '' : '?'}\` (${typeOf(schema)})${schema.description ? `: ${prose(schema.description)}` : ''}`,
      ...parameters(schema.items ?? {}, `${indent}  `),
    ])
}

test('the manual lists every tool as the server does', async () => {
  const entries = LISTED_TOOLS.map(({ name, description = '', inputSchema, annotations }) =>
    [
      `### \`${name}\`${annotations?.readOnlyHint ? '' : ' (writes)'}`,
      prose(description),
      parameters(inputSchema as Schema).join('\n'),
    ]
      .filter(Boolean)
      .join('\n\n'),
  )
  const manual = readFileSync(MANUAL, 'utf8')
  expect(manual).toMatch(GENERATED)
  await expect(manual.replace(GENERATED, () => `\n${entries.join('\n\n')}\n\n`)).toMatchFileSnapshot(`../../${MANUAL}`)
})
