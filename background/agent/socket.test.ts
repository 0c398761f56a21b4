import { once } from 'node:events'
import { expect, onTestFinished, test, vi } from 'vitest'
import { WebSocket, WebSocketServer } from 'ws'
import { freePort } from '../../src/mcp/testing'
import { GOODBYE_CODE } from '../../src/protocol/agent'
import { AgentSocket } from './socket'

vi.mock('../../src/platform/advice', () => ({ IF_TURNED_AWAY: '' }))

const MIB = 1024 * 1024

test("waits for Vio's late server without opening sockets, and answers within its limit", async () => {
  let opened = 0
  class Counted extends WebSocket {
    constructor(url: string) {
      super(url)
      this.on('error', () => {})
      opened++
    }
  }
  vi.stubGlobal('WebSocket', Counted).stubGlobal('location', { origin: 'chrome-extension://id' })
  const port = await freePort()
  const statuses: string[] = []
  const huge = 'é'.repeat(MIB / 2)
  const answer = async (method: string) => (method === 'throw' ? Promise.reject(new Error(huge)) : huge)
  const agent = new AgentSocket({ port, token: '' }, answer, (status) => statuses.push(status))
  onTestFinished(() => agent.close())
  await expect.poll(() => statuses.length, { timeout: 30_000 }).toBeGreaterThan(1)

  const server = new WebSocketServer({ host: '127.0.0.1', port, maxPayload: MIB })
  onTestFinished(() => server.close())
  const [socket] = await once(server, 'connection')
  expect(opened).toBe(2)
  await once(socket, 'message')
  for (const [method, message] of [
    ['see', /over 1 MiB/],
    ['throw', /^é+$/],
  ] as const) {
    socket.send(JSON.stringify({ id: 1, method }))
    expect(JSON.parse(String((await once(socket, 'message'))[0])).error.message).toMatch(message)
  }
  agent.close()
  expect((await once(socket, 'close'))[0]).toBe(GOODBYE_CODE)
})
