// The cost of a dispatch, as main-thread CPU time, against the bare app in the same round.
import { launch } from '../support/browser.js'
import { inspect, load, median, openConsole, pageOf, pause, times, toggleRows, verdict } from './support.js'

const DISPATCHES = new Map([
  [100, 10_000],
  [10_000, 3_500],
  [100_000, 250],
  [1_000_000, 20],
])
/** The smaller the cost, the more the machine's noise shows in it. */
const roundsFor = (rows, rounds) => (rows <= 10_000 ? 3 * rounds : rows <= 100_000 ? rounds : 3)
const VIEWS = ['Events', 'Store', 'Components']
/** Long enough for the last rows to be sent and the views to be read again. */
const SETTLE_MS = 350

async function cost({ page, cpu }, count) {
  const start = await cpu()
  await page.evaluate(toggleRows, count)
  await pause(SETTLE_MS)
  return ((await cpu()) - start) / count
}

/** What the usual store inspector does for each action. */
const stringifyAndPost = () =>
  void vio.on('store:change', ({ payload }) => postMessage(JSON.stringify(payload.next), '*'))

export async function* dispatchCost({ list, rounds }) {
  const browsers = []
  for (const extension of [false, true, true, false]) browsers.push(await launch({ extension }))
  try {
    const pages = await Promise.all(browsers.map(pageOf))
    const [bare, dormant, open, control] = pages
    await control.page.goto(list({}))
    await openConsole(browsers[3], control.page)
    await open.page.goto(list({}))
    const panel = await inspect(browsers[2], open.page)
    for (const [rows, count] of DISPATCHES) {
      const samples = []
      for (let round = 0; round < roundsFor(rows, rounds); round++) {
        await Promise.all([
          ...[bare, dormant, control].map(({ page }) => page.goto(list({ rows }))),
          load(open.page, panel, list({ rows })),
        ])
        await panel.view('Components') // Its wrappers stay once it has been shown, so every view pays for them.
        await Promise.all(pages.map(({ page }) => page.evaluate(toggleRows, count)))
        await pause(SETTLE_MS)
        const sample = { bare: await cost(bare, count), closed: await cost(dormant, count) }
        for (const view of [...VIEWS, ...VIEWS].slice(round % 3, (round % 3) + 3)) {
          await panel.view(view)
          sample[view] = await cost(open, count)
        }
        sample.control = await cost(control, count)
        const again = await cost(bare, count)
        sample.noise = Math.abs(again / sample.bare - 1)
        sample.bare = (sample.bare + again) / 2
        sample.closed = (sample.closed + (await cost(dormant, count))) / 2
        await bare.page.evaluate(stringifyAndPost)
        sample.baseline = await cost(bare, Math.ceil(count / (rows === 100 ? 2 : 15)))
        samples.push(sample)
      }
      const ratio = (name) => median(samples.map((sample) => sample[name] / sample.bare))
      const size = `${rows.toLocaleString('en-US')} rows`
      const most = rows === 100 ? undefined : 1.25
      yield [
        `Bare dispatch, ${size}`,
        `${median(samples.map(({ bare }) => bare)).toFixed(3)} ms, ±${Math.round(100 * median(samples.map(({ noise }) => noise)))}%`,
      ]
      yield [
        `Panel open (${VIEWS.join(' / ')}), ${size}`,
        VIEWS.map((view) => times(ratio(view))).join(' / ') +
          (most ? verdict(Math.max(...VIEWS.map(ratio)), most) : ''),
        most && `${most}x`,
      ]
      if (!most) {
        const shares = VIEWS.map((view) =>
          median(samples.map((each) => (each[view] - each.bare) / (each.baseline - each.bare))),
        )
        yield [
          `Time added, over what the baseline adds, ${size}`,
          shares.map(times).join(' / ') + verdict(Math.max(...shares), 0.5),
          '0.5x',
        ]
      }
      yield [`DevTools open, without the extension, ${size}`, times(ratio('control'))]
      yield [`DevTools closed, ${size}`, times(ratio('closed')) + verdict(ratio('closed'), 1.02), '1.02x']
      yield [`Baseline, ${size}`, times(ratio('baseline'))]
    }
  } finally {
    for (const { context } of browsers) await context.close()
  }
}
