import { launch, openPanel, stopWorker } from './support/browser.js'
import { attached, dispatch, expect, test } from './support/fixtures.js'
import { Panel } from './support/panel.js'

const counting = (to) => Array.from({ length: to }, (_, at) => `add · total ${at} → ${at + 1}`)

test('the worker is stopped while the app keeps dispatching', async ({ page, open, chromium }) => {
  const panel = await open('counter')
  await panel.showEvents('store:change')
  await page.evaluate(() => {
    window.timer = setInterval(() => vio.dispatch('add', 1), 5)
  })
  for (let stops = 0; stops < 3; stops++) {
    await stopWorker(chromium.extension)
    const total = await page.evaluate(() => vio.getStore().total)
    await expect
      .poll(async () => Number(await panel.role('grid', 'Events').getAttribute('aria-rowcount')))
      .toBeGreaterThan(total)
  }
  const total = await page.evaluate(() => clearInterval(timer) ?? vio.getStore().total)
  await expect.poll(() => panel.allSummaries()).toEqual(counting(total))
  await panel.view('Store')
  await panel.edit('Store', 'total', '-1')
  await expect(page.locator('#total')).toHaveText('-1')
})

test('back from the back/forward cache, the same app is live again', async ({ page, open, url }) => {
  const panel = await open('counter', 'Store')
  await dispatch(page, 'add', 4)
  await page.evaluate(() => addEventListener('pageshow', ({ persisted }) => vio.dispatch('put', persisted)))
  await page.goto(url('list'))
  await expect(panel.item('Store', 'rows')).toBeVisible()
  await page.evaluate(() => history.back())
  // Playwright loses track of a page that comes out of the cache, so the panel is the witness.
  await panel.expectValue('Store', 'value', 'true')
  await panel.dispatch('double')
  await panel.expectValue('Store', 'total', '8')
  await panel.showEvents('store:change')
  await expect(panel.summaries).toHaveText(['add · total 0 → 4', 'put · value + true', 'double · total 4 → 8'])
})

test('a reload while events stream shows the new app, with view, selection and expansion kept', async ({
  page,
  open,
}) => {
  const panel = await open('list')
  await panel.component('Row key=2').click()
  await panel.expand('Props', 'row')
  for (let reloads = 0; reloads < 3; reloads++) {
    await page.evaluate(() => {
      vio.dispatch('toggle', 2)
      setInterval(() => vio.dispatch('tick'), 1)
    })
    await panel.expectValue('Props', 'done', 'true')
    await page.reload()
    await panel.expectValue('Props', 'done', 'false')
  }
  await expect(panel.component('Row key=2')).toHaveAttribute('aria-selected', 'true')
  await dispatch(page, 'tick')
  await panel.showEvents('store:change')
  await expect(panel.summaries).toHaveText(['tick · ticks 0 → 1'])
})

test('two tabs, each with a panel: nothing crosses', async ({ page, open, inspect, url, chromium }) => {
  const first = await open('counter')
  const other = await chromium.context.newPage()
  await other.goto(url('counter'))
  const second = await attached(await inspect(other))
  await second.dispatch('add', '2')
  await expect(other.locator('#total')).toHaveText('2')
  await page.bringToFront()
  await first.dispatch('add', '1')
  await expect(page.locator('#total')).toHaveText('1')
  await first.showEvents('store:change')
  await expect(first.summaries).toHaveText(['add · total 0 → 1'])
  await other.bringToFront()
  await second.showEvents('store:change')
  await expect(second.summaries).toHaveText(['add · total 0 → 2'])
})

test('a tab from before the install attaches, and reloading the extension causes no errors', async ({ url }) => {
  const browser = await launch({ extension: false })
  try {
    const page = await browser.context.newPage()
    const noise = []
    page.on('pageerror', (error) => noise.push(error.message))
    page.on('console', (message) => noise.push(message.text()))
    await page.goto(url('counter'))
    await browser.install()
    const old = new Panel(await openPanel(browser, page))
    await old.edit('State', 'count', '1')
    await expect(page.getByRole('heading')).toHaveText('Clicks: 1')

    // Chrome closes a DevTools window when an extension that has a panel in it is reloaded.
    await Promise.all([old.devtools.waitForEvent('close'), browser.install()])
    await page.getByText('Increment').click()
    const panel = new Panel(await openPanel(browser, page))
    await panel.expectValue('State', 'count', '2')
    await panel.dispatch('add', '1')
    await panel.expectValue('Store', 'total', '1')
    expect(noise).toEqual([])
  } finally {
    await browser.context.close()
  }
})

test('while the page hangs the panel says so and stays usable, and a late write is made once', async ({
  page,
  open,
  server,
}) => {
  test.slow()
  const panel = await open('counter', 'Store')
  await panel.type('Store', 'total', '5')
  let release = null
  await page.route('**/api/hang', (route) => {
    release = () => route.fulfill({ body: '' })
  })
  const hanging = page.evaluate((url) => {
    const request = new XMLHttpRequest()
    request.open('GET', url, false)
    request.send()
  }, `${server.url}/api/hang`)
  await expect(panel.text('The page is not answering')).toBeVisible()
  await panel.press('Enter')
  await expect(panel.alert).toContainText('may still carry this out', { timeout: 20_000 })
  await panel.showEvents('store:change')
  await release()
  await hanging
  await expect(panel.summaries).toHaveText(['edit · total 0 → 5'])
  await expect(panel.text('The page is not answering')).toBeHidden()
})

test('a chrome:// page, and a refused debugger, get a message that names the cause', async ({
  page,
  inspect,
  url,
  chromium,
}) => {
  await page.goto(url('blank'))
  const panel = await inspect()
  await expect(panel.text('No Vio app found')).toBeVisible()
  // Chrome lets an extension attach to a tab only once.
  await chromium.extension.evaluate(
    async (url) => chrome.debugger.attach({ tabId: (await chrome.tabs.query({ url }))[0].id }, '1.3'),
    page.url(),
  )
  await panel.button('Look for a private app').click()
  await expect(panel.alert).toContainText('Chrome refused the debugger: Another debugger is already attached')
  await page.goto('chrome://version')
  await expect(panel.text('does not let extensions inspect chrome:// pages')).toBeVisible()
  await page.goto(url('counter'))
  await expect(panel.component('Counter')).toBeVisible()
})

test('malformed, unknown and flooding messages from the page leave the panel alive', async ({ page, open }) => {
  const panel = await open('counter', 'Store')
  await page.evaluate(() => {
    const send = (detail) => dispatchEvent(new CustomEvent('vio-panel:from-page', { detail }))
    for (const junk of [
      null,
      7,
      {},
      true,
      '',
      '{',
      'null',
      '[]',
      '{"apps":7}',
      '{"apps":[{}]}',
      '{"id":"x","result":1}',
      '{"what":1}',
    ])
      send(junk)
    send('['.repeat(1_000_000))
    send('x'.repeat(20_000_000))
    for (let sent = 0; sent < 100_000; sent++) send(`{"id":"${sent}"}`)
    vio.dispatch('add', 3)
  })
  await expect(panel.item('Store', 'total')).toHaveAccessibleName('total: 3', { timeout: 20_000 })
  await panel.showEvents('store:change')
  await expect(panel.summaries).toHaveText(['add · total 0 → 3'], { timeout: 20_000 })
})
