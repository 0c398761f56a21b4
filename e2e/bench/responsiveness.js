// How soon the panel shows things, and whether it ever blocks.
import { launch } from '../support/browser.js'
import { inspect, load, median, pageOf, patiently, pause, setSettings, times, verdict } from './support.js'

const FRAME_MS = 1000 / 60
const n = (number) => number.toLocaleString('en-US')

/** Runs in the panel from its first moment. */
function watchPanel() {
  if (!location.href.endsWith('/panel/panel.html')) return
  window.longest = 0
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) longest = Math.max(longest, duration)
  }).observe({ type: 'longtask' })
  const observer = new MutationObserver(() => {
    if (!document.querySelector('[role=treeitem]')) return
    window.firstRows = performance.now()
    observer.disconnect()
  })
  observer.observe(document, { subtree: true, childList: true })
}

async function longestTask(panel, run) {
  await pause(500)
  await panel.frame.evaluate('longest = 0')
  await run()
  await pause(300)
  const ms = await panel.frame.evaluate('longest')
  return ms > 50 ? `${Math.round(ms)} ms` : 'none over 50 ms'
}

// Plain DOM calls: Playwright's own searches by role would be long tasks in the panel.
const scrollThrough = (panel, selector) =>
  panel.frame.evaluate(async (selector) => {
    const list = document.querySelector(selector)
    for (let step = 0; step <= 60; step++) {
      list.scrollTop = (list.scrollHeight * step) / 60
      await new Promise(requestAnimationFrame)
    }
  }, selector)

async function typeInto(panel, label, text) {
  await panel.frame.evaluate((label) => document.querySelector(`[aria-label="${label}"]`).focus(), label)
  await panel.devtools.keyboard.type(text, { delay: 60 })
  for (const _ of text) await panel.devtools.keyboard.press('Backspace', { delay: 60 })
}

async function* firstRows(browser, page, list, rounds) {
  const cases = [
    ['Store', 'rows in the store', [1_000, 100_000, 1_000_000], (rows) => ({ rows }), 1.5],
    ['Components', 'components', [100, 10_000, 100_000], (rows) => ({ rows, shown: rows }), 3],
  ]
  for (const [view, noun, sizes, options, most] of cases) {
    const samples = sizes.map(() => [])
    for (let round = -1; round < Math.min(rounds, 3); round++) {
      for (const [at, size] of (round < 0 ? [sizes[0]] : sizes).entries()) {
        await page.goto(list(options(size)))
        const panel = await inspect(browser, page)
        await panel.view(view) // The first round is only there to leave this as the view to open on.
        await patiently.poll(() => panel.frame.evaluate('window.firstRows')).toBeDefined()
        if (round >= 0) samples[at].push(await panel.frame.evaluate('firstRows'))
        await panel.close()
      }
    }
    const [small, large, huge] = samples.map(median)
    yield [
      `Time to first rows, ${n(sizes[1])} ${noun} against ${n(sizes[0])}`,
      `${times(large / small)} (${Math.round(large)} ms)${verdict(large / small, most)}`,
      `${most}x`,
    ]
    yield [`The same, ${n(sizes[2])} against ${n(sizes[1])}`, times(huge / large) + verdict(huge / large, 10), '10x']
  }
}

async function latency(page, panel) {
  const delays = []
  for (let sample = 0; sample < 31; sample++) {
    await panel.frame.evaluate(() => {
      const grid = document.querySelector('[role=grid]')
      window.shownAt = new Promise((resolve) => {
        const observer = new MutationObserver(() => {
          observer.disconnect()
          requestAnimationFrame(() => resolve(Date.now()))
        })
        observer.observe(grid, { attributeFilter: ['aria-rowcount'] })
      })
    })
    await pause(100 + sample)
    const sentAt = await page.evaluate(() => [Date.now(), vio.dispatch('toggle', 1)][0])
    delays.push((await panel.frame.evaluate('shownAt')) - sentAt)
  }
  return median(delays) / FRAME_MS
}

async function* burst({ page, heap }, panel, list, count) {
  await setSettings(panel, { historyLimit: count })
  await load(page, panel, list({ rows: 1, shown: 0 }))
  await panel.button('Clear').click()
  const rowCount = () => panel.frame.evaluate(() => Number(document.querySelector('[role=grid]').ariaRowCount))
  await patiently.poll(rowCount).toBe(0)
  const before = await heap()
  let seconds
  const during = await longestTask(panel, async () => {
    const start = Date.now()
    const sending = page.evaluate((count) => {
      for (let done = 0; done < count; done++) vio.dispatch('tick')
    }, count)
    await typeInto(panel, 'Filter events', 'tick')
    await sending
    await patiently.poll(rowCount, { intervals: [100] }).toBe(count)
    seconds = (Date.now() - start) / 1000
  })
  const megabytes = Math.round(((await heap()) - before) / 1e6)
  yield [
    `A burst of ${n(count)} events, with typing in the panel`,
    `all arrive in ${seconds.toFixed(1)} s; ${megabytes} MB; longest task: ${during}`,
    'none lost',
  ]
  const browsing = await longestTask(panel, async () => {
    await scrollThrough(panel, '[role=grid]')
    await typeInto(panel, 'Filter events', '77 -8')
    await panel.frame.evaluate(() => document.querySelector('[type=range]').focus())
    await panel.press('Home')
    await patiently.poll(() => page.evaluate(() => vio.getStore().ticks)).toBe(1)
  })
  yield [
    `Longest task: scrolling, filtering and jumping in ${n(count)} events`,
    browsing,
    count > 100_000 ? '500 ms' : '50 ms',
  ]
}

export async function* responsiveness({ list, rounds }) {
  const browser = await launch()
  try {
    await browser.context.addInitScript(watchPanel)
    const tab = await pageOf(browser)
    const { page } = tab
    yield* firstRows(browser, page, list, rounds)
    await page.goto(list({}))
    const panel = await inspect(browser, page)
    await load(page, panel, list({ rows: 10_000 }))
    const frames = await latency(page, panel)
    yield ['Dispatch to the row showing', `${frames.toFixed(1)} frames${verdict(frames, 3)}`, '3 frames']
    for (const rows of [10_000, 100_000]) {
      await load(page, panel, list({ rows, shown: rows }))
      await panel.view('Components')
      await patiently
        .poll(() => panel.frame.evaluate(() => document.querySelector('[role=tree]')?.scrollHeight))
        .toBeGreaterThan(rows * 20)
      const longest = await longestTask(panel, async () => {
        await scrollThrough(panel, '[role=tree]')
        await typeInto(panel, 'Search components', '9876')
      })
      yield [`Longest task: scrolling and searching ${n(rows)} components`, longest, rows > 10_000 ? '500 ms' : '50 ms']
    }
    for (const count of [100_000, 1_000_000]) yield* burst(tab, panel, list, count)
  } finally {
    await browser.context.close()
  }
}
