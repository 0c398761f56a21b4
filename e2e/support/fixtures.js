import { test as base, expect } from '@playwright/test'
import { startServer } from '../server.js'
import { launch, openPanel } from './browser.js'
import { Panel } from './panel.js'

export { expect }

/** A page of the extension's own, from which a test can use `chrome.*`. */
export async function extensionPage({ context, extensionId }, path = 'manifest.json') {
  const page = await context.newPage()
  await page.goto(`chrome-extension://${extensionId}/${path}`)
  return page
}

export const test = base.extend({
  generation: ['flat', { scope: 'worker', option: true }],

  server: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const server = await startServer()
      await use(server)
      await server.close()
    },
    { scope: 'worker' },
  ],

  chromium: [
    // biome-ignore lint/correctness/noEmptyPattern: as above
    async ({}, use) => {
      const browser = await launch()
      browser.extension = await extensionPage(browser)
      await use(browser)
      await browser.context.close()
    },
    { scope: 'worker' },
  ],

  page: async ({ chromium, server }, use) => {
    const before = new Set(chromium.context.pages())
    await chromium.extension.evaluate(() => chrome.storage.local.clear())
    const page = await chromium.context.newPage()
    const cdp = await chromium.context.newCDPSession(page)
    await cdp.send('Storage.clearDataForOrigin', { origin: server.url, storageTypes: 'local_storage,cookies' })
    await cdp.detach()
    await use(page)
    const opened = chromium.context.pages().filter((page) => !before.has(page) && !page.url().startsWith('devtools://'))
    for (const page of opened) await page.close()
  },

  url: ({ server, generation }, use) =>
    use((name) => `${server.url}/${generation}/${name.includes('/') ? name : `${name}/`}`),

  /** Opens DevTools on a page, on the Vio panel. */
  inspect: async ({ chromium, page }, use, testInfo) => {
    const panels = []
    await use(async (inspected = page) => {
      panels.push(new Panel(await openPanel(chromium, inspected)))
      return panels.at(-1)
    })
    const shown = panels.at(-1)?.devtools
    if (testInfo.status !== testInfo.expectedStatus && shown?.isClosed() === false)
      await shown.screenshot({ path: testInfo.outputPath('devtools.png') })
    for (const panel of panels) await panel.close()
  },

  /** Loads a fixture of apps/, and inspects it. */
  open: ({ page, url, inspect }, use) =>
    use(async (name, view) => {
      await page.goto(url(name))
      return attached(await inspect(), view)
    }),

  /** Runs `setup(Vio)` on a blank page, puts the app that it configures in `window.vio`, and inspects it. */
  mount: ({ page, url, inspect }, use) =>
    use(async (setup, view) => {
      await page.goto(url('blank'))
      await page.evaluate(`(async () => {
        const Vio = await import('../vio.js')
        const Root = Vio.defineComponent({ name: 'Root', render: () => ({ tag: 'p', children: ['ready'] }) })
        window.vio = Vio.createApp({ root: '#app', routes: [{ path: '/', component: Root }], ...(${setup})(Vio) })
        vio.mount()
      })()`)
      return attached(await inspect(), view)
    }),
})

export async function attached(panel, view) {
  await expect(panel.frame.locator('.status-line')).toHaveText(/Vio$|Found with the debugger/)
  if (view) await panel.view(view)
  return panel
}

export const store = (page, read = (state) => state) => page.evaluate(`(${read})(vio.getStore())`)
export const dispatch = (page, action, payload) =>
  page.evaluate(([name, value]) => vio.dispatch(name, value), [action, payload])
