import { once } from 'node:events'
import { expect, test } from 'vitest'
import { LONGEST_WAIT_MS, NO_APP } from '../protocol/agent'
import { LONGEST_ANSWER_CHARS } from './answer'
import { connectExtension, connectPage, delivered, hangUp, SILENCE, sharedApp, startServer } from './testing'

const echo = { getStore: ({ app }: Record<string, unknown>) => ({ app }) }

test('with nothing connected, gives the documented error and a way forward', async () => {
  const { call } = await startServer()
  const [store, apps] = await Promise.all([call('vio_get_store'), call('vio_list_apps')])
  expect(store).toEqual({ text: `Error: ${NO_APP}`, note: expect.stringContaining('Agent access'), isError: true })
  expect(apps).toMatchObject({ text: '[]', isError: false })
})

test('lists the apps of every peer, and asks which one is meant', async () => {
  const { port, call, json } = await startServer()
  await connectExtension(port, ['1:App', '2:App'], echo)
  await connectExtension(port, ['1:App'], { getStore: ({ app }) => ({ app, second: true }) })
  await connectPage(port, { getStore: () => ({ page: 1 }) })
  await connectPage(port, {}, { hello: { url: 'http://localhost:5173/#/a', title: 'Shop' } })
  expect(await json('vio_list_apps')).toMatchObject([
    sharedApp('1:App'),
    { id: '2:App' },
    { id: '1:App#2' },
    { id: 'page-1', generation: 'flat', url: 'http://localhost:5173' },
    { id: 'page-2', generation: 'nested', name: 'Shop' },
  ])
  expect((await call('vio_get_store')).text).toMatch(/5 apps are connected.*"1:App".*"page-2"/)
  expect((await call('vio_get_store', { app: 'x' })).text).toContain('No app has the id "x"')
  expect(await json('vio_get_store', { app: '2:App' })).toEqual({ app: '2:App' })
  expect(await json('vio_get_store', { app: '1:App#2' })).toEqual({ app: '1:App', second: true })
  expect(await json('vio_get_store', { app: 'page-1' })).toEqual({ page: 1 })
})

test('a shared page that also calls connectDevtools is one app', async () => {
  const { port, json } = await startServer()
  await connectPage(port, { getStore: () => ({ page: 1 }) }, { origin: 'http://localhost:8080' })
  await connectExtension(port, ['1:App'], echo)
  expect(await json('vio_get_store')).toEqual({ app: '1:App' })
  expect(await json('vio_get_store', { app: 'page-1' })).toEqual({ page: 1 })
})

test('knows a store build by its hello', async () => {
  const origin = `chrome-extension://${'a'.repeat(32)}`
  const { port, json } = await startServer({ VIO_DEVTOOLS_ORIGINS: origin })
  await connectPage(port, { ...echo, listApps: () => [sharedApp('1:App')] }, { origin, hello: { client: 'vio-panel' } })
  expect(await json('vio_get_store')).toEqual({ app: '1:App' })
})

test('a bad or missing list of apps is an error that names the cause, and spares other apps', async () => {
  const { port, call, json } = await startServer()
  let list: unknown = [{ id: 7 }]
  await connectExtension(port, [], { listApps: () => list })
  await connectPage(port, { getStore: () => ({ page: 1 }) })
  expect((await call('vio_get_store')).text).toContain('list of apps is malformed at 0.id')
  expect((await call('vio_list_apps')).note).toContain('missing from this list')
  list = SILENCE
  expect(await json('vio_get_store', { app: 'page-1' })).toEqual({ page: 1 })
  expect((await call('vio_list_routes')).text).toBe('Error: Timeout: listRoutes did not respond within 5000ms')
})

test('waits for an extension that is about to connect', async () => {
  const { port, client, json } = await startServer()
  const store = json('vio_get_store')
  await client.ping()
  await connectExtension(port, ['1:App'], echo)
  expect(await store).toEqual({ app: '1:App' })
})

test('when the worker stops mid-call, a read is asked again and a write is not', async () => {
  const { port, call, json } = await startServer()
  const first = await connectExtension(port, ['1:App'], { getStore: hangUp })
  const store = json('vio_get_store')
  await once(first.socket, 'close')
  const second = await connectExtension(port, ['1:App'], { ...echo, dispatch: hangUp })
  expect(await store).toEqual({ app: '1:App' })

  const dispatched = call('vio_dispatch', { action: 'add' })
  await once(second.socket, 'close')
  const third = await connectExtension(port, ['1:App'], echo)
  expect((await dispatched).text).toContain('may or may not have run, and was not sent again')
  await json('vio_get_store')
  expect(third.requests.map(({ method }) => method)).toEqual(['getStore'])
})

test('a long wait is short waits that pass the cursor on', async () => {
  const { port, json } = await startServer()
  const found = { event: { seq: 9, type: 'saved' }, cursor: 9 }
  const answers = [{ event: null, cursor: 4 }, { event: null, cursor: 6 }, found]
  const { requests } = await connectExtension(port, ['1:App'], { waitForEvent: () => answers.shift() })
  expect(await json('vio_wait_for_event', { type: 'saved', timeoutMs: 50_000 })).toEqual(found)
  expect(requests.map(({ params }) => params)).toEqual([
    { app: '1:App', type: 'saved', timeoutMs: 0 },
    { app: '1:App', type: 'saved', timeoutMs: LONGEST_WAIT_MS, cursor: 4 },
    { app: '1:App', type: 'saved', timeoutMs: LONGEST_WAIT_MS, cursor: 6 },
  ])
})

test('a wait ends with no event when its time is up', async () => {
  const { port, call } = await startServer()
  await connectExtension(port, ['1:App'], { waitForEvent: () => ({ event: null, cursor: 4 }) })
  expect(await call('vio_wait_for_event', { timeoutMs: 20 })).toEqual({
    text: '{"event":null,"cursor":4}',
    note: 'No matching event came within 20 ms.',
    isError: false,
  })
})

test('a cancelled wait asks no more', async () => {
  const { port, client, call, json } = await startServer()
  const cancel = new AbortController()
  const { socket, requests } = await connectExtension(port, ['1:App'], {
    ...echo,
    waitForEvent() {
      cancel.abort()
      return SILENCE
    },
  })
  await expect(call('vio_wait_for_event', {}, cancel.signal)).rejects.toThrow()
  await client.ping()
  socket.send(JSON.stringify({ id: 2, result: { event: null, cursor: 0 } }))
  await delivered(socket)
  await json('vio_get_store')
  expect(requests.map(({ method }) => method)).toEqual(['waitForEvent', 'getStore'])
})

test('explains markers in a second block, and only markers', async () => {
  const { port, call } = await startServer()
  await connectExtension(port, ['1:App'], {
    getState: () => ({ when: { $type: 'Date', value: '2026' }, list: [{ $cut: '5 more items', path: ['list'] }] }),
    getEvents: () => ({ events: [], cursor: 3, $cut: '9 later events' }),
    getStore: () => ({ text: 'not {"$cut":1} nor {"$type":2}' }),
  })
  expect((await call('vio_get_state', { instanceId: 'A' })).note).toMatch(/vio_read_value.*instanceId.*\n.*JSON lacks/)
  expect((await call('vio_get_events')).note).toContain('"cursor"')
  expect((await call('vio_get_store')).note).toBeUndefined()
})

test('caps any answer, as JSON, and says so', async () => {
  const { port, call } = await startServer()
  await connectExtension(port, ['1:App'], { getStore: () => ({ text: 'x'.repeat(1e6), n: 1 }) })
  const { text, note } = await call('vio_get_store')
  expect(text.length).toBeLessThan(LONGEST_ANSWER_CHARS)
  expect(JSON.parse(text).n).toBe(1)
  expect(note).toContain('over the limit of 80,000')
})
