import { AGENT_CLIENT, AgentRequest, REFUSED_CODE } from '../../src/protocol/agent'
import { readMessage } from '../../src/protocol/messages'
import { messageOf } from '../../src/values/reading/kind'

const RETRY_MS = { first: 250, longest: 2_000, replaced: 10_000 }
/** Vio's nested server closes a page with this code when another takes its place. */
const REPLACED_CODE = 4001

export interface Address {
  port: number
  token: string
}

/** The WebSocket to an MCP server on this machine. It keeps trying until it is closed. */
export class AgentSocket {
  private socket?: WebSocket
  private retry?: ReturnType<typeof setTimeout>
  private delay = RETRY_MS.first

  constructor(
    readonly address: Address,
    private readonly answer: (method: string, params: Record<string, unknown>) => Promise<unknown>,
    private readonly onStatus: (status: string) => void,
  ) {
    this.connect()
  }

  private connect(): void {
    const { port, token } = this.address
    const socket = new WebSocket(`ws://127.0.0.1:${port}/${token && `?token=${encodeURIComponent(token)}`}`)
    this.socket = socket
    socket.onopen = () => {
      socket.send(JSON.stringify({ hello: { client: AGENT_CLIENT, url: location.origin, title: 'Vio Panel' } }))
      this.onStatus(`Connected to the MCP server on port ${port}.`)
    }
    socket.onmessage = ({ data }) => void this.reply(socket, data)
    socket.onclose = ({ code, reason }) => {
      if (this.socket !== socket) return
      this.onStatus(
        code === REFUSED_CODE ? `The MCP server refused: ${reason}` : `Waiting for the MCP server on port ${port}.`,
      )
      this.retry = setTimeout(() => this.connect(), code === REPLACED_CODE ? RETRY_MS.replaced : this.delay)
      this.delay = Math.min(this.delay * 2, RETRY_MS.longest)
    }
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
    if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify({ id, ...outcome }))
  }

  close(): void {
    const { socket } = this
    this.socket = undefined
    clearTimeout(this.retry)
    socket?.close()
  }
}
