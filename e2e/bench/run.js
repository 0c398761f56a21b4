// `npm run bench -- [--only dispatch|felt|checks|reads|footprint|responsiveness] [--generation flat|nested] [--rounds 5]`
// Prints a Markdown table. docs/performance.md describes the method.
import { cpus } from 'node:os'
import { parseArgs } from 'node:util'
import { generationOf } from '../../demo/server/generation.js'
import { startServer } from '../server.js'
import { checksCost } from './checks.js'
import { dispatchCost } from './dispatch.js'
import { feltCost } from './felt.js'
import { footprint } from './footprint.js'
import { readsCost } from './reads.js'
import { responsiveness } from './responsiveness.js'

const PARTS = {
  dispatch: dispatchCost,
  felt: feltCost,
  checks: checksCost,
  reads: readsCost,
  footprint,
  responsiveness,
}
const { values } = parseArgs({
  options: { only: { type: 'string' }, generation: { type: 'string' }, rounds: { type: 'string', default: '5' } },
})
if (values.only && !PARTS[values.only]) throw new Error(`--only takes one of: ${Object.keys(PARTS).join(', ')}`)
const { VIO_MODULE } = process.env
const generations = VIO_MODULE
  ? [await generationOf(VIO_MODULE)]
  : values.generation
    ? [values.generation]
    : ['flat', 'nested']

const results = new Map()
const server = await startServer()
try {
  for (const generation of generations) {
    const address = (app) => (options) => `${server.url}/${generation}/${app}/?${new URLSearchParams(options)}`
    const setting = { list: address('list'), todos: address('todos'), rounds: Number(values.rounds) }
    for (const part of values.only ? [PARTS[values.only]] : Object.values(PARTS)) {
      for await (const [measure, figure, target = ''] of part(setting)) {
        console.error(`${generation}: ${measure}: ${figure}`)
        results.set(measure, [...(results.get(measure) ?? [measure, target]), figure])
      }
    }
  }
} finally {
  await server.close()
}

const head = ['Measure', 'Target', ...generations.map((name) => `${name}, ${VIO_MODULE ? 'real Vio' : 'stand-in'}`)]
console.log(`\n${cpus().length} × ${cpus()[0].model}\n`)
for (const cells of [head, head.map(() => '---'), ...results.values()]) console.log(`| ${cells.join(' | ')} |`)
