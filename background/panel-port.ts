import * as v from 'valibot'
import type { Port } from '../src/platform/messaging'
import { type HubMessage, PanelMessage } from '../src/protocol/messages'
import { joinTab, type Membership } from './tab-hub'

export function servePanel(port: Port): void {
  let membership: Membership | undefined

  function leave(): void {
    membership?.leave()
    membership = undefined
  }

  function deliver(message: HubMessage): void {
    try {
      port.postMessage(message)
    } catch {
      leave() // The panel closed a moment ago.
    }
  }

  port.onDisconnect.addListener(leave)
  port.onMessage.addListener((input) => {
    const message = v.parse(PanelMessage, input)
    if (message.type === 'send') membership?.send(message.document, message.body)
    else membership ??= joinTab(message.tabId, { origin: 'panel', deliver })
  })
}
