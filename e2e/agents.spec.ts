import { once } from 'node:events'
import { WebSocketServer } from 'ws'
import { share, test } from './support/agent.js'
import { stopWorker } from './support/browser.js'
import { dispatch, expect, extensionPage, store } from './support/fixtures.js'

const SUCCESS = { success: true }

async function popupFor(chromium, page) {
  const popup = await extensionPage(chromium)
  await page.bringToFront()
  await popup.goto(new URL('panel/popup.html', popup.url()).href)
  return popup
}

const badge = (chromium, page) =>
  chromium.extension.evaluate(
    async (url) => chrome.action.getBadgeText({ tabId: (await chrome.tabs.query({ url }))[0].id }),
    page.url().split('#')[0],
  )

test('every tool works through the extension, on an unchanged app', async ({ page, connect, open, generation }) => {
  const { call, refusal, client, used } = await connect()
  const panel = await open('counter')
  await share(panel.frame)
  const heading = page.getByRole('heading')

  expect(await call('list_apps')).toMatchObject([{ name: 'vio', generation, readOnly: false }])
  const tree = await call('get_component_tree')
  expect(tree).toMatchObject({
    name: 'Counter',
    state: { count: 0 },
    children: [{ name: 'Total', props: { total: 0 } }],
  })
  const instanceId = tree.id
  await call('profile', { action: 'start' })
  expect(await call('set_state', { instanceId, state: { count: 5 } })).toEqual(SUCCESS)
  await expect(heading).toHaveText('Clicks: 5')
  expect(await call('get_state', { instanceId })).toEqual({ count: 5, label: 'Clicks', bold: false })
  await call('dispatch', { action: 'add', payload: 2 })
  await call('batch', {
    operations: [
      { action: 'setState', target: instanceId, payload: { count: 0 } },
      { action: 'dispatch', target: 'double', payload: null },
    ],
  })
  await expect(page.locator('main')).toHaveText('Clicks: 0IncrementAdd4')
  expect(await call('get_store')).toEqual({ total: 4 })
  expect((await call('profile', { action: 'stop' })).components).toContainEqual(
    expect.objectContaining({ name: 'Total' }),
  )

  await call('emit', { event: 'user:logout', payload: { reason: 'test' } })
  expect((await call('get_event_history')).at(-1)).toEqual({
    type: 'user:logout',
    payload: { reason: 'test' },
    timestamp: expect.any(Number),
  })
  const { events, cursor } = await call('get_events', { kind: 'store' })
  expect(events[0]).toMatchObject({
    summary: 'add · total 0 → 2',
    by: 'agent',
    changes: [{ path: 'total', before: 0, after: 2 }],
  })
  expect((await call('get_changes', { path: ['total'] })).changes).toMatchObject([
    { label: 'double', after: '4' },
    { label: 'add' },
  ])
  const waiting = call('wait_for_event', { type: 'store:change', cursor })
  await page.getByRole('button', { name: 'Add' }).click()
  expect((await waiting).event.summary).toBe('add · total 4 → 5')

  await call('time_travel', { seq: events[0].seq })
  await expect(page.locator('main')).toHaveText('Clicks: 5IncrementAdd2')
  await expect(panel.text('The app is in the past')).toBeVisible()
  await call('resume')
  await expect(page.locator('#total')).toHaveText('5')

  await page.evaluate(() =>
    vio.dispatch('put', { when: new Date(0), rows: Array.from({ length: 50_000 }, (_, id) => ({ id })) }),
  )
  const { value } = await call('get_store')
  expect(value.when).toEqual({ $type: 'Date', value: '1970-01-01T00:00:00.000Z' })
  const { path, offset } = value.rows.at(-1)
  expect((await call('read_value', { path, offset, limit: 1 }))[0]).toEqual({ id: offset })

  const [, ref] = /(e\d+) button "Increment"/.exec(await call('see'))
  expect(await call('find', { query: 'button:Increment' })).toBe(ref)
  expect(await call('act', { ref, action: 'click' })).toContain('count 0 → 1')
  expect(await call('assert', { text: 'Clicks: 1' })).toEqual({ pass: true })
  expect(await call('state', { id: instanceId, path: '/count' })).toBe(1)
  expect(await call('nav', { path: '/' })).toEqual(expect.any(String))
  if (generation === 'nested') {
    expect((await call('manifest')).actions).toEqual(await page.evaluate(() => vio.manifest().actions))
    expect(await refusal('invoke', { action: 'reset' })).toContain('"confirm": true')
    await call('dispatch', { action: 'reset' })
  } else expect((await call('manifest')).routes).toEqual(['/', '/about'])
  await call('invoke', { action: 'reset', confirm: true })
  await expect(page.locator('#total')).toHaveText('0')
  expect(await call('debug', { what: 'events', limit: 1 })).toMatch(/^\d+ store:change reset/)

  await page.evaluate(() => vio.register({ name: 'Widget', render: () => ({ tag: 'p' }) }))
  expect(await call('get_registered_components')).toEqual(['Widget'])
  expect((await call('list_actions')).map(({ name }) => name)).toEqual(['add', 'double', 'put', 'reset', 'fail'])
  expect((await call('list_routes')).routes).toMatchObject([
    { path: '/', active: true },
    { path: '/about', component: 'About' },
  ])
  expect(await refusal('dispatch', { action: 'fail' })).toBe('Error: the action broke')
  const { content } = await client.callTool({ name: 'vio_dispatch', arguments: { action: 'fail' } })
  expect(content[1].text).toMatch(/^problem: The action `fail` threw: the action broke\./)
  expect((await call('get_problems')).problems).toContainEqual(
    expect.objectContaining({ kind: 'action-error', action: 'fail', count: 2 }),
  )
  expect(await refusal('get_state', { instanceId: 'Nobody-9' })).toContain('No component has the id')
  await call('navigate', { path: '/about' })
  await call('save_snapshot', { name: 'about' })
  await call('navigate', { path: '/' })
  await call('load_snapshot', { name: 'about' })
  await call('delete_snapshot', { name: 'about' })
  expect(await call('list_snapshots')).toEqual([])
  await expect(heading).toHaveText('About 0')
  await call('remove_component', { instanceId: (await call('get_component_tree')).id })
  await expect(heading).toBeHidden()
  expect(used).toEqual(new Set((await client.listTools()).tools.map(({ name }) => name)))
})

test("an agent's writes are marked in the history, and can be undone there", async ({ page, connect, open }) => {
  const { call } = await connect()
  const panel = await open('counter', 'Events')
  await share(panel.frame)
  const undo = async (text) => {
    await expect(panel.row(text).last()).toContainText('agent')
    await panel.row(text).last().click()
    await panel.button('Undo').click()
  }
  await call('dispatch', { action: 'put', payload: 'mine' })
  await dispatch(page, 'add', 1)
  await undo('value + "mine"')
  await expect.poll(() => store(page)).toEqual({ total: 1 })

  const instanceId = (await call('get_component_tree')).id
  await call('batch', {
    operations: [
      { action: 'setState', target: instanceId, payload: { count: 9 } },
      { action: 'dispatch', target: 'double' },
    ],
  })
  await undo('batch:start')
  await expect(page.locator('main')).toHaveText('Clicks: 0IncrementAdd1')
  await call('dispatch', { action: 'add', payload: 5 })
  await dispatch(page, 'double')
  await undo('total 1 → 6')
  await expect(panel.alert).toContainText('total has changed since')

  await call('navigate', { path: '/about' })
  await undo(/route:change.*→ \/about/)
  await page.getByText('Increment').click()
  await call('remove_component', { instanceId: (await call('get_component_tree')).id })
  // The agent's navigation unmounted it too.
  const unmounted = /component:unmountCounter(-\d+)? agent/
  await expect(panel.row(unmounted)).toHaveCount(2)
  await undo(unmounted)
  await expect(page.getByRole('heading')).toHaveText('Clicks: 1')
})

test('two tabs shared from the popup, with DevTools closed: ids, read-only, and a private app', async ({
  page,
  connect,
  url,
  chromium,
}) => {
  const { call, refusal } = await connect()
  const [other, unshared] = [await chromium.context.newPage(), await chromium.context.newPage()]
  await Promise.all([page.goto(url('counter')), other.goto(url('private')), unshared.goto(url('list'))])
  await share(await popupFor(chromium, page))
  const popup = await popupFor(chromium, other)
  await share(popup)
  expect([await badge(chromium, page), await badge(chromium, unshared)]).toEqual(['AI', ''])

  const [first, second, ...more] = await call('list_apps')
  expect(more).toEqual([])
  expect(await refusal('dispatch', { action: 'double' })).toContain(
    `2 apps are connected. Pass one of these as "app": "${first.id}"`,
  )
  expect(await refusal('get_store', { app: 'nope' })).toContain('No app has the id')
  await call('dispatch', { app: second.id, action: 'add', payload: 2 })
  await expect(other.locator('#total')).toHaveText('2')
  await expect(page.locator('#total')).toHaveText('0')

  await popup.getByLabel('Read-only').check()
  await expect.poll(async () => (await call('list_apps'))[1].readOnly).toBe(true)
  const writes = {
    dispatch: { action: 'double' },
    set_state: { instanceId: 'x', state: {} },
    navigate: { path: '/about' },
    remove_component: { instanceId: 'x' },
    batch: { operations: [] },
    emit: { event: 'x' },
    time_travel: { seq: 1 },
    resume: {},
    act: { ref: 'x', action: 'click' },
    invoke: { action: 'double' },
    nav: { path: '/about' },
    state: { id: 'x', set: {} },
    profile: { action: 'start' },
  }
  for (const [tool, args] of Object.entries(writes))
    expect(await refusal(tool, { app: second.id, ...args })).toContain('read-only')
  expect(await call('get_store', { app: second.id })).toEqual({ total: 2 })
  expect(await call('state', { app: second.id, path: '/total' })).toBe(2)
  expect(await call('see', { app: second.id })).toContain('button "Add"')
  await popup.getByRole('switch').uncheck()
  await expect.poll(async () => (await call('list_apps')).length).toBe(1)
  expect(await badge(chromium, other)).toBe('')
})

test('access outlasts DevTools, a reload and restarts, and ends on another origin', async ({
  page,
  connect,
  open,
  url,
  chromium,
}) => {
  let agent = await connect()
  const panel = await open('counter')
  await share(panel.frame)
  await page.getByText('Increment').click()
  await panel.view('Events')
  await panel.jumpTo('route:change')
  await expect(page.getByRole('heading')).toHaveText('Clicks: 0')
  await panel.close()
  await expect(page.getByRole('heading')).toHaveText('Clicks: 1')
  const add = async (total) => {
    await agent.call('dispatch', { action: 'add', payload: 1 })
    await expect(page.locator('#total')).toHaveText(total)
  }
  await add('1')
  await stopWorker(chromium.extension)
  // A write that is cut off is not sent again, so a read waits for the new worker.
  await agent.call('get_store')
  await add('2')
  await agent.client.close()
  agent = await connect()
  await add('3')
  const second = await connect()
  expect(await second.call('get_store')).toEqual({ total: 3 })
  await agent.client.close()
  agent = second
  expect((await agent.call('get_events', { kind: 'store' })).events).toHaveLength(3)
  await page.reload()
  await expect(async () => expect(await agent.call('list_apps')).toHaveLength(1)).toPass()
  await add('1')
  expect(await badge(chromium, page)).toBe('AI')

  await page.goto(url('counter').replace('127.0.0.1', 'localhost'))
  expect(await agent.refusal('get_store')).toContain('No Vio app connected')
  await page.goto(url('counter'))
  expect(await agent.refusal('get_store')).toContain('No Vio app connected')
  expect(await badge(chromium, page)).toBe('')
})

test('a wrong token is refused with the reason, until the settings have the right one', async ({ connect, open }) => {
  const { call, refusal } = await connect({ VIO_DEVTOOLS_TOKEN: 's3 cret&' })
  const panel = await open('counter')
  await share(panel.frame, 'The MCP server refused')
  expect(await refusal('get_store')).toContain('No Vio app connected')
  await panel.setting('Token', 's3 cret&')
  await expect(panel.text('Connected to the MCP server')).toBeVisible()
  expect(await call('get_store')).toEqual({ total: 0 })
})

test('no socket opens until access is on, and then it speaks the documented wire protocol', async ({
  page,
  port,
  open,
}) => {
  const server = new WebSocketServer({ host: '127.0.0.1', port })
  try {
    const panel = await open('counter')
    await panel.dispatch('add', '1')
    await panel.expectValue('Store', 'total', '1')
    expect(server.clients.size).toBe(0)
    await share(panel.frame)
    const [socket] = server.clients
    const replies = []
    socket.on('message', (data) => replies.push(JSON.parse(String(data))))
    socket.send('not json')
    socket.send(JSON.stringify({ id: 1, method: 'dispatch', params: { action: 'add', payload: 2 } }))
    socket.send(JSON.stringify({ id: 2, method: 'dance', params: {} }))
    const late = {
      manifest: {},
      see: {},
      find: { query: 'button:Add' },
      assert: { ref: 'output', equals: 'wrong', timeout: 0 },
      state: { path: '/total' },
      debug: { what: 'errors' },
    }
    for (const [method, params] of Object.entries(late)) socket.send(JSON.stringify({ id: method, method, params }))
    await expect
      .poll(() => replies)
      .toEqual(
        expect.arrayContaining([
          { id: 1, result: SUCCESS },
          { id: 2, error: { message: 'Unknown method: dance' } },
          { id: 'manifest', result: expect.objectContaining({ components: ['Counter', 'Total'] }) },
          { id: 'see', result: expect.stringMatching(/^route=\/\ne1 app\n/) },
          { id: 'find', result: 'e5' },
          { id: 'assert', result: { pass: false, detail: 'The value of output is "3"' } },
          { id: 'state', result: 3 },
          { id: 'debug', result: 'none' },
        ]),
      )
    await expect(page.locator('#total')).toHaveText('3')
    await Promise.all([once(socket, 'close'), panel.role('switch', 'Agent access').uncheck()])
  } finally {
    server.close()
  }
})

test('a page that calls connectDevtools is served with no access switched on', async ({ page, connect, port, url }) => {
  const { call, refusal } = await connect()
  await page.goto(url(`bridged/?port=${port}`))
  await expect(async () => expect(await call('get_store')).toEqual({ total: 0 })).toPass()
  await call('batch', { operations: [{ action: 'dispatch', target: 'add', payload: 4 }] })
  await expect(page.locator('#total')).toHaveText('4')
  expect(await refusal('get_events')).toContain('extension')
})
