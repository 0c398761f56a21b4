import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { Chrome } from './chrome'
import { showPanel } from './devtools'
import { findBrowser, NO_BROWSER } from './find-browser'
import type { Launcher, Outcome } from './launcher'

const FLAGS = [
  '--enable-unsafe-extension-debugging',
  // The pipe would make `navigator.webdriver` true, and sign-in pages refuse such a browser.
  '--disable-blink-features=AutomationControlled',
  // Hides the bar that warns of the flag above.
  '--test-type',
  '--no-first-run',
  '--no-default-browser-check',
  '--hide-crash-restore-bubble',
  '--disable-search-engine-choice-screen',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-default-apps',
  '--disable-sync',
  '--window-size=1440,900',
]

async function firstTab(chrome: Chrome): Promise<string> {
  type Info = { targetId: string; type: string; url: string }
  const { targetInfos } = await chrome.send<{ targetInfos: Info[] }>('Target.getTargets')
  const blank = targetInfos.find(({ type, url }) => type === 'page' && ['about:blank', ''].includes(url))
  return (blank ?? (await chrome.send<Info>('Target.createTarget', { url: 'about:blank' }))).targetId
}

/** Returns the extension's id. */
async function loadExtension(chrome: Chrome, path: string, usedBefore: boolean): Promise<string> {
  const load = (): Promise<{ id: string }> => chrome.send('Extensions.loadUnpacked', { path })
  try {
    // A profile keeps the background worker of an earlier build, until the extension is reloaded.
    if (usedBefore) await load()
    return (await load()).id
  } catch (error) {
    throw new Error(
      `The browser did not load the extension: ${(error as Error).message}\nUse a newer Chrome, or load ${path} unpacked at chrome://extensions.`,
    )
  }
}

/** The browser starts on a blank page, so that the extension is there before the app's first script runs. */
async function showApp(chrome: Chrome, id: string, url: string): Promise<Outcome> {
  const tab = await firstTab(chrome)
  const { errorText } = await chrome
    .attached(tab, (session) => chrome.send<{ errorText?: string }>('Page.navigate', { url }, session))
    .catch((error: Error) => ({ errorText: error.message }))
  // DevTools adds no extension's panel on an error page.
  return errorText ? { loadError: errorText } : { advice: await showPanel(chrome, tab, id) }
}

export const chromeLauncher: Launcher = {
  find: findBrowser,
  notFound: NO_BROWSER,
  profileName: 'profile',
  describePort: (port) => `DevTools protocol: http://127.0.0.1:${port}`,
  start({ executable, extension, profile, headless, sandbox, debugPort }) {
    const usedBefore = existsSync(join(profile, 'Default'))
    const chrome = new Chrome(executable, [
      ...FLAGS,
      `--user-data-dir=${profile}`,
      ...(headless ? ['--headless'] : []),
      ...(debugPort ? [`--remote-debugging-port=${debugPort}`] : []),
      // Chrome refuses to start as root with its sandbox on.
      ...(!sandbox || process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      'about:blank',
    ])
    return {
      browser: chrome,
      inspect: async (url) => showApp(chrome, await loadExtension(chrome, extension, usedBefore), url),
    }
  },
}
