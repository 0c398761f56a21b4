import { setTimeout as delay } from 'node:timers/promises'
import type { Chrome } from './chrome'

const POLL_MS = 100
const GIVE_UP_MS = 20_000

/** Runs in the DevTools window. No public API selects an extension's panel, so this can break in a later Chrome. */
const selectPanel = (extensionId: string): string => `(async () => {
  const { InspectorView } = await import('./ui/legacy/legacy.js')
  const view = InspectorView.InspectorView.maybeGetInspectorViewInstance()
  const id = view?.tabbedPane.tabIds().find((id) => id.startsWith(${JSON.stringify(`chrome-extension://${extensionId}`)}))
  if (id) await view.showPanel(id)
  return Boolean(id)
})()`

/** Opens DevTools on a tab, and shows the Vio panel. Returns what is left for the user to do, if anything. */
export async function showPanel(chrome: Chrome, tab: string, extensionId: string): Promise<string | undefined> {
  const devtools = await chrome.send<{ targetId: string }>('Target.openDevTools', { targetId: tab }).catch(() => {})
  if (!devtools) return 'Press F12 to open DevTools, then choose its Vio tab.'
  const params = { expression: selectPanel(extensionId), awaitPromise: true }

  async function poll(session: string): Promise<boolean> {
    // DevTools tells nobody when it has loaded and added the panel. Until then the script finds nothing, or throws.
    for (const end = Date.now() + GIVE_UP_MS; chrome.running && Date.now() < end; await delay(POLL_MS)) {
      const answer = await chrome
        .send<{ result: { value?: unknown } }>('Runtime.evaluate', params, session)
        .catch(() => {})
      if (answer?.result.value === true) return true
    }
    return false
  }

  const shown = await chrome.attached(devtools.targetId, poll).catch(() => false)
  return shown ? undefined : 'Choose the Vio tab in DevTools. It may be behind the » button.'
}
