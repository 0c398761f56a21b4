import { onPortClosed, type Port } from '../src/platform/messaging'
import { connectToDocument, inject } from '../src/platform/tabs'
import { LINK, RELAY_PORT, RELAY_READY } from '../src/protocol/channel'
import { INSPECTOR_FILE } from '../src/protocol/hook'
import type { DocumentInfo } from '../src/protocol/messages'
import { InspectorError } from '../src/protocol/tab-client'
import { startEarlyAt } from './early-start'

export interface LinkEvents {
  message(body: string): void
  closed(): void
}

/** The port to one document. As the background opens it, no message can claim to come from another. */
export class DocumentLink {
  ready = false
  private port?: Port
  private ended = false

  constructor(
    private readonly tabId: number,
    readonly info: DocumentInfo,
    private readonly events: LinkEvents,
  ) {}

  async open(): Promise<void> {
    await Promise.all([inject(this.tabId, this.info.id, 'ISOLATED'), startEarlyAt(this.info.url)])
    if (this.ended) return
    const running = await this.connect()
    // Only now is it certain that an earlier link's `closed` has been handled, and cannot stop this inspector.
    const failure = !this.ended && !running && (await inject(this.tabId, this.info.id, 'MAIN', INSPECTOR_FILE))
    if (typeof failure === 'string') {
      this.port?.disconnect()
      throw new InspectorError(failure)
    }
    if (this.ended) this.close()
    else this.ready = true
  }

  /** Tells whether an inspector is running there, which saves the page from compiling it again. */
  private connect(): Promise<boolean> {
    const port = connectToDocument(this.tabId, this.info.id, RELAY_PORT)
    this.port = port
    return new Promise((resolve, reject) => {
      port.onMessage.addListener((message) => {
        if (typeof message === 'string') this.events.message(message)
        else resolve(message === RELAY_READY.withInspector)
      })
      onPortClosed(port, (reason) => {
        reject(new Error(reason ?? 'The page closed the connection'))
        this.port = undefined
        if (this.ready) this.events.closed()
      })
    })
  }

  /** A port that has just dropped reports that itself, and the caller then learns that its call is lost. */
  send(body: string): void {
    try {
      this.port?.postMessage(body)
    } catch {
      this.port = undefined
      this.events.closed()
    }
  }

  /** Ends the link, and with it the inspector. While it is being injected, that waits until it can hear. */
  close(): void {
    const injecting = !this.ended && !this.ready && this.port
    this.ended = true
    this.ready = false
    if (injecting) return
    this.send(LINK.closed)
    this.port?.disconnect()
    this.port = undefined
  }
}
