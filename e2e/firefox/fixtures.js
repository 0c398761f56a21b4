// Playwright cannot drive an installed Firefox, so here it only runs the tests. Marionette reaches the real toolbox.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect } from '@playwright/test'
import { findFirefox, NO_FIREFOX } from '../../src/cli/find-browser.ts'
import { Firefox } from '../../src/cli/firefox/firefox.ts'
import { installExtension, showPanel, WITH_DEVTOOLS } from '../../src/cli/firefox/toolbox.ts'
import { readableExtension, snapFolder } from '../../src/cli/snap.ts'
import { test as base } from '../support/fixtures.js'
import { eventually, Panel } from './frame.js'
import { Page } from './page.js'

export { eventually, expect }

const EXTENSION = fileURLToPath(new URL('../../dist-firefox', import.meta.url))

/** The tests use loopback only, so Firefox's own calls home go nowhere. */
export const OFFLINE = { 'network.dns.disabled': true }

export const WITH_TOOLBOX = `${WITH_DEVTOOLS}
  const toolbox = gDevTools.getToolboxForTab(window.gBrowser.selectedTab)`

const PANEL_CONTEXT = `${WITH_TOOLBOX}
  const frame = toolbox.doc.getElementById('toolbox-panel-iframe-' + toolbox.currentToolId)
  const context = frame.contentDocument.querySelector('browser')?.browsingContext
  return context?.currentWindowGlobal?.documentURI.spec.includes('panel.html') ? context.id : null`

/** The Vio panel, in a toolbox that is showing it. */
async function shownPanel(firefox) {
  await eventually(() => firefox.runInBrowser(PANEL_CONTEXT)).not.toBeNull()
  const panel = new Panel(firefox, await firefox.runInBrowser(PANEL_CONTEXT))
  await panel.role('tablist').waitFor()
  return panel
}

export const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  executable: [({}, use) => use(findFirefox()), { scope: 'worker' }],

  // For each test: after a skip in a worker's fixture, Playwright reports the later tests as passed.
  needsFirefox: [
    ({ executable }, use, testInfo) => {
      if (!executable && process.env.CI) throw new Error(NO_FIREFOX)
      testInfo.skip(!executable, NO_FIREFOX)
      return use()
    },
    { auto: true },
  ],

  /** A Firefox, and a folder that it can use. */
  installed: [
    async ({ executable }, use) => {
      const parent = snapFolder(executable) ?? tmpdir()
      mkdirSync(parent, { recursive: true })
      const folder = mkdtempSync(join(parent, 'vio-firefox-'))
      await use({ executable, folder })
      rmSync(folder, { recursive: true, maxRetries: 5 })
    },
    { scope: 'worker' },
  ],

  firefox: [
    async ({ installed: { executable, folder } }, use) => {
      const profile = mkdtempSync(join(folder, 'profile-'))
      const prefs = {
        ...OFFLINE,
        'remote.prefs.recommended': true,
        'browser.download.folderList': 2,
        'browser.download.dir': folder,
        'browser.download.alwaysOpenPanel': false,
        'devtools.toolbox.footer.height': 480,
      }
      const firefox = new Firefox(executable, { profile, headless: true, prefs })
      try {
        await firefox.connect()
        await installExtension(firefox, readableExtension(executable, EXTENSION, profile))
        await use(firefox)
      } finally {
        await firefox.close()
      }
    },
    { scope: 'worker', timeout: 90_000 },
  ],

  page: async ({ firefox }, use, testInfo) => {
    const { handle } = await firefox.send('WebDriver:NewWindow', { type: 'tab', focus: true })
    await firefox.send('WebDriver:SwitchToWindow', { handle })
    await use(new Page(firefox))
    if (testInfo.status !== testInfo.expectedStatus) await screenshot(firefox, testInfo.outputPath('firefox.png'))
    await firefox.runInBrowser(`${WITH_TOOLBOX}\nawait toolbox?.destroy()`)
    const [first] = await firefox.send('WebDriver:CloseWindow')
    await firefox.send('WebDriver:SwitchToWindow', { handle: first })
  },

  /** Opens the toolbox on the page, on a view of the Vio panel. */
  inspect: ({ firefox, page: _ }, use) =>
    use(async (view = 'Components') => {
      expect(await showPanel(firefox)).toBe(true)
      const panel = await shownPanel(firefox)
      await panel.view(view)
      return panel
    }),

  /** Loads a fixture of apps/, and inspects it. */
  open: ({ page, url, inspect }, use) =>
    use(async (name, view) => {
      await page.goto(url(name))
      return inspect(view)
    }),
})

async function screenshot(firefox, path) {
  await firefox.send('Marionette:SetContext', { value: 'chrome' })
  const { value } = await firefox.send('WebDriver:TakeScreenshot', { full: false })
  writeFileSync(path, value, 'base64')
}

/** Waits for the panel to have found the app. */
export const attached = (panel) =>
  eventually(() => panel.run("document.querySelector('.status-line').textContent")).toMatch(/Vio$/)
