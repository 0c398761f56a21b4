import { count, LIMITS } from '../limits'
import { COMMANDS, type Command, type Params, type Result } from './commands'
import {
  check,
  type DocumentInfo,
  type HubMessage,
  PageMessage,
  type Reply,
  readMessage,
  writeMessage,
} from './messages'
import type { AppInfo, Origin } from './shapes'

export interface Target {
  document: DocumentInfo
  app?: AppInfo
}

export interface AppTarget extends Target {
  app: AppInfo
}

/** The link failed, so whether the page ran the command is not known. */
export class LinkError extends Error {}

/** The inspector got into a page, but does not work there. `reason` is text from that page. */
export class InspectorError extends Error {
  constructor(reason: string) {
    super(
      `The inspector failed in this page, which may have replaced a built-in that it needs: ${reason.slice(0, 200)}`,
    )
  }
}

interface Pending {
  document: string
  settle(outcome: Reply | Error): void
}

const LINK_LOST = 'The connection to the page was lost. If this was a change, check whether it was made.'

const checked = <C extends Command>(command: C, { result }: Reply): Result<C> =>
  check(COMMANDS[command].result, result, `The page sent a malformed answer to ${command}`)

/** Calls the inspectors of one tab, and tracks their apps. A call is sent once and never repeated. */
export class TabClient {
  documents: DocumentInfo[] = []
  private refusal?: string
  private failure?: { document: string; message: string }
  private attaching = true
  private readonly appsByDocument = new Map<string, AppInfo[]>()
  private readonly pending = new Map<string, Pending>()
  /** Every client of a tab hears every reply, so ids must differ between clients. */
  readonly prefix = Math.random().toString(36).slice(2, 7)
  private lastId = 0

  constructor(
    private readonly origin: Origin,
    private readonly send: (document: string, body: string) => void,
    private readonly onChange: () => void,
  ) {}

  get apps(): AppTarget[] {
    return this.documents.flatMap((document) =>
      (this.appsByDocument.get(document.id) ?? []).map((app) => ({ document, app })),
    )
  }

  /** Why the top document cannot be inspected. */
  get problem(): string | undefined {
    const { failure } = this
    return this.refusal ?? (failure?.document === this.documents[0]?.id ? failure?.message : undefined)
  }

  /** Whether `apps` is the whole truth for now. */
  get settled(): boolean {
    return !this.attaching && this.documents.every(({ id }) => this.appsByDocument.has(id))
  }

  receive(message: HubMessage): void {
    if (message.type === 'documents') {
      this.attaching = message.attaching
      this.refusal = message.problem
      this.setDocuments(message.documents)
      return
    }
    const body = readMessage(PageMessage, message.body)
    if (!body) return
    if ('apps' in body) this.setApps(message.document, body.apps)
    else {
      const call = this.pending.get(body.id)
      if (call?.document === message.document) call.settle('error' in body ? new Error(body.error) : body)
    }
  }

  disconnected(): void {
    this.receive({ type: 'documents', documents: [], attaching: true })
  }

  /** Fails whatever is waiting, and reports nothing further. */
  close(): void {
    this.documents = []
    for (const call of this.pending.values()) call.settle(new LinkError(LINK_LOST))
  }

  private setDocuments(documents: DocumentInfo[]): void {
    const known = new Set(this.documents.map(({ id }) => id))
    const live = new Set(documents.map(({ id }) => id))
    this.documents = documents
    for (const id of known) if (!live.has(id)) this.appsByDocument.delete(id)
    for (const call of this.pending.values()) if (!live.has(call.document)) call.settle(new LinkError(LINK_LOST))
    for (const document of documents) {
      if (known.has(document.id)) continue
      this.call({ document }, 'apps.list', {}, Number.POSITIVE_INFINITY).then(
        (apps) => this.setApps(document.id, apps),
        (error: Error) => {
          if (document.frameId === 0 && !(error instanceof LinkError))
            this.failure = { document: document.id, message: new InspectorError(error.message).message }
          this.setApps(document.id, [])
        },
      )
    }
    this.onChange()
  }

  private setApps(document: string, apps: AppInfo[]): void {
    if (!this.documents.some(({ id }) => id === document)) return
    this.appsByDocument.set(document, apps)
    this.onChange()
  }

  /** Sends a call. `hear` is given what comes of it, until the returned function is called. */
  private open(
    target: Target,
    command: Command,
    params: unknown,
    timeoutMs: number,
    hear: Pending['settle'],
  ): () => void {
    const document = target.document.id
    if (!this.documents.some(({ id }) => id === document))
      throw new LinkError('The page is not connected. Nothing was sent.')
    if (this.pending.size >= LIMITS.pendingCalls) {
      throw new LinkError(
        `${count(LIMITS.pendingCalls)} calls are waiting for the page, which is the limit. Nothing was sent.`,
      )
    }
    const id = this.prefix + (++this.lastId).toString(36)
    this.send(document, writeMessage({ id, origin: this.origin, app: target.app?.id, command, params }))
    const late = `The page did not answer within ${timeoutMs / 1000} s. It may be paused or busy, and may still carry this out when it continues.`
    const timer = Number.isFinite(timeoutMs) ? setTimeout(() => hear(new LinkError(late)), timeoutMs) : undefined
    this.pending.set(id, { document, settle: hear })
    return () => {
      clearTimeout(timer)
      this.pending.delete(id)
    }
  }

  call<C extends Command>(
    target: Target,
    command: C,
    params: Params<C>,
    timeoutMs: number = LIMITS.callTimeoutMs,
  ): Promise<Result<C>> {
    return new Promise<Reply>((resolve, reject) => {
      const close = this.open(target, command, params, timeoutMs, (outcome) => {
        close()
        if (outcome instanceof Error) reject(outcome)
        else resolve(outcome)
      })
    }).then((reply) => checked(command, reply))
  }

  /** Each answer to a command that may be answered several times. The time limit is for them all. */
  async *series<C extends Command>(
    target: Target,
    command: C,
    params: Params<C>,
    timeoutMs: number,
  ): AsyncGenerator<Result<C>> {
    const outcomes: (Reply | Error)[] = []
    let wake: (() => void) | undefined
    const close = this.open(target, command, params, timeoutMs, (outcome) => {
      outcomes.push(outcome)
      wake?.()
    })
    try {
      for (let part = 0; ; part++) {
        if (outcomes.length === 0) await new Promise<void>((resolve) => (wake = resolve))
        const outcome = outcomes.shift() as Reply | Error
        if (outcome instanceof Error) throw outcome
        if ((outcome.part ?? 0) !== part) throw new LinkError('An answer from the page was lost.')
        yield checked(command, outcome)
        if (!outcome.more) return
      }
    } finally {
      close()
    }
  }
}
