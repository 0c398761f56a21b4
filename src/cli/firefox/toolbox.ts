// No public API does these things, so the scripts here can break in a later Firefox.
import { FIREFOX_ID, HOSTS_PREF, LAUNCHED_HOST, LEAST_FIREFOX } from '../../platform/firefox-identity'
import type { Firefox } from './firefox'

const GIVE_UP_MS = 20_000

/** A profile that has had the extension keeps its origin, and with it what the extension has stored. */
const FIX_ORIGIN = `
  const [pref, id, host] = args
  const hosts = JSON.parse(Services.prefs.getStringPref(pref, '{}'))
  Services.prefs.setStringPref(pref, JSON.stringify({ [id]: host, ...hosts }))`

/** The start of a script that needs `gDevTools`. */
export const WITH_DEVTOOLS = `
  const { require } = ChromeUtils.importESModule('resource://devtools/shared/loader/Loader.sys.mjs')
  const { gDevTools } = require('devtools/client/framework/devtools')`

const SHOW_PANEL = `${WITH_DEVTOOLS}
  const [id, patience] = args
  const toolbox = await gDevTools.showToolboxForTab(window.gBrowser.selectedTab)
  for (const end = Date.now() + patience; Date.now() < end; await new Promise((go) => window.setTimeout(go, 50))) {
    const tool = toolbox.getAdditionalTools().find(({ extensionId }) => extensionId === id)
    if (tool) return Boolean(await toolbox.selectTool(tool.id))
  }
  return false`

/** Firefox takes an unsigned extension only until it closes. */
export async function installExtension(firefox: Firefox, path: string): Promise<void> {
  await firefox.runInBrowser(FIX_ORIGIN, HOSTS_PREF, FIREFOX_ID, LAUNCHED_HOST)
  await firefox.send('Addon:Install', { path, temporary: true }).catch((error: Error) => {
    throw new Error(
      `Firefox did not load the extension: ${error.message}\nUse Firefox ${LEAST_FIREFOX} or later, or load ${path} as a temporary add-on at about:debugging.`,
    )
  })
}

/** Opens the toolbox on the selected tab, and shows the Vio panel. False if that did not work. */
export const showPanel = (firefox: Firefox): Promise<boolean> =>
  firefox.runInBrowser(SHOW_PANEL, FIREFOX_ID, GIVE_UP_MS)

/**
 * Makes `navigator.webdriver` false. Unless `keepPort`, Marionette also stops once we have disconnected, as its
 * port gives any local program full control.
 */
export function endAutomation(firefox: Firefox, keepPort: boolean): Promise<void> {
  return firefox.runInBrowser(
    `
    const { Marionette } = ChromeUtils.importESModule('chrome://remote/content/components/Marionette.sys.mjs')
    Marionette.updateWebdriverActiveFlag(false)
    const stopWhenFree = () => (Marionette.server.conns.size > 0 ? window.setTimeout(stopWhenFree, 100) : Marionette.uninit())
    if (!args[0]) stopWhenFree()`,
    keepPort,
  )
}
