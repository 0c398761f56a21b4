import type { WebSocket } from 'ws'
import { AGENT_CLIENT, GOODBYE_CODE } from '../protocol/agent'
import type { AgentMethod } from '../protocol/tools'
import { messageOf } from '../values/reading/kind'
import { EXTENSION_ORIGIN } from './config'
import { log } from './log'
import { type Hello, readPeerMessage, TOO_LARGE } from './message'
import { Disconnected, Requests } from './requests'

const TIMEOUT_MS = 5_000

/** The far end of one WebSocket: the extension, or a page that called `connectDevtools`. */
export class Peer {
  hello?: Hello
  /** It closed the socket on purpose, so it is not about to come back. */
  saidGoodbye = false
  private readonly requests = new Requests()

  constructor(
    private readonly socket: WebSocket,
    readonly origin: string,
    onChange: () => void,
  ) {
    socket.on('message', (data: Buffer) => this.receive(data, onChange))
    socket.on('error', (error: NodeJS.ErrnoException) => {
      log(`Dropped ${origin}: ${messageOf(error)}`)
      if (error.code === 'WS_ERR_UNSUPPORTED_MESSAGE_LENGTH')
        this.requests.failAll(new Error(`${TOO_LARGE} Reload the page to connect it again.`))
    })
    socket.on('close', (code) => {
      this.saidGoodbye = code === GOODBYE_CODE
      onChange()
      this.requests.failAll(new Disconnected('The app disconnected before it answered.'))
    })
  }

  get isOpen(): boolean {
    return this.socket.readyState === this.socket.OPEN
  }

  get isExtension(): boolean {
    return this.origin === EXTENSION_ORIGIN || this.hello?.client === AGENT_CLIENT
  }

  private receive(data: Buffer, onHello: () => void): void {
    const message = readPeerMessage(data, (id) => this.requests.awaited(id) !== undefined)
    if (!message) {
      log(`Ignored a malformed or late message from ${this.origin}.`)
    } else if ('hello' in message) {
      this.hello ??= message.hello
      onHello()
    } else if (message.error) {
      this.requests.awaited(message.id)?.reject(new Error(messageOf(message.error)))
    } else {
      this.requests.awaited(message.id)?.resolve(message.result)
    }
  }

  /** `asked` is the method that a timeout names, where this call is only a step towards it. */
  async call(method: AgentMethod, params: object, signal: AbortSignal, asked = method): Promise<unknown> {
    if (!this.isOpen) throw new Disconnected('The app disconnected.')
    const late = `Timeout: ${asked} did not respond within ${TIMEOUT_MS}ms`
    const send = (id: number): void => this.socket.send(JSON.stringify({ id, method, params }))
    return this.requests.ask(send, { signal, timeoutMs: TIMEOUT_MS, late })
  }
}
