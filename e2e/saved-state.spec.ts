import { test } from './support/agent.js'
import { stopWorker } from './support/browser.js'
import { attached, dispatch, expect, store } from './support/fixtures.js'

const labels = (page) => page.locator('.label')
const banner = (panel) => panel.role('region', 'Restored state')
const keepSwitch = (panel) => panel.role('switch', 'Keep state on reload')

/** Turns the switch, and waits until the page is, or is no longer, watched. */
async function keep(panel, page, on = true) {
  await keepSwitch(panel).setChecked(on)
  await watched(page, on)
}

async function watched(page, on = true) {
  const cdp = await page.context().newCDPSession(page)
  const expression = 'Boolean(getEventListeners(window).beforeunload)'
  const ask = () => cdp.send('Runtime.evaluate', { expression, includeCommandLineAPI: true })
  await expect.poll(async () => (await ask()).result.value).toBe(on)
  await cdp.detach()
}

test('state is kept through reloads until Start fresh, in one tab and only when asked', async ({
  page,
  open,
  url,
  chromium,
  inspect,
}) => {
  const panel = await open('todos', 'Store')
  await expect(keepSwitch(panel)).not.toBeChecked()
  await keep(panel, page)
  await page.getByRole('link', { name: 'Active' }).click()
  await expect.poll(() => store(page, ({ filter }) => filter)).toBe('active')
  await page.evaluate(() => {
    vio.dispatch('add', 'last moment')
    location.reload()
  })
  await expect(banner(panel)).toContainText('Restored the store and the route /active from before the reload.')
  await expect(labels(page)).toHaveText(['last moment'])

  await stopWorker(chromium.extension)
  await panel.dispatch('add', 'second')
  await expect(labels(page)).toHaveCount(2)
  await page.reload()
  await expect(labels(page)).toHaveText(['last moment', 'second'])
  expect(await page.evaluate(() => localStorage.length + sessionStorage.length)).toBe(0)

  const other = await chromium.context.newPage()
  await other.goto(url('todos'))
  await expect(keepSwitch(await attached(await inspect(other), 'Store'))).not.toBeChecked()
  await other.close()

  await Promise.all([page.waitForEvent('load'), panel.button('Start fresh').click()])
  await watched(page)
  await expect(labels(page)).toHaveCount(0)
  await expect(banner(panel)).toBeHidden()
  await keep(panel, page, false)
})

test('a state that the new code throws on gives way to the fresh one, and goes to no other origin', async ({
  page,
  open,
  url,
}) => {
  const panel = await open('todos', 'Store')
  await keep(panel, page)
  await dispatch(page, 'add', 'mine')
  await page.goto(url('todos').replace('127.0.0.1', 'localhost'))
  await watched(page)
  await expect(labels(page)).toHaveCount(0)

  await page.evaluate(() => {
    try {
      vio.dispatch('show', 'a filter that this code lacks')
    } catch {}
  })
  await page.reload()
  await expect(panel.alert).toContainText(/has its fresh state\. The app threw on that state: .*not a function/)
  expect(await store(page)).toEqual({ todos: [], filter: 'all' })
  await page.getByPlaceholder('New todo').fill('still works')
  await page.getByText('Add').click()
  await expect(labels(page)).toHaveText(['still works'])
})

test('the kept state comes after a start-up that is recorded whole', async ({ page, open }) => {
  const panel = await open('startup/?via=register', 'Store')
  await keep(panel, page)
  await panel.dispatch('load', '301')
  await expect.poll(() => page.evaluate(() => loaded())).toBe(301)
  await page.reload()
  await expect(banner(panel)).toBeVisible()
  expect(await page.evaluate(() => loaded())).toBe(301)
  await panel.showEvents('store:change')
  await expect(panel.role('grid', 'Events')).toHaveAttribute('aria-rowcount', '300')
})

test('snapshots load with a click, from the palette and by an agent', async ({ page, connect, open }) => {
  const { call, refusal } = await connect()
  const panel = await open('todos', 'Store')
  await panel.role('switch', 'Agent access').check()
  await panel.textbox('Snapshot name').fill('empty list')
  await panel.button('Save snapshot').click()
  await expect(panel.button('empty list')).toBeVisible()
  await dispatch(page, 'add', 'milk')
  await expect(panel.text('Connected to the MCP server')).toBeVisible()
  await call('save_snapshot', { name: 'one todo' })
  expect(await refusal('save_snapshot', { name: 'one todo' })).toContain('exists')

  await panel.button('empty list').click()
  await expect(labels(page)).toHaveCount(0)
  await panel.press('Control+k')
  await panel.role('combobox', 'Command').fill('one todo')
  await panel.press('Enter')
  await expect(labels(page)).toHaveText(['milk'])

  await page.reload()
  expect(await call('load_snapshot', { name: 'one todo' })).toMatchObject({ success: true, notes: [] })
  await expect(labels(page)).toHaveText(['milk'])
  await panel.button('Delete empty list').click()
  await panel.button('Delete').click()
  await expect.poll(() => call('list_snapshots')).toMatchObject([{ name: 'one todo' }])
  await panel.role('checkbox', 'Read-only').check()
  await expect.poll(async () => (await call('list_apps'))[0].readOnly).toBe(true)
  expect(await refusal('load_snapshot', { name: 'one todo' })).toContain('read-only')
})
