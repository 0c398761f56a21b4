// Starts Chromium with the built extension, and opens the real DevTools window on the Vio panel.
import { fileURLToPath } from 'node:url'
import { chromium, expect } from '@playwright/test'

export const EXTENSION = fileURLToPath(new URL('../../dist', import.meta.url))

// Makes Playwright list the DevTools window among the pages.
process.env.PW_CHROMIUM_ATTACH_TO_OTHER = '1'

export async function launch({ extension = true, args = [], ...options } = {}) {
  const context = await chromium.launchPersistentContext('', {
    executablePath: process.env.CHROME_PATH,
    channel: process.env.CHROME_PATH ? undefined : 'chromium',
    ignoreDefaultArgs: ['--disable-extensions', '--disable-back-forward-cache'],
    args: ['--enable-unsafe-extension-debugging', '--window-size=1400,900', ...args],
    viewport: null,
    ...options,
  })
  context.setDefaultTimeout(15_000)
  const cdp = await context.browser().newBrowserCDPSession()
  const install = async () => (await cdp.send('Extensions.loadUnpacked', { path: EXTENSION })).id
  return { context, cdp, install, extensionId: extension ? await install() : undefined }
}

async function targetIdOf(page) {
  const session = await page.context().newCDPSession(page)
  const { targetInfo } = await session.send('Target.getTargetInfo')
  await session.detach()
  return targetInfo.targetId
}

/** Shows one of DevTools' panels: `elements`, `sources`, `console`, or by default Vio's. */
export async function showPanel(devtools, name = 'chrome-extension://') {
  const show = async (prefix) => {
    const { InspectorView } = await import('./ui/legacy/legacy.js')
    const view = InspectorView.InspectorView.maybeGetInspectorViewInstance()
    const id = view?.tabbedPane.tabIds().find((each) => each.startsWith(prefix))
    if (id) await view.showPanel(id)
    return Boolean(id)
  }
  await expect.poll(() => devtools.evaluate(show, name), { intervals: [20], timeout: 20_000 }).toBe(true)
}

export const shownPanel = (devtools) =>
  devtools.evaluate(
    async () => (await import('./ui/legacy/legacy.js')).InspectorView.InspectorView.instance().tabbedPane.selectedTabId,
  )

export async function openDevTools({ context, cdp }, page) {
  const before = new Set(context.pages())
  const { targetId } = await cdp.send('Target.openDevTools', { targetId: await targetIdOf(page) })
  const find = () => context.pages().find((each) => !before.has(each) && each.url().startsWith('devtools://'))
  await expect.poll(() => Boolean(find()), { intervals: [20], timeout: 20_000 }).toBe(true)
  const devtools = find()
  await devtools.waitForLoadState()
  const close = async () => {
    if (devtools.isClosed()) return
    const asked = cdp.send('Target.closeTarget', { targetId }).catch((error) => {
      // When its tab has just closed, the window is already closing by itself.
      if (!error.message.includes('No target with given id')) throw error
    })
    await Promise.all([devtools.waitForEvent('close'), asked])
  }
  return { devtools, close }
}

export async function openPanel(browser, page) {
  const { devtools, close } = await openDevTools(browser, page)
  await showPanel(devtools)
  const find = () => devtools.frames().find((frame) => frame.url().endsWith('/panel/panel.html'))
  await expect.poll(() => Boolean(find()), { intervals: [20], timeout: 20_000 }).toBe(true)
  await find().getByRole('tablist').waitFor()
  return { devtools, frame: find(), close }
}

/** Sets the size of the panel itself, whichever way DevTools is docked. */
export async function resizePanel({ devtools, frame }, width, height) {
  await devtools.evaluate(async () => {
    const { DockController } = await import('./ui/legacy/legacy.js')
    DockController.DockController.instance().setDockSide('undocked')
  })
  await devtools.setViewportSize({ width, height })
  await expect.poll(() => frame.evaluate(() => innerWidth)).toBe(width)
}

export async function setTheme({ devtools, frame }, theme) {
  await devtools.emulateMedia({ colorScheme: theme })
  await expect(frame.locator('html')).toHaveAttribute('data-theme', theme)
}

export async function stopWorker(page) {
  const session = await page.context().newCDPSession(page)
  await session.send('ServiceWorker.enable')
  await session.send('ServiceWorker.stopAllWorkers')
  await session.detach()
}
