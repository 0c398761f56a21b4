import * as v from 'valibot'
import type { WebSocket } from 'ws'
import { chooseApp, NO_APP, SharedApp } from '../protocol/agent'
import { check } from '../protocol/messages'
import type { AgentMethod } from '../protocol/tools'
import { originOf } from './config'
import { Peer } from './peer'

/**
 * How long the extension is given to dial, after this server starts or its worker is stopped. It needs about a second,
 * but a browser can hold a socket back for several. With a page to answer meanwhile, the wait is short.
 */
const RECONNECT_MS = { alone: 10_000, besidePage: 2_500 }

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
  /** The extension that was last connected, and when it went. */
  private departure?: { peer: Peer; at: number }
  /** Why an extension was turned away, until one gets in. */
  private refusal?: string
  private pagesSeen = 0

  add(socket: WebSocket, origin: string): void {
    const peer = new Peer(socket, origin, () => this.changed())
    this.peers.add(peer)
    this.changed()
  }

  noteRefusal(origin: string, reason: string): void {
    if (!/^[a-z]+-extension:/.test(origin)) return
    this.refusal = reason
    this.changed()
  }

  private changed(): void {
    if (this.connected().some((peer) => peer.isExtension)) this.refusal = undefined
    for (const wake of this.waiting) wake()
  }

  private connected(): Peer[] {
    for (const peer of this.peers) {
      if (peer.isOpen) continue
      this.peers.delete(peer)
      if (peer.isExtension) this.departure = { peer, at: performance.now() }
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

  /** For how long an answer could be wrong only because the extension is about to connect. */
  private msToWait(id: string | undefined): number {
    const peers = this.connected()
    const { departure, refusal } = this
    if (peers.some((peer) => peer.isExtension) || this.pages().some(({ app }) => app.id === id)) return 0
    if (refusal || departure?.peer.saidGoodbye) return 0
    const now = performance.now()
    if (peers.length > 0 && id === undefined) return departure ? departure.at + RECONNECT_MS.besidePage - now : 0
    return (departure?.at ?? this.startedAt) + RECONNECT_MS.alone - now
  }

  private settled(id: string | undefined): Promise<void> {
    return new Promise((resolve) => {
      let timer: NodeJS.Timeout | undefined
      const wake = (): void => {
        clearTimeout(timer)
        const wait = this.msToWait(id)
        if (wait > 0) {
          timer = setTimeout(wake, wait).unref()
          return
        }
        this.waiting.delete(wake)
        resolve()
      }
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
    if (targets.length === 0 && this.refusal)
      throw new Error(`${NO_APP} An extension tried to connect, and was refused. ${this.refusal}`)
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
