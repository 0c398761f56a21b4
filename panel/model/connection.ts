import { batch, signal } from '@preact/signals'
import { connectToBackground, isExtensionAlive, onPortClosed, type Port } from '../../src/platform/messaging'
import { PANEL_PORT } from '../../src/protocol/channel'
import type { DocumentInfo, HubMessage, PanelMessage } from '../../src/protocol/messages'
import { type AppTarget, LinkError, TabClient } from '../../src/protocol/tab-client'
import { tabId } from './devtools'

const RETRY_MS = { step: 100, longest: 2_000 }

interface Tab {
  documents: DocumentInfo[]
  apps: AppTarget[]
  /** The list of apps is complete for now. */
  settled: boolean
  problem?: string
}

export const tab = signal<Tab>({ documents: [], apps: [], settled: false })
/** The extension was reloaded or removed, and this panel belongs to the old one. */
export const orphaned = signal(false)

let port: Port | undefined
let failures = 0

function post(message: PanelMessage): void {
  try {
    ;(port as Port).postMessage(message)
  } catch {
    if (!isExtensionAlive()) orphaned.value = true
    throw new LinkError('The page is not connected. Nothing was sent.')
  }
}

export const client: TabClient = new TabClient(
  'panel',
  (document, body) => post({ type: 'send', document, body }),
  () => {
    const { documents, apps, settled, problem } = client
    tab.value = { documents, apps, settled, problem }
  },
)

export function connect(): void {
  try {
    port = connectToBackground(PANEL_PORT)
  } catch {
    orphaned.value = true
    return
  }
  port.onMessage.addListener((message) => {
    failures = 0
    batch(() => client.receive(message as HubMessage))
  })
  onPortClosed(port, () => {
    port = undefined
    client.disconnected()
    // The first try takes no timer, which a hidden DevTools window could hold back for a minute.
    if (failures++ === 0) connect()
    else setTimeout(connect, Math.min(RETRY_MS.step * 2 ** failures, RETRY_MS.longest))
  })
  post({ type: 'open', tabId })
}
