import { resizePanel } from './support/browser.js'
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

test('a crash from before DevTools opened names its component, and its event leads with the stack', async ({
  open,
}) => {
  const panel = await open('startup/?crash', 'Problems')
  await resizePanel(panel, 550, 700)
  await expect(panel.problems).toContainText(['Greeting threw while rendering'])
  await panel.button('Show event').click()
  await expect(panel.frame.locator('.finding').filter({ visible: true })).toContainText(
    'Greeting threw while rendering',
  )
  await expect(panel.role('list', 'Stack trace').getByRole('button').first()).toBeInViewport()
})

test('Problems says so when the app was never mounted', async ({ page, url, inspect, generation }) => {
  await page.goto(url('blank'))
  await page.evaluate(async () => {
    const { createApp } = await import('../vio.js')
    const Root = { name: 'Root', render: () => ({ tag: 'p', children: ['ready'] }) }
    window.vio = createApp({ root: '#app', routes: [{ path: '/', component: Root }] })
  })
  const panel = await inspect()
  await panel.view('Problems')
  // A nested app that is not mounted looks like one that was destroyed, so the panel does not connect to it.
  const says = generation === 'flat' ? 'The app has not called mount()' : 'check that the app calls mount()'
  await expect(panel.text(says)).toBeVisible()
  await page.evaluate(() => vio.mount())
  await expect(panel.text('No problems')).toBeVisible()
})

test('a script that the server refuses is named when no app is found', async ({ page, url, inspect }) => {
  const load = (script) =>
    page.evaluate(
      (script) => document.head.append(Object.assign(document.createElement('script'), { type: 'module' }, script)),
      script,
    )
  await page.goto(url('blank'))
  await page.evaluate(() => fetch('/api/status/503').then((response) => response.text()))
  await load({ textContent: "import './misspelt.js'" })
  const panel = await inspect()
  await expect(panel.alert).toContainText(/misspelt\.js \(status 404\)Check its path/)
  await load({ src: '/api/status/500' })
  await expect(panel.alert).toContainText(/\(status 500\)It may not compile/)
  await expect(panel.alert).not.toContainText('(status 503)')
  await page.reload()
  await expect(panel.text('No Vio app found')).toBeVisible()
  await expect(panel.alert).toBeHidden()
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
