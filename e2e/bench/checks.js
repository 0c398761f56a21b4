// What watching for failures and problems adds to a healthy dispatch: the inspector, against itself without them.
import { fileURLToPath } from 'node:url'
import { build } from 'vite'
import { launch } from '../support/browser.js'
import { median, pageOf, times, toggleRows, verdict } from './support.js'

const DISPATCHES = new Map([
  [100, 3_000],
  [10_000, 1_500],
])
/** One load of the page can be half as fast again as the next, and the target is a twentieth. */
const PAIRS_PER_ROUND = 5
const SAMPLES_PER_LOAD = 3
const MOST = 1.05

const withoutChecks = {
  name: 'without-checks',
  load(id) {
    const feature = /features\/(failures|problems)\/feature\.ts$/.exec(id)?.[1]
    if (feature) return `export const ${feature}Feature = () => ({})`
    return id.endsWith('vio/components/hooks.ts') ? 'export class HookTap { add() {} }' : null
  },
}

export async function sessionScript(plugins) {
  const entry = fileURLToPath(new URL('session.js', import.meta.url))
  const lib = { entry, formats: ['iife'], name: 'session' }
  const options = { configFile: false, logLevel: 'silent', publicDir: false, plugins }
  const [{ output }] = await build({ ...options, build: { write: false, target: 'es2023', lib } })
  return output[0].code
}

export async function* checksCost({ list, rounds }) {
  const scripts = [await sessionScript([]), await sessionScript([withoutChecks])]
  const browser = await launch({ extension: false })
  try {
    const { page, cpu } = await pageOf(browser)
    async function cost(script, rows, count) {
      await page.goto('about:blank')
      await page.goto(list({ rows }))
      await page.evaluate(`{${script}}`)
      await page.evaluate(toggleRows, count)
      const samples = []
      for (let sample = 0; sample < SAMPLES_PER_LOAD; sample++) {
        const start = await cpu()
        await page.evaluate(toggleRows, count)
        samples.push(((await cpu()) - start) / count)
      }
      const { problems, faults } = await page.evaluate(() => inspectorStatus())
      if (problems || faults.length > 0) throw new Error(`The app is not healthy: ${problems} problems; ${faults}`)
      return median(samples)
    }
    for (const [rows, count] of DISPATCHES) {
      const pairs = []
      for (let round = 0; round < PAIRS_PER_ROUND * rounds; round++) {
        const pair = []
        for (const at of round % 2 === 0 ? [0, 1] : [1, 0]) pair[at] = await cost(scripts[at], rows, count)
        pairs.push(pair)
      }
      const ratio = median(pairs.map(([checked, unchecked]) => checked / unchecked))
      const [checked, unchecked] = [0, 1].map((at) => median(pairs.map((pair) => pair[at])).toFixed(3))
      yield [
        `Recording with checks for problems, against without, ${rows.toLocaleString('en-US')} rows`,
        `${times(ratio)} (${checked} and ${unchecked} ms)${verdict(ratio, MOST)}`,
        `${MOST}x`,
      ]
    }
  } finally {
    await browser.context.close()
  }
}
