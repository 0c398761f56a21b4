import * as v from 'valibot'
import { onMessage, onPortOpened } from '../src/platform/messaging'
import { onSiteAccessGranted } from '../src/platform/site-access'
import { openTab } from '../src/platform/tabs'
import { showAppFound } from '../src/platform/toolbar'
import { PANEL_PORT, RELAY_NOTICE } from '../src/protocol/channel'
import { BackgroundRequest } from '../src/protocol/messages'
import { resumeAgentAccess, setAgentAccess } from './agent/access'
import { servePanel } from './panel-port'
import { lookUpScopes } from './scope-lookup'
import { retryRefused } from './tab-hub'

async function handle(input: unknown): Promise<void> {
  const request = v.parse(BackgroundRequest, input)
  if (request.type === 'setAgentAccess') await setAgentAccess(request.tabId, request.access)
  else if (request.type === 'lookup') await lookUpScopes(request.tabId)
  else if (request.type === 'askForSiteAccess') await openTab('/panel/site-access.html', request.tabId)
  else if (request.type === 'viewSource') await openTab(`view-source:${request.url}#line${request.line}`, request.tabId)
  else showAppFound(request.tabId)
}

resumeAgentAccess()
onSiteAccessGranted(retryRefused)

// A content script shares a process with its page, so it may not ask for what the panel may.
onPortOpened((port, { isOwnPage }) => {
  if (port.name === PANEL_PORT && isOwnPage) servePanel(port)
  else port.disconnect()
})

onMessage((message, { isOwnPage, tabId }) => {
  if (isOwnPage) return handle(message)
  // A relay's other notice has done its work by waking this worker.
  if (message === RELAY_NOTICE.appSeen && tabId !== undefined) showAppFound(tabId)
  return undefined
})
