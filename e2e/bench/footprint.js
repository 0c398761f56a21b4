// What recording sends and keeps.
import { launch } from '../support/browser.js'
import { bytesSent, everyPageBytes, panelGzipBytes } from '../support/sizes.js'
import { inspect, load, pageOf, pause, setSettings, toggleRows, verdict } from './support.js'

const SIZES = [100, 10_000, 100_000]
const EVENTS = 2_000

export async function* footprint({ list }) {
  yield ['Script on every page', `${everyPageBytes()} B${verdict(everyPageBytes(), 4_000)}`, '4 KB']
  yield [
    "The panel's JavaScript, gzipped",
    `${Math.round(panelGzipBytes() / 1000)} KB${verdict(panelGzipBytes(), 130_000)}`,
    '130 KB',
  ]
  yield ['The same, with all that is loaded on first use', `${Math.round(panelGzipBytes(true) / 1000)} KB`]
  const browser = await launch()
  try {
    const { page, heap } = await pageOf(browser)
    await page.goto(list({}))
    const panel = await inspect(browser, page)
    async function growthPerEvent(warmUp) {
      await page.evaluate(toggleRows, warmUp)
      const before = await heap()
      await page.evaluate(toggleRows, EVENTS)
      await pause(250)
      return Math.round(((await heap()) - before) / EVENTS)
    }
    const [sent, kept] = [[], []]
    for (const rows of SIZES) {
      await load(page, panel, list({ rows, shown: 0 }))
      const sizes = []
      for (const [action, payload] of [['toggle', rows / 2], ['prepend', rows + 1], ['shift']])
        sizes.push(await bytesSent(page, panel, action, payload))
      sent.push(Math.max(...sizes))
      await load(page, panel, list({ rows }))
      kept.push(await growthPerEvent(1_000))
    }
    yield [
      'Largest message for a toggle, insert or delete; 100 / 10,000 / 100,000 rows',
      `${sent.join(' / ')} B${verdict(Math.max(...sent), 400)}`,
      '400 B',
    ]
    yield [
      'Memory kept for each event, same sizes',
      `${kept.join(' / ')} B${verdict(Math.max(...kept), 1_000)}`,
      '1 KB',
    ]
    await setSettings(panel, { historyLimit: 1_000 })
    await load(page, panel, list({ rows: 10_000 }))
    yield ['The same, once the history is full', `${await growthPerEvent(4_000)} B`, 'flat']
  } finally {
    await browser.context.close()
  }
}
