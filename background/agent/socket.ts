import { IF_TURNED_AWAY } from '../../src/platform/advice'
import { AGENT_CLIENT, AgentRequest, GOODBYE_CODE, REFUSED_CODE, REPLACED_CODE } from '../../src/protocol/agent'
import { readMessage } from '../../src/protocol/messages'
import { messageOf } from '../../src/values/reading/kind'

const RETRY_MS = { first: 250, longest: 1_000, replaced: 10_000 }
const KNOCK_MS = 2_000
/** Vio's nested server closes the socket for a longer message. */
const LARGEST_REPLY_BYTES = 1024 * 1024

export interface Address {
  port: number
  token: string
}

/** Browsers hold a WebSocket back for seconds after earlier ones failed. So the wait for a server is over HTTP. */
function isListening(port: number): Promise<boolean> {
  const signal = AbortSignal.timeout(KNOCK_MS)
  return fetch(`http://127.0.0.1:${port}/`, { method: 'HEAD', mode: 'no-cors', credentials: 'omit', signal }).then(
    () => true,
    // A server may take WebSockets and leave other requests unanswered.
    () => signal.aborted,
  )
}

/** The WebSocket to an MCP server on this machine. It keeps trying until it is closed. */
export class AgentSocket {
  private socket?: WebSocket
  private retry?: ReturnType<typeof setTimeout>
  private delay = RETRY_MS.first
  /** A page has taken this socket's place at Vio's own server. It then stands by, and does not take the place back. */
  private replaced = false

  constructor(
    readonly address: Address,
    private readonly answer: (method: string, params: Record<string, unknown>) => Promise<unknown>,
    private readonly onStatus: (status: string) => void,
  ) {
    this.connect()
  }

  private connect(advice = ''): void {
    const { port, token } = this.address
    const query = [token && `token=${encodeURIComponent(token)}`, this.replaced && 'standby=1']
      .filter(Boolean)
      .join('&')
    const socket = new WebSocket(`ws://127.0.0.1:${port}/${query && `?${query}`}`)
    this.socket = socket
    socket.onopen = () => {
      advice = ''
      socket.send(JSON.stringify({ hello: { client: AGENT_CLIENT, url: location.origin, title: 'Vio Panel' } }))
      this.onStatus(`Connected to the MCP server on port ${port}.`)
    }
    socket.onmessage = ({ data }) => void this.reply(socket, data)
    socket.onclose = ({ code, reason }) => {
      if (this.socket !== socket) return
      this.onStatus(
        code === REFUSED_CODE
          ? `The MCP server refused: ${reason}`
          : `Waiting for the MCP server on port ${port}.${advice}`,
      )
      this.replaced = code === REPLACED_CODE
      this.retryLater(this.replaced ? RETRY_MS.replaced : this.delay)
    }
  }

  private retryLater(wait: number): void {
    this.retry = setTimeout(() => void this.knock(), wait)
    this.delay = Math.min(this.delay * 2, RETRY_MS.longest)
  }

  private async knock(): Promise<void> {
    const { port } = this.address
    const listening = await isListening(port)
    if (!this.socket) return
    if (listening) return this.connect(IF_TURNED_AWAY)
    // Storing the status also keeps the worker from being stopped as idle.
    this.onStatus(`Waiting for the MCP server on port ${port}.`)
    this.retryLater(this.delay)
  }

  private async reply(socket: WebSocket, data: unknown): Promise<void> {
    const request = readMessage(AgentRequest, data)
    if (!request) return
    this.delay = RETRY_MS.first
    const { id, method, params } = request
    const outcome = await this.answer(method, params).then(
      (result) => ({ result }),
      (error: unknown) => ({ error: { message: messageOf(error) } }),
    )
    const text = JSON.stringify({ id, ...outcome })
    const fits = new Blob([text]).size <= LARGEST_REPLY_BYTES
    if (socket.readyState === WebSocket.OPEN)
      socket.send(fits ? text : JSON.stringify({ id, error: { message: 'The answer is over 1 MiB. Ask for less.' } }))
  }

  close(): void {
    const { socket } = this
    this.socket = undefined
    clearTimeout(this.retry)
    socket?.close(GOODBYE_CODE)
  }
}
