import { attached, expect, extensionPage, test } from './support/fixtures.js'

const apps = (panel) => panel.role('combobox', 'App').getByRole('option')

test('says what it looked for, then finds a global whenever it appears', async ({ page, url, inspect }) => {
  await page.goto(url('blank'))
  const panel = await inspect()
  await expect(panel.text('No Vio app found')).toBeVisible()
  await expect(panel.text('window.__VIO_DEVTOOLS__?.register(app)')).toBeVisible()
  await page.evaluate(async () => {
    window.trapped = 0
    Object.defineProperty(window, 'trap', { enumerable: true, get: () => trapped++ })
    window.anything = new Proxy({}, { get: () => () => trapped++ })
    const { createApp } = await import('../vio.js')
    const Late = { name: 'Late', state: { n: 1 }, render: ({ n }) => ({ tag: 'p', children: [`n=${n}`] }) }
    window.MyShop = createApp({ root: '#app', routes: [{ path: '/', component: Late }] })
    MyShop.mount()
  })
  await panel.edit('State', 'n', '2')
  await expect(page.locator('p')).toHaveText('n=2')
  expect(await page.evaluate(() => trapped)).toBe(0)
  await panel.view('Store')
  await expect(panel.text('This app has no store')).toBeVisible()
})

test('finds a private app by itself, again after a reload, and can drive it', async ({ page, open, chromium }) => {
  const panel = await open('private')
  await expect(panel.text(/Found with the debugger.*register\(app\)/)).toBeVisible()
  await panel.edit('State', 'count', '5')
  await expect(page.getByRole('heading')).toHaveText('Clicks: 5')
  const detach = chromium.extension.evaluate(
    async (url) => chrome.debugger.detach({ tabId: (await chrome.tabs.query({ url }))[0].id }),
    page.url().split('#')[0],
  )
  await expect(detach).rejects.toThrow('not attached')

  await page.reload()
  await panel.expectValue('State', 'count', '0')
  await panel.dispatch('add', '3')
  await panel.edit('Store', 'total', '30')
  await expect(page.locator('#total')).toHaveText('30')
  await panel.view('Router')
  await panel.textbox('Path').fill('/about')
  await panel.button('Navigate').click()
  await expect(page.getByRole('heading')).toHaveText('About 0')
  await panel.view('Events')
  await panel.jumpTo('add · total 0 → 3')
  await expect(page.locator('#total')).toHaveText('3')
  await panel.button('Resume').click()
  await expect(page.getByRole('heading')).toHaveText('About 0')
})

test('with the automatic lookup off, the button finds private apps in frames', async ({ page, url, inspect }) => {
  await page.goto(url('blank'))
  const panel = await inspect()
  await panel.setting('Look for private apps automatically', false)
  const sources = [url('private'), url('private').replace('127.0.0.1', 'localhost')]
  await page.evaluate(
    (list) => document.body.append(...list.map((src) => Object.assign(document.createElement('iframe'), { src }))),
    sources,
  )
  for (const at of [0, 1]) await expect(page.frameLocator('iframe').nth(at).getByRole('heading')).toBeVisible()
  await panel.button('Look for a private app').click()
  await expect(apps(panel)).toHaveCount(2)
})

test('the picker lists just the live apps, in frames too', async ({ page, open, url, generation }) => {
  const panel = await open('registered')
  const addFrame = (src) =>
    page.evaluate((src) => document.body.append(Object.assign(document.createElement('iframe'), { src })), src)
  await page.evaluate(() => {
    document.body.append(Object.assign(document.createElement('div'), { id: 'second' }))
    window.second = start('#second', 'Cart')
  })
  await addFrame(url('registered/?name=Same'))
  await expect(apps(panel)).toHaveText(['Shop', 'Cart', /^Same \(frame/])
  await addFrame(url('registered/?name=Cross').replace('127.0.0.1', 'localhost'))
  await expect(apps(panel)).toHaveText(['Shop', 'Cart', /^Same/, /^Cross \(frame localhost/])

  await panel.role('combobox', 'App').selectOption({ index: 3 })
  await panel.dispatch('add', '9')
  await expect(page.frameLocator('iframe').nth(1).locator('#total')).toHaveText('9')
  await panel.role('combobox', 'App').selectOption('Cart')
  await panel.dispatch('add', '2')
  await expect(page.locator('#total')).toHaveText(['0', '2'])

  await page.evaluate(() => {
    document.querySelector('iframe').remove()
    start('#app', 'Shop after hot reload')
  })
  await expect(apps(panel)).toHaveText(['Cart', 'Shop after hot reload', /^Cross/])
  await page.evaluate(
    (nested) => (nested ? second.app.destroy() : document.querySelector('#second').remove()),
    generation === 'nested',
  )
  await expect(apps(panel)).toHaveText(['Shop after hot reload', /^Cross/])
  await attached(panel)
})

test('the toolbar shows a tab that holds an app, and the popup says how to open the panel', async ({
  page,
  url,
  chromium,
}) => {
  const title = () =>
    chromium.extension.evaluate(
      async (url) => chrome.action.getTitle({ tabId: (await chrome.tabs.query({ url }))[0].id }),
      page.url().split('#')[0],
    )
  for (const name of ['counter', 'registered']) {
    await page.goto(url(name))
    await expect.poll(title).toContain('has a Vio app')
  }
  const popup = await extensionPage(chromium)
  await page.bringToFront()
  await popup.goto(new URL('panel/popup.html', popup.url()).href)
  await expect(popup.getByRole('main')).toContainText(/This page has a Vio app.*Open DevTools/)
  await page.goto(url('blank'))
  await expect.poll(title).toBe('Vio Panel')
})
