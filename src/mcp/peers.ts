import * as v from 'valibot'
import type { WebSocket } from 'ws'
import { LIMITS } from '../limits'
import { chooseApp, SharedApp } from '../protocol/agent'
import { check } from '../protocol/messages'
import type { AgentMethod } from '../protocol/tools'
import { originOf } from './config'
import { Peer } from './peer'

/** Chrome stops an idle worker, and the extension then dials again. It retries every 2 s while there is no server. */
const RECONNECT_MS = 2_500

export interface Target {
  peer: Peer
  /** What the agent is told. */
  app: SharedApp
  /** The id that the extension knows the app by. A page has none. */
  remoteId?: string
}

export interface Listing {
  targets: Target[]
  /** From each extension that did not list its apps. */
  failures: Error[]
}

/** Who is connected, and which of them holds an app. */
export class Peers {
  private readonly peers = new Set<Peer>()
  private readonly pageIds = new WeakMap<Peer, string>()
  private readonly waiting = new Set<() => void>()
  private readonly startedAt = performance.now()
  private extensionLeftAt = Number.NEGATIVE_INFINITY
  private pagesSeen = 0

  add(socket: WebSocket, origin: string): void {
    const peer = new Peer(socket, origin, () => this.changed())
    this.peers.add(peer)
    this.changed()
  }

  private changed(): void {
    for (const wake of this.waiting) wake()
  }

  private connected(): Peer[] {
    for (const peer of this.peers) {
      if (peer.isOpen) continue
      this.peers.delete(peer)
      if (peer.isExtension) this.extensionLeftAt = performance.now()
    }
    return [...this.peers]
  }

  private pages(): Target[] {
    return this.connected()
      .filter((peer) => !peer.isExtension)
      .map((peer) => {
        const id = this.pageIds.get(peer) ?? `page-${++this.pagesSeen}`
        this.pageIds.set(peer, id)
        const { hello, origin } = peer
        // Only nested Vio says hello.
        const generation = hello ? 'nested' : 'flat'
        return {
          peer,
          app: { id, name: hello?.title || origin, url: hello?.url ?? origin, generation, readOnly: false },
        }
      })
  }

  /** Whether an answer given now could be wrong only because the extension is about to connect. */
  private expectsPeer(id: string | undefined): boolean {
    const peers = this.connected()
    if (peers.some((peer) => peer.isExtension) || this.pages().some(({ app }) => app.id === id)) return false
    const now = performance.now()
    if (peers.length > 0 && id === undefined) return now - this.extensionLeftAt < RECONNECT_MS
    return now - Math.max(this.startedAt, this.extensionLeftAt) < LIMITS.reconnectGraceMs
  }

  private settled(id: string | undefined): Promise<void> {
    return new Promise((resolve) => {
      const finish = (): void => {
        clearTimeout(timer)
        this.waiting.delete(wake)
        resolve()
      }
      const wake = (): void => {
        if (!this.expectsPeer(id)) finish()
      }
      const timer = setTimeout(finish, RECONNECT_MS).unref()
      this.waiting.add(wake)
      wake()
    })
  }

  async list(asked: AgentMethod, signal: AbortSignal, wanted?: string): Promise<Listing> {
    await this.settled(wanted)
    const page = this.pages().find(({ app }) => app.id === wanted)
    if (page) return { targets: [page], failures: [] }
    const extensions = this.connected().filter((peer) => peer.isExtension)
    const answers = await Promise.allSettled(extensions.map((peer) => sharedBy(peer, asked, signal)))
    const shared = answers.flatMap((answer) => (answer.status === 'fulfilled' ? answer.value : []))
    return {
      targets: withDistinctIds([...shared, ...this.pages()]),
      failures: answers.flatMap((answer) => (answer.status === 'rejected' ? [answer.reason as Error] : [])),
    }
  }

  async find(id: string | undefined, asked: AgentMethod, signal: AbortSignal): Promise<Target> {
    const { targets, failures } = await this.list(asked, signal, id)
    // With a part of the list missing, only an app that was named is safe to choose.
    if (failures[0] && !targets.some(({ app }) => app.id === id)) throw failures[0]
    const candidates = id === undefined ? withoutDoubles(targets) : targets
    return chooseApp(
      candidates.map((target) => ({ ...target, id: target.app.id })),
      id,
    )
  }
}

async function sharedBy(peer: Peer, asked: AgentMethod, signal: AbortSignal): Promise<Target[]> {
  const answer = await peer.call('listApps', {}, signal, asked)
  const apps = check(v.array(SharedApp), answer, "The extension's list of apps is malformed")
  return apps.map((app) => ({ peer, app, remoteId: app.id }))
}

/** Two browsers can use the same tab id. */
function withDistinctIds(targets: Target[]): Target[] {
  const seen = new Map<string, number>()
  return targets.map((target) => {
    const { id } = target.app
    const nth = (seen.get(id) ?? 0) + 1
    seen.set(id, nth)
    return nth === 1 ? target : { ...target, app: { ...target.app, id: `${id}#${nth}` } }
  })
}

/** A shared tab whose page also calls `connectDevtools` is connected twice. The extension offers more. */
function withoutDoubles(targets: Target[]): Target[] {
  const shared = new Set(targets.filter(({ peer }) => peer.isExtension).map(({ app }) => originOf(app.url)))
  return targets.filter(({ peer }) => peer.isExtension || !shared.has(peer.origin))
}
