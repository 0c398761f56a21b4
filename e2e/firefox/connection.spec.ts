import { FIREFOX_ID } from '../../src/platform/firefox-identity.ts'
import { freePort, startAgent } from '../support/agent.js'
import { attached, eventually, expect, test } from './fixtures.js'
import { Frame } from './frame.js'

const WITH_EXTENSION = `const { extension } = WebExtensionPolicy.getByID('${FIREFOX_ID}')`

const WITHHOLD_SITES = `${WITH_EXTENSION}
  const { ExtensionPermissions } = ChromeUtils.importESModule('resource://gre/modules/ExtensionPermissions.sys.mjs')
  await ExtensionPermissions.remove(extension.id, { origins: ['<all_urls>'], permissions: [] }, extension)`

const ALLOW_IN_PROMPT = `
  const prompt = window.PopupNotifications.panel
  if (prompt.state === 'open') prompt.firstElementChild.button.click()`

test('a private app gets the ways that work; a reload and a stopped background lose nothing', async ({
  firefox,
  page,
  open,
  url,
}) => {
  const panel = await open('private')
  await eventually(panel.text).toMatch(/No Vio app found.*register\(app\).*vio-panel\/vite/s)
  await panel.button('Settings').click()
  await panel.role('spinbutton', 'Server port').waitFor()
  expect(await panel.text()).not.toMatch(/Look for/)
  await panel.button('Close').click()

  await page.goto(url('counter'))
  await attached(panel)
  await firefox.runInBrowser(
    `${WITH_EXTENSION}\nawait extension.terminateBackground({ ignoreDevToolsAttached: true, disableResetIdleForTest: true })`,
  )
  await page.dispatch('add', 3)
  await panel.view('Events')
  await panel.row('total 0 → 3').waitFor()
  await panel.dispatch('add', '1')
  await page.expectText('#total', '4')

  await page.goto('about:license')
  await eventually(panel.text).toContain('Firefox does not let extensions inspect about: pages')
})

test('a script that the server refuses is named when no app is found', async ({ page, open }) => {
  const panel = await open('blank')
  await page.evaluate(() => {
    document.head.append(Object.assign(document.createElement('script'), { type: 'module', src: '/api/status/500' }))
  })
  await eventually(panel.text).toMatch(/A script did not load.*status 500/s)
})

test('an app that registers in a frame of another origin, under a strict CSP, can be edited', async ({
  firefox,
  page,
  open,
  url,
}) => {
  const panel = await open('blank')
  const src = url('registered/?csp').replace('127.0.0.1', 'localhost')
  await page.evaluate((src) => void document.body.append(Object.assign(document.createElement('iframe'), { src })), src)
  await panel.edit('State', 'count', '8')
  await firefox.send('WebDriver:SwitchToFrame', { id: 0 })
  await page.expectText('h1', 'Clicks: 8')
  await panel.button('Reveal in Elements').click()
  await panel.role('alert').having('in the top frame only').waitFor()
})

test('after a reload the whole start-up is recorded, and a crash in it is shown', async ({
  firefox,
  page,
  open,
  url,
}) => {
  const panel = await open('startup/?via=shop', 'Events')
  const rows = () => panel.role('grid', 'Events').map((grid) => grid.ariaRowCount)
  await panel.role('searchbox', 'Filter events').fill('store:change')
  await eventually(rows).toEqual(['100'])
  await firefox.send('WebDriver:Refresh')
  await eventually(rows).toEqual(['300'])

  await page.goto(url('startup/?crash&via=private'))
  await panel.role('alert').having('is undefined').waitFor()
})

test('without site access the panel says so, and leads to the grant', async ({ firefox, page, open }) => {
  await firefox.runInBrowser(WITHHOLD_SITES)
  const panel = await open('counter')
  await panel.button('Grant access').click()
  const shownUrl = () => firefox.runInBrowser('return window.gBrowser.currentURI.spec')
  await eventually(shownUrl).toContain('site-access.html')
  const tab = new Frame(
    firefox,
    await firefox.runInBrowser('return window.gBrowser.selectedBrowser.browsingContext.id'),
  )
  await tab.button('Allow on all sites').click()
  await eventually(() => firefox.runInBrowser(ALLOW_IN_PROMPT).then(shownUrl)).toContain('/counter/')

  await panel.edit('State', 'count', '5')
  await page.expectText('h1', 'Clicks: 5')
})

test('an agent reaches a shared tab', async ({ page, open }) => {
  const port = await freePort()
  const agent = await startAgent({ VIO_DEVTOOLS_PORT: String(port) })
  try {
    const panel = await open('counter', 'Store')
    await panel.button('Settings').click()
    await panel.role('spinbutton', 'Server port').enter(port)
    await panel.button('Close').click()
    // With the default port, the extension would reach whichever server the developer has running.
    await eventually(() => panel.run('browser.storage.local.get().then(({ settings }) => settings.agentPort)')).toBe(
      port,
    )
    await panel.role('switch', 'Agent access').click()
    await panel.role('status').having('Connected to the MCP server').waitFor()
    await agent.call('dispatch', { action: 'add', payload: 6 })
    await page.expectText('#total', '6')
    expect(await agent.call('get_store')).toEqual({ total: 6 })
  } finally {
    await agent.client.close()
  }
})
