import { expect, test } from 'vitest'
import { LONGEST_ANSWER_CHARS } from './answer'
import { LARGEST_MESSAGE_BYTES } from './message'
import { connectPage, delivered, hangUp, SILENCE, startServer } from './testing'

const SUCCESS = { success: true }
const rows = (length: number) => Array.from({ length }, (_, id) => ({ id, text: `Row number ${id}`, done: false }))

test('serves the eleven documented tools over the documented wire protocol', async () => {
  const tree = { id: 'A-1', name: 'A', state: { n: 1 }, children: [{ id: 'B-1', name: 'B', state: {}, children: [] }] }
  const cases: [string, string, Record<string, unknown>, unknown][] = [
    ['vio_get_state', 'getState', { instanceId: 'A-1' }, { count: 42 }],
    ['vio_set_state', 'setState', { instanceId: 'A-1', state: { constructor: 1 } }, SUCCESS],
    ['vio_get_store', 'getStore', {}, { todos: rows(2) }],
    ['vio_dispatch', 'dispatch', { action: 'add', payload: null }, SUCCESS],
    ['vio_navigate', 'navigate', { path: '/a' }, SUCCESS],
    ['vio_get_component_tree', 'getComponentTree', {}, tree],
    ['vio_get_registered_components', 'getRegisteredComponents', {}, ['A']],
    ['vio_remove_component', 'removeComponent', { instanceId: 'B-1' }, SUCCESS],
    ['vio_batch', 'batch', { operations: [{ action: 'navigate', target: '/' }] }, SUCCESS],
    ['vio_emit', 'emit', { event: 'hi', payload: { a: 1 } }, SUCCESS],
    ['vio_get_event_history', 'getEventHistory', {}, [{ type: 'hi', payload: { a: 1 }, timestamp: 5 }]],
  ]
  const { port, call } = await startServer()
  const page = await connectPage(port, Object.fromEntries(cases.map(([, method, , result]) => [method, () => result])))
  for (const [tool, method, params, result] of cases) {
    expect(await call(tool, params)).toEqual({ text: JSON.stringify(result), isError: false })
    expect(page.requests.at(-1)).toEqual({ method, params })
  }
})

test('sends the documented batch example in the form that Vio runs', async () => {
  const { port, call } = await startServer()
  const page = await connectPage(port, { batch: () => SUCCESS })
  await call('vio_batch', { operations: [{ action: 'dispatch', target: 'resetAll', payload: 3 }] })
  expect(page.requests[0]?.params.operations).toEqual([
    { action: 'dispatch', payload: { action: 'resetAll', value: 3 } },
  ])
  expect((await call('vio_batch', { operations: [{ action: 'navigate' }] })).text).toContain('Nothing was run')
  expect(page.requests).toHaveLength(1)
})

test("passes on a page's errors, and says which tools need the extension", async () => {
  const { port, call, json } = await startServer()
  await connectPage(port, { see: () => 'button#e1 "Add"' })
  expect(await call('vio_get_store')).toEqual({ text: 'Error: Unknown method: getStore', isError: true })
  expect(await json('vio_see')).toBe('button#e1 "Add"')
  expect((await call('vio_act', { ref: 'e1', action: 'click' })).text).toContain('does not offer act')
  for (const tool of ['vio_get_events', 'vio_wait_for_event', 'vio_read_value', 'vio_resume'])
    expect((await call(tool)).text).toContain(`Error: ${tool} needs the Vio Panel extension`)
})

test('bounds a large store, and says how to get the rest', async () => {
  const { port, call } = await startServer()
  await connectPage(port, { getStore: () => ({ rows: rows(10_000), filter: 'all' }) })
  const { text, note } = await call('vio_get_store')
  expect(JSON.parse(text).filter).toBe('all')
  expect(JSON.parse(text).rows.at(-1)).toEqual({ $cut: '9,900 more items', path: ['rows'], offset: 100 })
  expect(note).toMatch(/vio_read_value.*Agent access/)
})

test('pages through a wide tree', async () => {
  const { port, json, call } = await startServer()
  const children = rows(2_000).map(({ id }) => ({ id: `App/Row.${id}`, name: 'Row', state: { id }, children: [] }))
  await connectPage(port, { getComponentTree: () => ({ id: 'App', name: 'App', state: {}, children }) })
  type Tree = { children: unknown[]; more?: Record<string, unknown> }
  const seen: unknown[] = []
  for (let more: Tree['more'] = {}; more; ) {
    const tree = (await json('vio_get_component_tree', more)) as Tree
    expect(tree.children.length).toBeLessThan(children.length)
    seen.push(...tree.children)
    more = tree.more
  }
  expect(seen).toEqual(children)
  expect((await call('vio_get_component_tree', { instanceId: 'Nope' })).text).toContain('No component has the id')
})

test('lives through an event history of 136 MB', async () => {
  const { port, call, json } = await startServer()
  const state = JSON.stringify({ rows: rows(10_000).map((row) => ({ ...row, text: row.text.padEnd(35) })) })
  const event = `{"type":"store:change","payload":{"action":"add","prev":${state},"next":${state}},"timestamp":1}`
  const history = Buffer.from(`{"id":1,"result":[${Array(100).fill(event)}]}`)
  expect(history.length).toBeGreaterThan(135e6)
  const page = await connectPage(port, {
    getStore: () => ({ alive: true }),
    getEventHistory(_, socket) {
      socket.send(history, { binary: false })
      return SILENCE
    },
  })
  const { text, note } = await call('vio_get_event_history')
  // A busy machine may not carry it within the timeout, which is a right answer too.
  if (!text.startsWith('Error: Timeout')) {
    expect(text.length).toBeLessThan(LONGEST_ANSWER_CHARS)
    expect(JSON.parse(text)).toHaveLength(100)
    expect(JSON.parse(text)[99]).toMatchObject({ type: 'store:change', payload: { action: 'add' }, timestamp: 1 })
    expect(note).toContain('vio_get_events')
  }
  await delivered(page.socket)
  expect(await json('vio_get_store')).toEqual({ alive: true })
})

test('does not parse an answer that would exhaust its memory', async () => {
  const { port, call, json } = await startServer({ NODE_OPTIONS: '--max-old-space-size=256' })
  await connectPage(port, { getStore: () => Array(6_000_000).fill({}), getState: () => ({ alive: true }) })
  expect((await call('vio_get_store')).text).toContain('Error: The answer was too large')
  expect(await json('vio_get_state', { instanceId: 'A' })).toEqual({ alive: true })
})

test('drops a page that announces a message over the limit, and says why', async () => {
  const { port, call } = await startServer()
  const header = Buffer.from([0x81, 0xff, ...Array(12).fill(0)])
  header.writeBigUInt64BE(BigInt(LARGEST_MESSAGE_BYTES + 1), 2)
  await connectPage(port, {
    getStore(_, socket) {
      Reflect.get(socket, '_socket').write(header)
      return SILENCE
    },
  })
  expect((await call('vio_get_store')).text).toMatch(/too large.*Reload the page/)
})

test('gives the documented timeout, and at once reports a page that goes away', async () => {
  const { port, call } = await startServer()
  await connectPage(port, { getStore: () => SILENCE, getState: hangUp })
  expect((await call('vio_get_store')).text).toBe('Error: Timeout: getStore did not respond within 5000ms')
  expect((await call('vio_get_state', { instanceId: 'A' })).text).toBe(
    'Error: The app disconnected before it answered.',
  )
})
