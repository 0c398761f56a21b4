import { findFirefox, NO_FIREFOX } from '../find-browser'
import type { Launcher, Outcome } from '../launcher'
import { Firefox } from './firefox'
import { endAutomation, installExtension, showPanel } from './toolbox'

async function showApp(firefox: Firefox, url: string): Promise<Outcome> {
  try {
    await firefox.send('WebDriver:Navigate', { url })
  } catch (error) {
    const { message } = error as Error
    // The message holds the address of Firefox's error page, and that holds the cause.
    return { loadError: /about:\w+\?e=(\w+)/.exec(message)?.[1] ?? message }
  }
  const shown = await showPanel(firefox).catch(() => false)
  return { advice: shown ? undefined : 'Press F12 to open DevTools, then choose its Vio tab.' }
}

export const firefoxLauncher: Launcher = {
  find: findFirefox,
  notFound: NO_FIREFOX,
  profileName: 'firefox-profile',
  describePort: (port) => `Marionette: 127.0.0.1:${port}`,
  start({ executable, extension, profile, headless, debugPort }) {
    const firefox = new Firefox(executable, { profile, headless, prefs: { 'marionette.port': debugPort ?? 0 } })
    async function inspect(url: string): Promise<Outcome> {
      await firefox.connect()
      await installExtension(firefox, extension)
      await endAutomation(firefox, debugPort !== undefined)
      const outcome = await showApp(firefox, url)
      await firefox.disconnect()
      return outcome
    }
    return { browser: firefox, inspect }
  },
}
