import { once } from 'node:events'
import { createServer, type IncomingMessage, type Server } from 'node:http'
import type { Duplex } from 'node:stream'
import { type WebSocket, WebSocketServer } from 'ws'
import { REFUSED_CODE } from '../protocol/agent'
import { messageOf } from '../values/reading/kind'
import type { Config } from './config'
import { addressRefusal, tokenRefusal } from './guards'
import { log } from './log'
import { LARGEST_MESSAGE_BYTES } from './message'

/** Flat Vio dials `localhost`, which can be either address. */
const HOSTS = ['127.0.0.1', '::1']
const NO_IPV6 = ['EADDRNOTAVAIL', 'EAFNOSUPPORT', 'EPROTONOSUPPORT']

function listenError(error: NodeJS.ErrnoException, port: number): Error {
  const problem =
    error.code === 'EADDRINUSE'
      ? `Port ${port} is already in use, perhaps by another Vio MCP server. Stop that program, or`
      : `Cannot listen on port ${port} (${messageOf(error)}). To go on,`
  return new Error(`${problem} set VIO_DEVTOOLS_PORT to a free port and give the panel's Settings the same one.`)
}

/** Accepts WebSockets that pass the guards, on loopback only. Returns the function that stops it. */
export async function listen(config: Config, accept: (socket: WebSocket, origin: string) => void): Promise<() => void> {
  const sockets = new WebSocketServer({ noServer: true, maxPayload: LARGEST_MESSAGE_BYTES })
  // A refused peer gets only as far as its close frame, so it is given no room to send anything.
  const refused = new WebSocketServer({ noServer: true, maxPayload: 1_024 })
  const servers: Server[] = []

  function upgrade(request: IncomingMessage, stream: Duplex, head: Buffer): void {
    stream.on('error', () => stream.destroy())
    const badAddress = addressRefusal(request, config)
    const badToken = tokenRefusal(request, config)
    if (badAddress ?? badToken) log(`Refused a connection. ${badAddress ?? badToken}`)
    if (badAddress) {
      stream.end(`HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n${badAddress}\n`, () => stream.destroy())
    } else if (badToken) {
      // A browser hides why a handshake failed, but shows the reason in a close frame.
      refused.handleUpgrade(request, stream, head, (socket) => {
        socket.on('error', () => socket.terminate())
        socket.close(REFUSED_CODE, badToken)
      })
    } else {
      sockets.handleUpgrade(request, stream, head, (socket) => accept(socket, request.headers.origin as string))
    }
  }

  function stop(): void {
    for (const socket of [...sockets.clients, ...refused.clients]) socket.terminate()
    for (const server of servers) server.close().closeAllConnections()
  }

  for (const host of HOSTS) {
    const server = createServer((_, response) => response.writeHead(426).end('This port takes WebSockets only.\n'))
    try {
      await once(server.on('upgrade', upgrade).listen(config.port, host), 'listening')
      servers.push(server.on('error', (error) => log(messageOf(error))))
    } catch (thrown) {
      const error = thrown as NodeJS.ErrnoException
      if (host === '::1' && NO_IPV6.includes(error.code ?? '')) continue
      stop()
      throw listenError(error, config.port)
    }
  }
  return stop
}
