import { whyKeptOut } from '../src/platform/advice'
import { lacksSiteAccess } from '../src/platform/site-access'
import { documentsOnShow, watchNavigations } from '../src/platform/tabs'
import { LINK } from '../src/protocol/channel'
import { type HubMessage, NO_SITE_ACCESS } from '../src/protocol/messages'
import type { Origin } from '../src/protocol/shapes'
import { InspectorError } from '../src/protocol/tab-client'
import { messageOf } from '../src/values/reading/kind'
import { DocumentLink, type LinkEvents } from './document-link'
import { stopStartingEarly } from './early-start'

export interface HubClient {
  origin: Origin
  deliver(message: HubMessage): void
}

async function explain(url: string, error: unknown): Promise<string> {
  if (error instanceof InspectorError) return error.message
  return (await lacksSiteAccess(url)) ? NO_SITE_ACCESS : whyKeptOut(url, messageOf(error))
}

/** Joins the clients of one tab to its documents. All of it can be rebuilt, so the worker may stop at any time. */
class TabHub {
  readonly clients = new Set<HubClient>()
  private readonly links = new Map<string, DocumentLink>()
  /** Tried again only after a navigation, so that a refusal cannot become a loop. */
  private readonly refused = new Map<string, string>()
  private syncing = 0
  private problem?: string

  constructor(private readonly tabId: number) {}

  private broadcast(message: HubMessage): void {
    for (const client of this.clients) client.deliver(message)
  }

  private announce(): void {
    const links = [...this.links.values()].sort((a, b) => a.info.frameId - b.info.frameId)
    const documents = links.filter(({ ready }) => ready).map(({ info }) => info)
    const attaching = this.syncing > 0 || links.some(({ ready, info }) => !ready && info.frameId === 0)
    this.broadcast({ type: 'documents', documents, attaching, problem: this.problem })
  }

  /** Links to exactly the documents on show: not those prerendered, or in the back/forward cache. */
  async sync(afterNavigation = false): Promise<void> {
    if (afterNavigation) this.refused.clear()
    this.syncing++
    const active = await documentsOnShow(this.tabId)
    this.syncing--
    if (this.clients.size === 0) return
    for (const [id, link] of this.links) {
      if (active.some((info) => info.id === id)) continue
      this.links.delete(id)
      link.close()
    }
    for (const { id, frameId, url } of active) {
      if (!this.links.has(id) && !this.refused.has(id))
        void this.attach(new DocumentLink(this.tabId, { id, frameId, url }, this.eventsOf(id)))
    }
    const top = active.find(({ frameId }) => frameId === 0)
    // Chrome lists no frames at all for its own pages.
    this.problem = top ? this.refused.get(top.id) : whyKeptOut(undefined, '')
    this.announce()
  }

  private eventsOf(document: string): LinkEvents {
    return {
      message: (body) => this.broadcast({ type: 'message', document, body }),
      closed: () => {
        if (!this.links.get(document)?.ready) return
        this.links.delete(document)
        void this.sync()
        this.announce()
      },
    }
  }

  private async attach(link: DocumentLink): Promise<void> {
    const { id, url } = link.info
    this.links.set(id, link)
    try {
      await link.open()
      this.announce()
    } catch (error) {
      const reason = await explain(url, error)
      if (this.links.get(id) !== link) return
      this.links.delete(id)
      this.refused.set(id, reason)
      await this.sync()
    }
  }

  send(document: string, body: string): void {
    this.links.get(document)?.send(body)
  }

  leave(client: HubClient): void {
    this.clients.delete(client)
    const panelLeft = client.origin === 'panel' && ![...this.clients].some(({ origin }) => origin === 'panel')
    for (const link of this.links.values()) {
      if (this.clients.size === 0) link.close()
      else if (panelLeft) link.send(LINK.panelLeft)
    }
  }
}

const hubs = new Map<number, TabHub>()
let stopWatching: (() => void) | undefined

export function retryRefused(): void {
  for (const hub of hubs.values()) void hub.sync(true)
}

export interface Membership {
  send(document: string, body: string): void
  leave(): void
}

export function joinTab(tabId: number, client: HubClient): Membership {
  // Listening only while someone is inspecting keeps ordinary browsing from waking the worker.
  if (hubs.size === 0) stopWatching = watchNavigations((navigated) => void hubs.get(navigated)?.sync(true))
  const hub = hubs.get(tabId) ?? new TabHub(tabId)
  hubs.set(tabId, hub)
  hub.clients.add(client)
  void hub.sync()
  return {
    send: (document, body) => hub.send(document, body),
    leave() {
      hub.leave(client)
      if (hub.clients.size === 0) hubs.delete(tabId)
      if (hubs.size > 0) return
      stopWatching?.()
      stopStartingEarly()
    },
  }
}
