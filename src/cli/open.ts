import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { type AddressInfo, createServer } from 'node:net'
import { join } from 'node:path'
import type { OpenOptions } from './arguments'
import { Chrome } from './chrome'
import { showPanel } from './devtools'
import { extensionFolder } from './extension'
import { findBrowser, hasDisplay, NO_BROWSER } from './find-browser'
import { claimProfile } from './profile'

const FLAGS = [
  '--enable-unsafe-extension-debugging',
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
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/** Chrome starts without a word when its debugging port is taken, so the port is tried first. */
async function freePort(port: number): Promise<number> {
  const probe = createServer().listen(port, '127.0.0.1')
  await once(probe, 'listening').catch((error: NodeJS.ErrnoException) => {
    throw new Error(`--debug-port ${port} ${error.code === 'EADDRINUSE' ? 'is in use' : `fails: ${error.message}`}.`)
  })
  const bound = (probe.address() as AddressInfo).port
  await once(probe.close(), 'close')
  return bound
}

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
async function inspect(chrome: Chrome, id: string, url: string): Promise<void> {
  const tab = await firstTab(chrome)
  const { errorText } = await chrome
    .attached(tab, (session) => chrome.send<{ errorText?: string }>('Page.navigate', { url }, session))
    .catch((error: Error) => ({ errorText: error.message }))
  if (errorText && chrome.running) console.error(`vio-panel: ${url} did not load (${errorText}). Is the app running?`)
  // DevTools adds no extension's panel on an error page.
  const advice = errorText
    ? 'Once it loads, press F12 to open DevTools, then choose its Vio tab.'
    : await showPanel(chrome, tab, id)
  if (!chrome.running) return
  console.log(advice ? `Opened ${url}\n${advice}` : `Opened ${url} with DevTools on the Vio panel.`)
  console.log('Close the browser, or press Ctrl+C, to stop.')
}

/** Runs until the browser closes: it ends with the pipe, so it cannot be left running by itself. */
export async function open({ url, headless, debugPort, profile: chosen }: OpenOptions): Promise<void> {
  const extension = extensionFolder()
  if (!headless && !hasDisplay())
    throw new Error(`There is no display to open a browser on. Elsewhere, load this folder unpacked: ${extension}`)
  const executable = findBrowser()
  if (!executable) throw new Error(NO_BROWSER)
  const port = debugPort === undefined ? undefined : await freePort(debugPort)
  const profile = claimProfile(chosen)
  const usedBefore = existsSync(join(profile.folder, 'Default'))
  if (profile.spare) console.log(`Another "vio-panel open" is running, so this one uses the profile ${profile.folder}`)
  if (port) console.log(`DevTools protocol: http://127.0.0.1:${port}`)

  const chrome = new Chrome(executable, [
    ...FLAGS,
    `--user-data-dir=${profile.folder}`,
    ...(headless ? ['--headless'] : []),
    ...(port ? [`--remote-debugging-port=${port}`] : []),
    // Chrome refuses to start as root with its sandbox on.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    'about:blank',
  ])
  let stopped = false
  for (const signal of SIGNALS) {
    process.on(signal, () => {
      stopped = true
      void chrome.close()
    })
  }
  try {
    await inspect(chrome, await loadExtension(chrome, extension, usedBefore), url)
    const failure = await chrome.ended
    if (failure) throw failure
  } catch (error) {
    const endedEarly = new Error(`The browser closed at once. Is another one using the profile ${profile.folder}?`)
    if (!stopped) throw chrome.running ? error : ((await chrome.ended) ?? endedEarly)
  } finally {
    await chrome.close()
    profile.release()
  }
}
