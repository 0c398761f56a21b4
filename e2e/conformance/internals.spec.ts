import { by, expect, test } from './fixtures'

test('getState shows the instances to a wrapped Map.prototype.get', async ({ run }) => {
  const fields = await run(() => {
    const app = start()
    return Object.keys(instancesOf(app).get(rootId(app)))
  })
  const more = by({ flat: [], nested: ['props', 'key', 'parentId', 'childIds'] })
  expect(fields).toEqual(expect.arrayContaining(['id', 'def', 'state', 'node', 'element', ...more]))
})

test('an unknown dispatch shows the actions, throws and sends no event', async ({ run }) => {
  const seen = await run(() => {
    const app = start()
    const { hasOwnProperty: hasOwn } = Object.prototype
    const seen = {}
    Object.defineProperty(Object.prototype, 'made-up', {
      configurable: true,
      get() {
        seen.read = this === actions
        return undefined
      },
    })
    Object.prototype.hasOwnProperty = function (key) {
      if (key === 'made-up') seen.asked = this === actions
      return hasOwn.call(this, key)
    }
    try {
      seen.events = eventsOf(app, () => {
        seen.threw = throws(() => app.dispatch('made-up'))
      })
    } finally {
      delete Object.prototype['made-up']
      Object.prototype.hasOwnProperty = hasOwn
    }
    return seen
  })
  expect(seen).toEqual({ ...by({ flat: { read: true }, nested: { asked: true } }), threw: true, events: [] })
})

test('a hidden action replaces the store, and the app renders', async ({ run }) => {
  const seen = await run(() => {
    let app = null
    app = start({ render: () => ({ tag: 'p', children: [app?.getStore().total] }) })
    Object.defineProperty(actions, 'hidden', { value: (_, next) => next })
    app.dispatch('hidden', { total: 9 })
    return [app.getStore(), html()]
  })
  expect(seen).toEqual([{ total: 9 }, '<p>9</p>'])
})

test('wrapping def.render shows the child components', async ({ run }) => {
  const seen = await run(() => {
    const app = start({ render: () => ({ tag: 'div', children: [{ tag: Counter }] }) })
    const { def } = instancesOf(app).get(rootId(app))
    const { render } = def
    let output = null
    def.render = (...args) => {
      output = render(...args)
      return output
    }
    app.dispatch('add')
    return output.children[0].tag === Counter
  })
  expect(seen).toBe(true)
})

/** Copies the variables that each hashchange listener closes over to `window.scoped`, and counts the listeners. */
async function readListenerScopes(tab) {
  const cdp = await tab.context().newCDPSession(tab)
  const properties = ({ objectId }) => cdp.send('Runtime.getProperties', { objectId, ownProperties: true })
  const { result: win } = await cdp.send('Runtime.evaluate', { expression: 'window', objectGroup: 'lookup' })
  const all = await cdp.send('DOMDebugger.getEventListeners', { objectId: win.objectId })
  const listeners = all.listeners.filter(({ type }) => type === 'hashchange')
  const values = []
  for (const { handler } of listeners) {
    const { internalProperties } = await properties(handler)
    const scopes = await properties(internalProperties.find(({ name }) => name === '[[Scopes]]').value)
    for (const { value: scope } of scopes.result) {
      if (!scope?.objectId || scope.description === 'Global') continue
      const { result } = await properties(scope)
      values.push(...result.filter(({ value }) => value?.objectId).map(({ value }) => ({ objectId: value.objectId })))
    }
  }
  await cdp.send('Runtime.callFunctionOn', {
    objectId: win.objectId,
    functionDeclaration: 'function (...values) { this.scoped = values }',
    arguments: values,
  })
  await cdp.detach()
  return listeners.length
}

test('the scopes of the hashchange listener hold the internals, but not the app', async ({ run, tab }) => {
  await run(() => {
    window.app = start()
  })
  expect(await readListenerScopes(tab)).toBe(1)

  const seen = await run(() => {
    const withMethods = (...names) =>
      scoped.find((value) => names.every((name) => typeof Object.getPrototypeOf(value)?.[name] === 'function'))
    const renderer = withMethods('getInstance', 'setState', 'unmount')
    const store = withMethods('dispatch', 'getState', 'subscribe')
    const router = withMethods('resolve', 'navigate', 'getCurrentRoute')
    const bus = withMethods('on', 'emit', 'getHistory')
    const config = scoped.find((value) => value.root === '#app')
    return {
      app: scoped.includes(app),
      renderer: [renderer.instances === instancesOf(app), renderer.container.id, 'batch' in renderer],
      store: [store.state.total, store.actions === actions],
      router: [router.routes.length, config.routes.length, Object.keys(router.current).sort()],
      bus: [bus.listeners.get('store:change') instanceof Set, bus.history.length === app.getEventHistory().length],
      agent: withMethods('see', 'find', 'act')?.see().split('\n')[0],
      registry: withMethods('register', 'list').components instanceof Map,
    }
  })
  expect(seen).toEqual({
    app: false,
    renderer: [true, 'app', by({ flat: false, nested: true })],
    store: [0, true],
    router: [2, 2, ['component', 'params', 'path', 'query']],
    bus: [by({ flat: true, nested: false }), true],
    agent: by({ nested: 'route=/' }),
    registry: true,
  })

  await run(() => app.removeComponent(rootId(app)))
  expect(await readListenerScopes(tab)).toBe(0)
})
