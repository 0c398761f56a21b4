import browser from 'webextension-polyfill'
import { declaredScripts } from './tabs'

const ID = 'early-inspector'

/** Runs the hook and then `file` before the first script of every page that matches, and of no other. */
export async function runAtPageStart(file: string, matches: string[]): Promise<void> {
  const { scripting } = browser
  const registered = (await scripting.getRegisteredContentScripts({ ids: [ID] })).length > 0
  if (matches.length === 0) return registered ? scripting.unregisterContentScripts({ ids: [ID] }) : undefined
  const script = {
    id: ID,
    matches,
    js: [...declaredScripts('MAIN'), file],
    runAt: 'document_start',
    allFrames: true,
    world: 'MAIN',
    persistAcrossSessions: false,
  } satisfies browser.Scripting.RegisteredContentScript
  await (registered ? scripting.updateContentScripts([script]) : scripting.registerContentScripts([script]))
}
