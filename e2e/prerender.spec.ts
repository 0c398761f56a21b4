// Chrome prerenders nothing in a tab that Playwright is attached to, so this spec speaks the DevTools protocol itself.
import { chromium } from '@playwright/test'
import { Chrome } from '../src/cli/chrome'
import { showPanel } from '../src/cli/devtools'
import { EXTENSION } from './support/browser.js'
import { expect, test } from './support/fixtures.js'

const FLAGS = ['--headless', '--enable-unsafe-extension-debugging', '--no-first-run', '--disable-background-networking']

async function findTarget(browser: Chrome, pattern: RegExp) {
  const find = async () => (await browser.send('Target.getTargets')).targetInfos.find(({ url }) => pattern.test(url))
  await expect.poll(find).toBeDefined()
  return (await find()).targetId
}

/** Opens DevTools on `url`, and gives a function that runs code in the Vio panel. */
async function inspect(browser: Chrome, url: string) {
  const { id } = await browser.send('Extensions.loadUnpacked', { path: EXTENSION })
  const { targetId: tab } = await browser.send('Target.createTarget', { url })
  expect(await showPanel(browser, tab, id)).toBeUndefined()
  const targetId = await findTarget(browser, /\/panel\.html$/)
  const { sessionId } = await browser.send('Target.attachToTarget', { targetId, flatten: true })
  return async (run, argument?) => {
    const params = { expression: `(${run})(${JSON.stringify(argument)})`, awaitPromise: true, returnByValue: true }
    const { result, exceptionDetails } = await browser.send('Runtime.evaluate', params, sessionId)
    if (exceptionDetails) throw new Error(result.description)
    return result.value
  }
}

/** Runs in the panel. */
async function lookAtPrerendered() {
  const { tabId } = chrome.devtools.inspectedWindow
  const frames = await chrome.webNavigation.getAllFrames({ tabId })
  const hidden = frames.find(
    ({ documentLifecycle, url }) => documentLifecycle === 'prerender' && url.endsWith('/list/'),
  )
  if (!hidden) return null
  const target = { tabId, documentIds: [hidden.documentId] }
  const func = () => ({ app: 'vio' in window, inspected: Boolean(__VIO_DEVTOOLS__[Symbol.for('vio-panel')].inspector) })
  const [{ result }] = await chrome.scripting.executeScript({ target, world: 'MAIN', func })
  return result
}

test('a prerendered page shares the tab, and the visible one is shown', async ({ url }, testInfo) => {
  const browser = new Chrome(process.env.CHROME_PATH ?? chromium.executablePath(), [
    ...FLAGS,
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    `--user-data-dir=${testInfo.outputPath('profile')}`,
  ])
  try {
    const inPanel = await inspect(browser, url('counter'))
    const inPage = (code: string) =>
      inPanel((code) => new Promise((resolve) => chrome.devtools.inspectedWindow.eval(code, resolve)), code)
    const append = (tag: string, props: object) =>
      inPage(`void document.body.append(Object.assign(document.createElement('${tag}'), ${JSON.stringify(props)}))`)
    const names = (selector: string) =>
      inPanel(
        (selector) => [...document.querySelectorAll(selector)].map((each) => each.ariaLabel ?? each.textContent),
        selector,
      )
    const rows = async (tree: string) =>
      (await names(`[aria-label=${tree}] [role=treeitem]`)).map((name) => name.split(', ')[0])
    await expect.poll(() => rows('State')).toContain('count: 0')

    await append('script', { type: 'speculationrules', text: JSON.stringify({ prerender: [{ urls: [url('list')] }] }) })
    await expect.poll(() => inPanel(lookAtPrerendered)).toMatchObject({ app: true })
    // A new frame makes the background go through all the documents of the tab again.
    await append('iframe', { src: url('counter') })
    await expect
      .poll(() => names('[aria-label=App] option'))
      .toEqual(['vio', expect.stringMatching(/^vio \(frame .*\/counter\/\)$/)])
    await inPage(`document.querySelector('button').click()`)
    await expect.poll(() => rows('State')).toContain('count: 1')
    expect(await inPanel(lookAtPrerendered)).toEqual({ app: true, inspected: false })

    await inPage(`location.assign('${url('list')}')`)
    await expect.poll(() => rows('Components')).toContain('Row key=3')
    expect(await inPage(`performance.getEntriesByType('navigation')[0].activationStart`)).toBeGreaterThan(0)
    await inPage(`void vio.dispatch('prepend', 9)`)
    await expect.poll(() => rows('Components')).toContain('Row key=9')
  } finally {
    await browser.close()
  }
})
