// What a person feels: one dispatch by itself, a click, a key, and a start-up.
import { launch } from '../support/browser.js'
import { inspect, load, median, openConsole, pageOf, patiently, pause, times, verdict } from './support.js'

const LONE = { count: 12, gapMs: 250 }
const GESTURES = { count: 4, gapMs: 250 }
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

/** `prepare` returns the gesture, so that finding its element is not counted. */
const gestureCost =
  (prepare) =>
  async ({ page, cpu }) => {
    const act = await prepare(page)
    const start = await cpu()
    for (let done = 0; done < GESTURES.count; done++) {
      await act()
      await pause(GESTURES.gapMs)
    }
    return ((await cpu()) - start) / GESTURES.count
  }

const clickCost = gestureCost(async (page) => {
  const { x, y } = await page.evaluate(() => document.querySelectorAll('.toggle')[3].getBoundingClientRect().toJSON())
  return () => page.mouse.click(x + 2, y + 2)
})

const keyCost = (key) =>
  gestureCost(async (page) => {
    await page.evaluate(() => document.querySelector('input').focus())
    return () => page.keyboard.press(key)
  })

const INPUTS = {
  'A click that toggles a row': clickCost,
  'A typed letter': keyCost('a'),
  'A key that the app ignores': keyCost('ArrowLeft'),
}

/** The thread's clock starts again with each page. */
async function startCost({ page, cpu }) {
  await page.reload()
  await pause(SETTLE_MS)
  return cpu()
}

async function compare({ label, most, rounds, cost }, pages) {
  const samples = []
  for (let round = 0; round < rounds; round++)
    samples.push({ bare: await cost(pages.bare), control: await cost(pages.control), open: await cost(pages.open) })
  const ms = (name) => median(samples.map((sample) => sample[name])).toFixed(1)
  const over = (name) => median(samples.map((sample) => sample.open / sample[name]))
  const figure =
    `${ms('bare')} / ${ms('control')} / ${ms('open')} ms: ${times(over('bare'))}` +
    `${most ? verdict(over('bare'), most) : ''}, or ${times(over('control'))} of DevTools alone`
  return [`${label} (bare / DevTools alone / panel)`, figure, most && `${most}x`]
}

export async function* feltCost({ list, todos, rounds }) {
  const browsers = [await launch({ extension: false }), await launch({ extension: false }), await launch()]
  try {
    const [bare, control, open] = await Promise.all(browsers.map(pageOf))
    const pages = { bare, control, open }
    for (const { page } of [control, open]) await page.goto(list({}))
    await openConsole(browsers[1], control.page)
    const panel = await inspect(browsers[2], open.page)
    async function show(address) {
      await Promise.all([bare.page.goto(address), control.page.goto(address), load(open.page, panel, address)])
      await panel.view('Components')
      await patiently(panel.components.first()).toBeVisible()
    }

    for (const rows of [20, 1_000]) {
      await show(todos({ rows }))
      for (const [name, cost] of Object.entries(INPUTS))
        yield await compare({ label: `${name}, ${rows.toLocaleString('en-US')} rows on the page`, rounds, cost }, pages)
    }
    for (const rows of [10_000, 100]) {
      await show(list({ rows }))
      const label = `A lone dispatch and its frame, on Components, ${rows.toLocaleString('en-US')} rows`
      yield await compare({ label, most: 1.4, rounds, cost: loneCost }, pages)
    }
    const label = 'Start-up, recorded from the first event, 100 rows'
    yield await compare({ label, most: 1.25, rounds: rounds * RELOADS_PER_ROUND, cost: startCost }, pages)
  } finally {
    for (const { context } of browsers) await context.close()
  }
}
