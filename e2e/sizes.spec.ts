import { attached, expect, test } from './support/fixtures.js'
import { bytesSent, everyPageBytes, manifest, panelGzipBytes } from './support/sizes.js'

test('the build keeps to its budgets, and exposes nothing to sites', () => {
  expect(everyPageBytes()).toBeLessThanOrEqual(4_000)
  expect(panelGzipBytes()).toBeGreaterThan(50_000)
  expect(panelGzipBytes()).toBeLessThanOrEqual(130_000)
  expect(manifest().permissions).toEqual(['debugger', 'scripting', 'storage', 'webNavigation'])
  expect(manifest()).not.toHaveProperty('web_accessible_resources')
  expect(manifest()).not.toHaveProperty('externally_connectable')
})

test('a one-row change sends at most 400 bytes, at every store size', async ({ page, open, url }) => {
  // With no row rendered, the change is the only event: mounting a row is an event of its own.
  const panel = await open('list/?shown=0')
  for (const rows of [100, 100_000]) {
    await page.goto(url(`list/?rows=${rows}&shown=0`))
    await attached(panel, 'Store')
    await panel.expectValue('Store', 'rows', new RegExp(`^\\(${rows}\\)`))
    for (const [action, payload] of [['toggle', rows / 2], ['prepend', rows + 1], ['shift']]) {
      expect(await bytesSent(page, panel, action, payload), `${action} in ${rows} rows`).toBeLessThanOrEqual(400)
    }
  }
})
