import { showAgentBadge, showAppFound } from '../../src/platform/toolbar'
import type { SharedApp } from '../../src/protocol/agent'
import { originOf } from '../../src/protocol/origin'
import { type AppTarget, TabClient } from '../../src/protocol/tab-client'
import { type AgentMethod, isWrite } from '../../src/protocol/tools'
import { lookUpScopes } from '../scope-lookup'
import { joinTab, type Membership } from '../tab-hub'

/** How long a call waits for a tab that is reloading or relinking. It is well inside the server's timeout. */
const SETTLE_MS = 2_000

export interface SharedTarget extends AppTarget {
  tab: SharedTab
  /** It holds no session id, so it stays the same when the page reloads. */
  id: string
}

/** A tab that agents may use: a client of its inspectors, like a panel. */
export class SharedTab {
  readonly client: TabClient
  private readonly membership: Membership
  private readonly waiting = new Set<() => void>()
  private readonly searched = new Set<string>()

  constructor(
    readonly tabId: number,
    readonly origin: string,
    public readOnly: boolean,
    private readonly onOtherOrigin: () => void,
  ) {
    this.client = new TabClient(
      'agent',
      (document, body) => this.membership.send(document, body),
      () => this.changed(),
    )
    this.membership = joinTab(tabId, { origin: 'agent', deliver: (message) => this.client.receive(message) })
    showAgentBadge(tabId, true)
  }

  private get onOwnOrigin(): boolean {
    return this.client.documents.some(({ frameId, url }) => frameId === 0 && originOf(url) === this.origin)
  }

  private changed(): void {
    if (!this.onOwnOrigin && this.client.documents.some(({ frameId }) => frameId === 0)) {
      this.onOtherOrigin()
      return
    }
    showAgentBadge(this.tabId, true)
    if (this.client.apps.length > 0) showAppFound(this.tabId)
    for (const wake of this.waiting) wake()
  }

  private until(done: () => boolean): Promise<void> {
    return new Promise((resolve) => {
      const finish = (): void => {
        clearTimeout(timer)
        this.waiting.delete(wake)
        resolve()
      }
      const wake = (): void => {
        if (done()) finish()
      }
      const timer = setTimeout(finish, SETTLE_MS)
      this.waiting.add(wake)
      wake()
    })
  }

  /** Runs the scope lookup once for each document, as it shows Chrome's notice bar. */
  async lookUp(): Promise<void> {
    const fresh = this.client.documents.filter(({ id }) => !this.searched.has(id))
    for (const { id } of fresh) this.searched.add(id)
    if (fresh.length === 0 || !this.onOwnOrigin) return
    await lookUpScopes(this.tabId)
    await Promise.allSettled(fresh.map((document) => this.client.call({ document }, 'apps.list', {})))
  }

  async targets(mayLookUp: boolean): Promise<SharedTarget[]> {
    const { client } = this
    await this.until(() => client.settled)
    if (client.apps.length === 0 && mayLookUp) await this.lookUp()
    if (!this.onOwnOrigin) return []
    const taken = new Map<string, number>()
    return client.apps.map((target) => {
      const { name } = target.app
      taken.set(name, (taken.get(name) ?? 0) + 1)
      return { ...target, tab: this, id: `${this.tabId}:${name}${taken.get(name) === 1 ? '' : `:${taken.get(name)}`}` }
    })
  }

  describe({ id, app, document }: SharedTarget): SharedApp {
    return { id, name: app.name, url: document.url, generation: app.generation, readOnly: this.readOnly }
  }

  requireAllowed(method: AgentMethod, params: object): void {
    if (this.readOnly && isWrite(method, params)) {
      throw new Error(
        `Agent access to this tab is read-only, so ${method} was refused. The developer can change that in the Vio panel.`,
      )
    }
  }

  call(target: AppTarget, method: AgentMethod, params: Record<string, unknown>): Promise<unknown> {
    this.requireAllowed(method, params)
    return this.client.call(target, 'agent.call', { method, params })
  }

  close(): void {
    this.membership.leave()
    this.client.close()
    showAgentBadge(this.tabId, false)
  }
}
