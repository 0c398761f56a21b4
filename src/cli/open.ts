import { once } from 'node:events'
import { type AddressInfo, createServer } from 'node:net'
import type { OpenOptions } from './arguments'
import { chromeLauncher } from './chrome-launcher'
import { extensionFolder } from './extension'
import { firefoxLauncher } from './firefox/launcher'
import type { Outcome } from './launcher'
import { claimProfile, defaultProfile } from './profile'
import { readableExtension } from './snap'
import { hasDisplay } from './system'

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

function report(url: string, outcome: Outcome): void {
  if ('loadError' in outcome)
    console.error(`vio-panel: ${url} did not load (${outcome.loadError}). Is the app running?`)
  const advice =
    'advice' in outcome ? outcome.advice : 'Once it loads, press F12 to open DevTools, then choose its Vio tab.'
  console.log(advice ? `Opened ${url}\n${advice}` : `Opened ${url} with DevTools on the Vio panel.`)
  console.log('Close the browser, or press Ctrl+C, to stop.')
}

/** Runs until the browser closes, and closes the browser when it is stopped. */
export async function open({
  url,
  firefox,
  headless,
  sandbox,
  debugPort: wanted,
  profile: chosen,
}: OpenOptions): Promise<void> {
  const launcher = firefox ? firefoxLauncher : chromeLauncher
  const built = extensionFolder({ firefox })
  if (!headless && !hasDisplay())
    throw new Error(`There is no display to open a browser on. Elsewhere, load this folder unpacked: ${built}`)
  const executable = launcher.find()
  if (!executable) throw new Error(launcher.notFound)
  const debugPort = wanted === undefined ? undefined : await freePort(wanted)
  const { folder: profile, spare, release } = claimProfile(chosen, defaultProfile(launcher.profileName, executable))
  if (spare) console.log(`Another "vio-panel open" is running, so this one uses the profile ${profile}`)
  if (debugPort) console.log(launcher.describePort(debugPort))

  const extension = readableExtension(executable, built, profile)
  const { browser, inspect } = launcher.start({ executable, extension, profile, headless, sandbox, debugPort })
  let stopped = false
  for (const signal of SIGNALS) {
    process.on(signal, () => {
      stopped = true
      void browser.close()
    })
  }
  try {
    const outcome = await inspect(url)
    if (browser.running) report(url, outcome)
    const failure = await browser.ended
    if (failure) throw failure
  } catch (error) {
    if (stopped) return
    if (browser.running) throw error
    throw (
      (await browser.ended) ??
      browser.failure(`The browser closed at once. Is another one using the profile ${profile}?`)
    )
  } finally {
    await browser.close()
    release()
  }
}
