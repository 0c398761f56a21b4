import { attached, dispatch, expect, store, test } from './support/fixtures.js'

/** Runs in the page. It lists whatever the inspector could leave behind. */
function fingerprint() {
  window.seenIds ??= new Map()
  const id = (value) => seenIds.get(value) ?? seenIds.set(value, seenIds.size).get(value)
  const owners = [Object, Map, Array, History, Storage, XMLHttpRequest, IDBObjectStore, IDBCursor, EventTarget].map(
    ({ prototype }) => prototype,
  )
  const members = (owner) =>
    Reflect.ownKeys(owner).map((key) => `${String(key)}:${id(Object.getOwnPropertyDescriptor(owner, key).value)}`)
  return {
    members: [...owners, ...(window.watched ?? [])].map(members),
    fetch: id(fetch),
    globals: ['$vio'].filter((name) => name in window),
    elements: document.querySelectorAll('*').length,
  }
}

async function windowListeners(page) {
  const cdp = await page.context().newCDPSession(page)
  const { result } = await cdp.send('Runtime.evaluate', { expression: 'window' })
  const { listeners } = await cdp.send('DOMDebugger.getEventListeners', { objectId: result.objectId })
  await cdp.detach()
  return listeners.map(({ type }) => type).sort()
}

test('a page without Vio gets no message, DOM change, console line, inspector or patched built-in', async ({
  page,
  url,
  server,
}) => {
  const documents = {
    html: [
      'text/html',
      '<p>plain</p><iframe sandbox srcdoc="<p>boxed</p>"></iframe><iframe sandbox="allow-scripts" srcdoc="<p>x</p>"></iframe>',
    ],
    xml: ['application/xml', '<?xml-stylesheet href="data:text/css,"?><note>plain</note>'],
    svg: ['image/svg+xml', '<svg xmlns="http://www.w3.org/2000/svg"><circle r="5"/></svg>'],
  }
  await page.route('**/document/*', (route) => {
    const [contentType, body] = documents[route.request().url().split('/').at(-1)]
    return route.fulfill({ contentType, body })
  })
  const noise = []
  page.on('console', (message) => noise.push(message.text()))
  page.on('pageerror', (error) => noise.push(error.message))
  for (const [name, elements] of [
    ['html', 6],
    ['xml', 1],
    ['svg', 2],
  ]) {
    await page.goto(`${server.url}/document/${name}`)
    expect(await page.evaluate(() => document.querySelectorAll('*').length)).toBe(elements)
  }
  await page.addInitScript(() => {
    window.heard = []
    for (const type of ['message', 'vio-panel:from-page', 'vio-panel:to-page', 'vio-panel:app-seen'])
      addEventListener(type, () => heard.push(type))
  })
  await page.goto(url('blank'))
  const state = await page.evaluate(() => ({
    heard,
    inspector: __VIO_DEVTOOLS__[Symbol.for('vio-panel')].inspector,
    enumerable: Object.keys(window).includes('__VIO_DEVTOOLS__'),
    patched: [fetch, Map.prototype.get, addEventListener, JSON.stringify, history.pushState].filter(
      (fn) => !String(fn).includes(`${fn.name}() { [native code] }`),
    ).length,
  }))
  expect(state).toEqual({ heard: [], inspector: undefined, enumerable: false, patched: 0 })
  expect(noise).toEqual([])
})

test('under a strict CSP with Trusted Types everything works, with no violation', async ({ page, open }) => {
  await page.addInitScript(() => {
    window.violations = []
    addEventListener('securitypolicyviolation', ({ violatedDirective }) => violations.push(violatedDirective))
  })
  const panel = await open('registered/?csp')
  await panel.component('Total').hover()
  await expect(page.locator('[data-vio-panel] div').first()).toHaveCSS('position', 'fixed')
  await panel.button('Highlight updates').click()
  await panel.edit('State', 'count', '2')
  await panel.dispatch('add', '3')
  await expect(page.locator('main')).toContainText(/Clicks: 2.*3/)
  expect(await page.evaluate(() => violations)).toEqual([])
})

test('closing the panel takes away every wrapper, listener and overlay, and frees the history', async ({
  page,
  url,
  inspect,
}) => {
  await page.goto(url('blank'))
  await page.evaluate(async () => {
    const { createApp } = await import('../vio.js')
    const Child = { name: 'Child', render: () => ({ tag: 'b', children: [String(vio.getStore().n)] }) }
    const Root = { name: 'Root', render: () => ({ tag: 'p', children: [{ tag: Child }] }) }
    const actions = { set: (_, n) => ({ n }), hold: (state) => state }
    window.vio = createApp({
      root: '#app',
      routes: [{ path: '/', component: Root }],
      store: { state: { n: 0 }, actions },
    })
    vio.mount()
    const { get } = Map.prototype
    const maps = []
    Map.prototype.get = function (key) {
      maps.push(this)
      return get.call(this, key)
    }
    vio.emit('probe')
    Map.prototype.get = get
    window.watched = [Child, Root, actions, vio, maps[0]]
  })
  await page.getByText('0').waitFor()
  const before = [await page.evaluate(fingerprint), await windowListeners(page)]

  const panel = await attached(await inspect(), 'Profiler')
  await panel.button('Record').click()
  await panel.view('Events')
  await panel.role('checkbox', 'Record effects').check()
  await page.evaluate(() => {
    const payload = () => {}
    window.held = new WeakRef(payload)
    vio.dispatch('hold', payload)
    for (let n = 1; n <= 101; n++) vio.dispatch('set', n)
  })
  await panel.jumpTo('99 → 100')
  await panel.view('Components')
  await panel.button('Pick a component').click()
  await panel.component('Child').hover()
  await expect(page.locator('[data-vio-panel]')).toHaveCount(1)
  expect(await page.evaluate(fingerprint)).not.toEqual(before[0])

  await panel.close()
  await expect.poll(async () => [await page.evaluate(fingerprint), await windowListeners(page)]).toEqual(before)
  await expect(page.locator('b')).toHaveText('101')
  await page.evaluate(() => seenIds.clear()) // It holds the wrappers that it saw.
  await expect.poll(() => page.requestGC().then(() => page.evaluate(() => held.deref() === undefined))).toBe(true)
})

test('one scripted run gives the same DOM, store and events with the panel as without', async ({
  page,
  url,
  inspect,
}) => {
  async function run(look) {
    await page.evaluate(() => {
      window.heard = []
      vio.on('*', ({ type, payload }) => heard.push([type, payload.action, payload.id, payload.to]))
      addEventListener('message', () => heard.push(['message']))
    })
    const steps = [
      () => dispatch(page, 'addTask', { title: 'Scripted' }),
      () => dispatch(page, 'toggleStar', 2),
      () => page.evaluate(() => vio.setState(vio.getComponentTree().id, { search: 'the' })),
      () => page.locator('a[href^="#/task/"]').first().click(),
      () => page.getByRole('button', { name: 'Finish task' }).click(),
      () => page.locator('a[href="#/settings"]').first().click(),
      () => page.locator('input[type=password]').waitFor(),
    ]
    for (const [at, step] of steps.entries()) {
      await step()
      await look(at)
    }
    return [
      await page.locator('#app').innerHTML(),
      await page.evaluate(() => heard),
      await store(page, (state) => ({ ...state, people: [...state.people], starred: [...state.starred] })),
    ]
  }
  await page.goto(url('demo'))
  const bare = await run(() => {})
  expect(bare[1].length).toBeGreaterThan(15)

  await page.goto('about:blank')
  await page.goto(url('demo'))
  const panel = await attached(await inspect(), 'Profiler')
  await panel.button('Record').click()
  await panel.view('Events')
  for (const name of ['Record effects', 'Stack traces']) await panel.role('checkbox', name).check()
  const views = ['Components', 'Store', 'Events', 'Router', 'Profiler']
  expect(await run((at) => panel.view(views[at % views.length]))).toEqual(bare)
})
