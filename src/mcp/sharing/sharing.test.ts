import { once } from 'node:events'
import { createServer, type Server, type Socket } from 'node:net'
import { expect, onTestFinished, test } from 'vitest'
import { WebSocketServer } from 'ws'
import { GOODBYE_CODE } from '../../protocol/agent'
import { EXTENSION_ORIGIN, LINK_ORIGIN } from '../config'
import { connectExtension, connectPage, delivered, dial, freePort, redial, SILENCE, startServer } from '../testing'

const store = { getStore: () => ({ n: 1 }) }
const beside = (port: number, variables = {}) => startServer({ ...variables, VIO_DEVTOOLS_PORT: String(port) })

test('processes that start together share one port, and each in turn takes over', async () => {
  const port = await freePort()
  const servers = await Promise.all([beside(port), beside(port), beside(port)])
  const stayConnected = async (): Promise<void> => {
    const { socket } = await redial(port, store)
    socket.on('close', () => servers.length > 0 && stayConnected())
  }
  await stayConnected()
  while (servers.length > 0) {
    for (const { json } of servers) expect(await json('vio_get_store')).toEqual({ n: 1 })
    await servers.shift()?.client.close()
  }
})

test('a linked process gets the same errors and notes as the holder', async () => {
  const holder = await startServer()
  const linked = await beside(holder.port)
  await connectPage(holder.port, { getStore: () => ({ rows: Array(50_000).fill('row') }) })
  for (const tool of ['vio_list_apps', 'vio_get_store', 'vio_get_events', 'vio_get_registered_components'])
    expect(await linked.call(tool)).toEqual(await holder.call(tool))
})

test('when the holder ends mid-call, a read is asked again and a write is not', async () => {
  const holder = await startServer()
  const { call, json } = await beside(holder.port)
  const old = await connectExtension(holder.port, ['1:App'], { getStore: () => SILENCE, dispatch: () => SILENCE })
  const [read, write] = [json('vio_get_store'), call('vio_dispatch', { action: 'add' })]
  await expect.poll(() => old.requests.length).toBe(2)
  await holder.client.close()
  const { requests } = await redial(holder.port, store)
  expect(await read).toEqual({ n: 1 })
  expect((await write).text).toContain('may or may not have run, and was not sent again')
  expect(requests.map(({ method }) => method)).toEqual(['getStore'])
})

test('the link needs the same token, and a loopback name', async () => {
  const token = { VIO_DEVTOOLS_TOKEN: 's3 cret&' }
  const [locked, open] = await Promise.all([startServer(token), startServer()])
  const [same, ...others] = await Promise.all([
    beside(locked.port, token),
    beside(locked.port),
    beside(locked.port, { VIO_DEVTOOLS_TOKEN: 'other' }),
    beside(open.port, token),
  ])
  await connectPage(locked.port, store, { query: '?token=s3+cret%26' })
  expect(await same.json('vio_get_store')).toEqual({ n: 1 })
  for (const { call } of others) expect((await call('vio_get_store')).text).toContain('the same VIO_DEVTOOLS_TOKEN')
  const misnamed = dial(`ws://127.0.0.1:${open.port}`, { origin: LINK_ORIGIN, headers: { host: 'a.example' } })
  await expect(once(misnamed, 'open')).rejects.toThrow('403')
})

test('a page cannot make calls as a linked process does', async () => {
  const { port, json } = await startServer()
  const { requests } = await connectExtension(port, ['1:App'], store)
  const { socket } = await connectPage(port, {})
  socket.send(JSON.stringify({ id: 1, method: 'dispatch', app: '1:App', params: { action: 'add' } }))
  await delivered(socket)
  await json('vio_get_store', { app: '1:App' })
  expect(requests.map(({ method }) => method)).toEqual(['getStore'])
})

test("beside Vio's own server it starts, says what is wrong, leaves that server alone, and recovers", async () => {
  const port = await freePort()
  const stranger = new WebSocketServer({ host: '127.0.0.1', port }).on('connection', () => expect.unreachable())
  onTestFinished(() => stranger.close())
  await once(stranger, 'listening')
  const { client, call, json } = await beside(port)
  expect((await client.listTools()).tools.length).toBeGreaterThan(20)
  for (const tool of ['vio_get_store', 'vio_list_apps'])
    expect((await call(tool)).text).toMatch(new RegExp(`^Error: Port ${port} is already in use.*VIO_DEVTOOLS_PORT`))
  await new Promise((resolve) => stranger.close(resolve))
  const answer = json('vio_get_store')
  await redial(port, store)
  expect(await answer).toEqual({ n: 1 })
})

test.each<[string, (socket: Socket) => void]>([
  ['does not answer', () => {}],
  ['already in use', (socket) => socket.end('not HTTP\n')],
  ['already in use', (socket) => socket.destroy()],
])('a stranger that speaks no HTTP: %s (%#)', async (reason, greet) => {
  const port = await freePort()
  const stranger: Server = createServer((socket) => greet(socket.resume().on('error', () => {})))
  onTestFinished(() => void stranger.close())
  await once(stranger.listen(port, '127.0.0.1'), 'listening')
  expect((await (await beside(port)).call('vio_get_store')).text).toContain(reason)
})

test('says why the extension was refused, until one gets in', async () => {
  const { port, call } = await startServer({ VIO_DEVTOOLS_TOKEN: 'right' })
  await once(dial(`ws://127.0.0.1:${port}/?token=wrong`, { origin: EXTENSION_ORIGIN }), 'close')
  expect((await call('vio_get_store')).text).toMatch(/No Vio app connected.*refused.*does not match/)
  const { socket } = await connectPage(port, {}, { origin: EXTENSION_ORIGIN, query: '?token=right' })
  socket.close(GOODBYE_CODE)
  await once(socket, 'close')
  expect((await call('vio_get_store')).text).not.toContain('refused')
})
