import type { WebSocket } from 'ws'
import { AGENT_CLIENT } from '../protocol/agent'
import type { AgentMethod } from '../protocol/tools'
import { messageOf } from '../values/reading/kind'
import { EXTENSION_ORIGIN } from './config'
import { log } from './log'
import { type Hello, readPeerMessage, TOO_LARGE } from './message'

const TIMEOUT_MS = 5_000

/** The socket closed with a call under way, so nobody knows whether the call ran. */
export class Disconnected extends Error {}

interface Pending {
  resolve(result: unknown): void
  reject(error: Error): void
}

/** The far end of one WebSocket: the extension, or a page that called `connectDevtools`. */
export class Peer {
  hello?: Hello
  private readonly pending = new Map<number, Pending>()
  private lastId = 0

  constructor(
    private readonly socket: WebSocket,
    readonly origin: string,
    onChange: () => void,
  ) {
    socket.on('message', (data: Buffer) => this.receive(data, onChange))
    socket.on('error', (error: NodeJS.ErrnoException) => {
      log(`Dropped ${origin}: ${messageOf(error)}`)
      if (error.code === 'WS_ERR_UNSUPPORTED_MESSAGE_LENGTH')
        this.failAll(new Error(`${TOO_LARGE} Reload the page to connect it again.`))
    })
    socket.on('close', () => {
      onChange()
      this.failAll(new Disconnected('The app disconnected before it answered.'))
    })
  }

  get isOpen(): boolean {
    return this.socket.readyState === this.socket.OPEN
  }

  get isExtension(): boolean {
    return this.origin === EXTENSION_ORIGIN || this.hello?.client === AGENT_CLIENT
  }

  private failAll(error: Error): void {
    for (const call of this.pending.values()) call.reject(error)
  }

  private receive(data: Buffer, onHello: () => void): void {
    const message = readPeerMessage(data, (id) => this.pending.has(id))
    if (!message) {
      log(`Ignored a malformed or late message from ${this.origin}.`)
    } else if ('hello' in message) {
      this.hello ??= message.hello
      onHello()
    } else if (message.error) {
      this.pending.get(message.id)?.reject(new Error(messageOf(message.error)))
    } else {
      this.pending.get(message.id)?.resolve(message.result)
    }
  }

  /** `asked` is the method that a timeout names, where this call is only a step towards it. */
  async call(method: AgentMethod, params: object, signal: AbortSignal, asked = method): Promise<unknown> {
    signal.throwIfAborted()
    if (!this.isOpen) throw new Disconnected('The app disconnected.')
    const id = ++this.lastId
    const fail = (error: Error): void => this.pending.get(id)?.reject(error)
    const cancel = (): void => fail(new Error('Cancelled'))
    const timer = setTimeout(fail, TIMEOUT_MS, new Error(`Timeout: ${asked} did not respond within ${TIMEOUT_MS}ms`))
    signal.addEventListener('abort', cancel)
    try {
      return await new Promise((resolve, reject) => {
        this.pending.set(id, { resolve, reject })
        this.socket.send(JSON.stringify({ id, method, params }))
      })
    } finally {
      clearTimeout(timer)
      signal.removeEventListener('abort', cancel)
      this.pending.delete(id)
    }
  }
}
