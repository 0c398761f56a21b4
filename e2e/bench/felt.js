// What a person feels: one dispatch by itself, and a start-up.
import { launch } from '../support/browser.js'
import { inspect, load, median, pageOf, patiently, pause, times, verdict } from './support.js'

const LONE = { count: 12, gapMs: 250 }
const RELOADS_PER_ROUND = 2
/** Long enough for the panel to connect, and to read the history and its view. */
const SETTLE_MS = 700

async function loneCost({ page, cpu }) {
  const start = await cpu()
  await page.evaluate(async ({ count, gapMs }) => {
    for (let done = 1; done <= count; done++)
      await new Promise((resolve) => setTimeout(resolve, gapMs, vio.dispatch('toggle', done)))
  }, LONE)
  return ((await cpu()) - start) / LONE.count
}

/** The thread's clock starts again with each page. */
async function startCost({ page, cpu }) {
  await page.reload()
  await pause(SETTLE_MS)
  return cpu()
}

async function compare(label, most, rounds, cost, pages) {
  const pairs = []
  for (let round = 0; round < rounds; round++) pairs.push([await cost(pages[0]), await cost(pages[1])])
  const ratio = median(pairs.map(([bare, open]) => open / bare))
  const [bare, open] = [0, 1].map((at) => median(pairs.map((pair) => pair[at])).toFixed(1))
  return [label, `${times(ratio)} (${open} against ${bare} ms)${verdict(ratio, most)}`, `${most}x`]
}

export async function* feltCost({ list, rounds }) {
  const browsers = [await launch({ extension: false }), await launch()]
  try {
    const pages = await Promise.all(browsers.map(pageOf))
    const [bare, open] = pages
    await open.page.goto(list({}))
    const panel = await inspect(browsers[1], open.page)
    for (const rows of [10_000, 100]) {
      await Promise.all([bare.page.goto(list({ rows })), load(open.page, panel, list({ rows }))])
      await panel.view('Components')
      await patiently(panel.role('tree', 'State')).toBeVisible()
      const label = `A lone dispatch and its frame, on Components, ${rows.toLocaleString('en-US')} rows`
      yield await compare(label, 1.4, rounds, loneCost, pages)
    }
    yield await compare(
      'Start-up, recorded from the first event, 100 rows',
      1.25,
      rounds * RELOADS_PER_ROUND,
      startCost,
      pages,
    )
  } finally {
    for (const { context } of browsers) await context.close()
  }
}
