import * as v from 'valibot'
import browser from 'webextension-polyfill'
import { PANEL_PORT, RELAY_NOTICE } from '../src/protocol/channel'
import { BackgroundRequest } from '../src/protocol/messages'
import { resumeAgentAccess, setAgentAccess } from './agent/access'
import { servePanel } from './panel-port'
import { lookUpScopes } from './scope-lookup'
import { showAppFound } from './toolbar'

/** A content script shares a process with its page, so it may not ask for what the panel may. */
const isOwnPage = (sender: browser.Runtime.MessageSender | undefined): boolean =>
  sender?.url?.startsWith(browser.runtime.getURL('')) === true

async function handle(input: unknown): Promise<void> {
  const request = v.parse(BackgroundRequest, input)
  if (request.type === 'setAgentAccess') await setAgentAccess(request.tabId, request.access)
  else if (request.type === 'lookup') await lookUpScopes(request.tabId)
  else showAppFound(request.tabId)
}

resumeAgentAccess()

browser.runtime.onConnect.addListener((port) => {
  if (port.name === PANEL_PORT && isOwnPage(port.sender)) servePanel(port)
  else port.disconnect()
})

browser.runtime.onMessage.addListener((message: unknown, sender: browser.Runtime.MessageSender) => {
  if (isOwnPage(sender)) return handle(message)
  // A relay's other notice has done its work by waking this worker.
  if (message === RELAY_NOTICE.appSeen && sender.tab?.id !== undefined) showAppFound(sender.tab.id)
  return undefined
})
