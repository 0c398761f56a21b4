import * as v from 'valibot'
import { WebSocket } from 'ws'
import { version } from '../../../package.json'
import { AgentRequest, REFUSED_CODE } from '../../protocol/agent'
import { readMessage } from '../../protocol/messages'
import { isAgentMethod } from '../../protocol/tools'
import { messageOf } from '../../values/reading/kind'
import { type Call, type Caller, Outcome } from '../calls'
import { type Config, LINK_ORIGIN } from '../config'
import { Disconnected, Requests } from '../requests'

/** The link from a process that found the port taken to the one that holds it, and makes its calls for it. */

const HANDSHAKE_MS = 5_000
/** Longer than the holder can take: a wait for the extension, a list of apps, and the call itself. */
const TIMEOUT_MS = 30_000

const ToHolder = v.union([
  v.object({ ...AgentRequest.entries, app: v.optional(v.string()) }),
  v.object({ cancel: v.number() }),
])
const FromHolder = v.union([
  v.object({ id: v.number(), outcome: Outcome }),
  v.object({ id: v.number(), error: v.string() }),
])

/** The holder's end. */
export function serveLink(socket: WebSocket, caller: Caller): void {
  const running = new Map<string | number, AbortController>()
  socket.on('error', () => socket.terminate())
  socket.on('close', () => {
    for (const call of running.values()) call.abort()
  })
  socket.on('message', async (data) => {
    const message = readMessage(ToHolder, String(data))
    if (!message) return
    if ('cancel' in message) return running.get(message.cancel)?.abort()
    const { id, method, app, params } = message
    const call = new AbortController()
    running.set(id, call)
    try {
      if (!isAgentMethod(method))
        throw new Error(
          `The vio-panel process that holds the port is version ${version}, which lacks ${method}. Restart it.`,
        )
      socket.send(JSON.stringify({ id, outcome: await caller({ method, app, params, signal: call.signal }) }))
    } catch (error) {
      socket.send(JSON.stringify({ id, error: messageOf(error) }))
    } finally {
      running.delete(id)
    }
  })
  // A wrong token is told in a close frame, so an open socket is not yet a yes.
  socket.send(JSON.stringify({ version }))
}

/** The other end. */
export class Link {
  private readonly requests = new Requests()

  private constructor(
    private readonly socket: WebSocket,
    private readonly port: number,
    onLost: () => void,
  ) {
    socket.on('message', (data) => {
      const message = readMessage(FromHolder, String(data))
      if (!message) return
      const request = this.requests.awaited(message.id)
      if ('error' in message) request?.reject(new Error(message.error))
      else request?.resolve(message.outcome)
    })
    socket.on('close', () => {
      onLost()
      this.requests.failAll(new Disconnected('The vio-panel process that held the port ended before it answered.'))
    })
  }

  /** Undefined if the holder went away meanwhile. */
  static open({ port, token }: Config, onLost: () => void): Promise<Link | undefined> {
    const url = `ws://127.0.0.1:${port}/?${new URLSearchParams({ token })}`
    const socket = new WebSocket(url, { origin: LINK_ORIGIN, maxPayload: 0 })
    const timer = setTimeout(() => socket.terminate(), HANDSHAKE_MS)
    return new Promise<Link | undefined>((resolve, reject) => {
      socket.on('error', () => socket.terminate())
      socket.once('message', () => resolve(new Link(socket, port, onLost)))
      socket.once('close', (code) => {
        if (code !== REFUSED_CODE) return resolve(undefined)
        const cure = 'Give both the same VIO_DEVTOOLS_TOKEN, or each its own VIO_DEVTOOLS_PORT.'
        reject(new Error(`Port ${port} is held by another vio-panel process, whose token is not this one's. ${cure}`))
      })
    }).finally(() => clearTimeout(timer))
  }

  call({ signal, ...call }: Call): Promise<Outcome> {
    const send = (message: object): void => this.socket.send(JSON.stringify(message))
    const late = `The vio-panel process that holds port ${this.port} did not answer within ${TIMEOUT_MS / 1000} s. It may be suspended, and may still carry this out when it continues.`
    return this.requests.ask(
      (id) => {
        send({ id, ...call })
        signal.addEventListener('abort', () => send({ cancel: id }))
      },
      { signal, timeoutMs: TIMEOUT_MS, late },
    ) as Promise<Outcome>
  }

  close(): void {
    this.socket.terminate()
  }
}
