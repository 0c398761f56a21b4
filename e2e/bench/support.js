import { expect } from '@playwright/test'
import { openDevTools, openPanel, showPanel } from '../support/browser.js'
import { Panel } from '../support/panel.js'

export const patiently = expect.configure({ timeout: 120_000 })

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b)
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2
}

export const times = (ratio) => `${ratio.toFixed(2)}x`
export const verdict = (value, most) => (value <= most ? '' : ' (missed)')
export const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms))

export async function pageOf(browser) {
  browser.context.setDefaultTimeout(120_000)
  const page = await browser.context.newPage()
  const cdp = await browser.context.newCDPSession(page)
  await cdp.send('Performance.enable')
  const metric = async (wanted) =>
    (await cdp.send('Performance.getMetrics')).metrics.find(({ name }) => name === wanted).value
  return {
    page,
    /** CPU time of the page's main thread, in ms, whatever ran on it. */
    cpu: async () => (await metric('ThreadTime')) * 1000,
    async heap() {
      for (let pass = 0; pass < 3; pass++) await cdp.send('HeapProfiler.collectGarbage')
      return metric('JSHeapUsedSize')
    },
  }
}

export const inspect = async (browser, page) => new Panel(await openPanel(browser, page))

/** DevTools slows a page by itself. This is the least that any panel can cost. */
export async function openConsole(browser, page) {
  const { devtools } = await openDevTools(browser, page)
  await showPanel(devtools, 'console')
}

export const setSettings = (panel, change) =>
  panel.frame.evaluate(
    async (change) =>
      chrome.storage.local.set({ settings: { ...(await chrome.storage.local.get()).settings, ...change } }),
    change,
  )

/** Loads the list fixture under an open panel, and waits until the panel shows that very page. */
export async function load(page, panel, address) {
  await page.goto('about:blank')
  await page.goto(address)
  const mark = Math.floor(Math.random() * 1e6)
  await page.evaluate((mark) => vio.emit(`loaded-${mark}`), mark)
  await panel.showEvents(`loaded-${mark}`)
  await patiently(panel.rows).toHaveCount(1)
  await panel.showEvents('')
}

/** Runs in the page: toggles one rendered row `count` times, ten to a task. */
export function toggleRows(count) {
  const { port1, port2 } = new MessageChannel()
  return new Promise((resolve) => {
    let done = 0
    port1.onmessage = () => {
      for (const end = Math.min(done + 10, count); done < end; done++) vio.dispatch('toggle', 1 + (done % 50))
      if (done < count) port2.postMessage(0)
      else resolve()
    }
    port2.postMessage(0)
  })
}
