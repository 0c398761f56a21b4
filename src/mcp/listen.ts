import { once } from 'node:events'
import { createServer, type IncomingMessage, type Server } from 'node:http'
import type { Duplex } from 'node:stream'
import { type WebSocket, WebSocketServer } from 'ws'
import { REFUSED_CODE } from '../protocol/agent'
import { messageOf } from '../values/reading/kind'
import { type Config, SERVER_NAME } from './config'
import { addressRefusal, tokenRefusal } from './guards'
import { log } from './log'
import { LARGEST_MESSAGE_BYTES } from './message'

const NO_IPV6 = ['EADDRNOTAVAIL', 'EAFNOSUPPORT', 'EPROTONOSUPPORT']

export interface Door {
  accept(socket: WebSocket, origin: string): void
  refuse(origin: string, reason: string): void
}

/** Accepts WebSockets that pass the guards, on loopback only. Returns the function that stops it. */
export async function listen(config: Config, door: Door): Promise<() => void> {
  const sockets = new WebSocketServer({ noServer: true, maxPayload: LARGEST_MESSAGE_BYTES })
  // A refused peer gets only as far as its close frame, so it is given no room to send anything.
  const refused = new WebSocketServer({ noServer: true, maxPayload: 1_024 })
  const servers: Server[] = []

  function upgrade(request: IncomingMessage, stream: Duplex, head: Buffer): void {
    stream.on('error', () => stream.destroy())
    const badAddress = addressRefusal(request, config)
    const badToken = tokenRefusal(request, config)
    const { origin = '' } = request.headers
    const reason = badAddress ?? badToken
    if (reason) {
      log(`Refused a connection. ${reason}`)
      door.refuse(origin, reason)
    }
    if (badAddress) {
      stream.end(`HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n${badAddress}\n`, () => stream.destroy())
    } else if (badToken) {
      // A browser hides why a handshake failed, but shows the reason in a close frame.
      refused.handleUpgrade(request, stream, head, (socket) => {
        socket.on('error', () => socket.terminate())
        socket.close(REFUSED_CODE, badToken)
      })
    } else {
      sockets.handleUpgrade(request, stream, head, (socket) => door.accept(socket, origin))
    }
  }

  async function listenOn(host: string): Promise<void> {
    const server = createServer((_, response) =>
      response.writeHead(426, { server: SERVER_NAME }).end('This port takes WebSockets only.\n'),
    )
    await once(server.on('upgrade', upgrade).listen(config.port, host), 'listening')
    servers.push(server.on('error', (error) => log(messageOf(error))))
  }

  await listenOn('127.0.0.1')
  // Flat Vio dials `localhost`, which can be either address. All else dials the first.
  await listenOn('::1').catch((error: NodeJS.ErrnoException) => {
    if (!NO_IPV6.includes(error.code ?? '')) log(`Not listening on ::1: ${messageOf(error)}`)
  })
  return () => {
    // The port is given up first, so that it is free by the time that a linked process hears of this.
    for (const server of servers.toReversed()) server.close().closeAllConnections()
    for (const socket of [...sockets.clients, ...refused.clients]) socket.terminate()
  }
}
