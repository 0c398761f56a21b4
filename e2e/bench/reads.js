// What showing a component's reads adds to a dispatch: one recording page, with the list on show and without.
import { launch } from '../support/browser.js'
import { sessionScript } from './checks.js'
import { median, pageOf, times, toggleRows } from './support.js'

const DISPATCHES = 500
const PAIRS_PER_ROUND = 4
const SHOWN = { App: 'that reads nothing', List: 'that reads the store', Row: 'that is one of 50' }

export async function* readsCost({ list, rounds }) {
  const content = await sessionScript([])
  const browser = await launch({ extension: false })
  try {
    const { page, cpu } = await pageOf(browser)
    await page.goto(list({ rows: 100 }))
    await page.addScriptTag({ content })
    await page.evaluate(toggleRows, 6 * DISPATCHES)
    async function cost(name) {
      await page.evaluate((name) => showReads(name), name)
      const start = await cpu()
      await page.evaluate(toggleRows, DISPATCHES)
      return ((await cpu()) - start) / DISPATCHES
    }
    for (const [name, what] of Object.entries(SHOWN)) {
      const pairs = []
      for (let done = 0; done < rounds * PAIRS_PER_ROUND; done++) {
        const pair = []
        for (const at of done % 2 === 0 ? [0, 1] : [1, 0]) pair[at] = await cost(at === 0 ? name : undefined)
        pairs.push(pair)
      }
      const added = median(pairs.map(([shown, hidden]) => shown - hidden))
      const ratio = median(pairs.map(([shown, hidden]) => shown / hidden))
      yield [`Reads on show, against not, for a component ${what}`, `${times(ratio)} (${(added * 1000).toFixed(1)} µs)`]
    }
  } finally {
    await browser.context.close()
  }
}
