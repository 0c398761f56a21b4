import { attached, expect, test } from './support/fixtures.js'

const rowCount = (panel) => panel.role('grid', 'Events').getAttribute('aria-rowcount')

test('after a reload every event of the start-up is there, and exact', async ({ page, open, url, chromium }) => {
  const panel = await open('startup/?via=shop', 'Events')
  await panel.role('searchbox', 'Filter events').fill('store:change')
  await expect.poll(() => rowCount(panel)).toBe('100')

  for (const go of [
    () => page.reload(),
    ...['vio', 'register'].map((via) => () => page.goto(url(`startup/?via=${via}`))),
  ]) {
    await go()
    await attached(panel)
    await expect.poll(() => rowCount(panel)).toBe('300')
    expect(
      await page.evaluate(() => [
        atStart.name + window.name,
        sessionStorage.length,
        localStorage.length,
        document.cookie,
      ]),
    ).toEqual(['', 0, 0, ''])
    await panel.role('slider', 'Time travel').fill('14')
    await expect.poll(() => page.evaluate(() => loaded())).toBeLessThan(15)
    expect(await page.evaluate(() => loaded())).toBeGreaterThan(5)
  }

  const other = await chromium.context.newPage()
  await other.goto(url('startup'))
  await other.reload()
  expect(await other.evaluate(() => atStart)).toEqual({ name: '', awaited: false, inspected: false })
})

test('a crash while mounting takes the place of the empty state', async ({ page, url, inspect, generation }) => {
  const message = /Cannot read properties of undefined/
  await page.goto(url('startup/?crash&via=private'))
  const panel = await inspect()
  await expect(panel.alert).toContainText(message)
  await expect(panel.alert.getByRole('button').first()).toContainText(/render \w+\.js:\d+/)
  await expect(panel.alert).toContainText('Greeting threw while rendering')
  await expect(panel.text('No Vio app found')).toBeHidden()

  await page.goto(url('startup/?crash'))
  await attached(panel)
  // Nested Vio keeps the components that failed, so there the tree has them.
  if (generation === 'nested')
    await panel
      .role('tree', 'Components')
      .getByRole('treeitem', { name: /^Greeting/ })
      .click()
  const note = panel.frame.locator('.finding').filter({ hasText: message, visible: true })
  await expect(note).toContainText('Greeting')
  await expect(panel.text('has not called')).toBeHidden()
  await panel.view('Events')
  await expect(panel.row('Cannot read properties')).toHaveCount(1)
})

test('Reload and profile records the first render', async ({ open }) => {
  const panel = await open('startup', 'Profiler')
  await panel.button('Reload and profile').click()
  await expect(panel.text('301 updates, 602 renders')).toBeVisible()
  await expect(panel.role('listbox', 'Renders').getByRole('option')).toHaveText([
    /Shell.*first render/,
    /Greeting.*first render/,
  ])
})
