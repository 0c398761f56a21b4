import { by, expect, only, test } from './fixtures'

const SHARED = `mount setState getState dispatch getStore on emit register getRegisteredComponents removeComponent
  getComponentTree navigate batch getEventHistory`.split(/\s+/)
const NESTED = 'destroy getRoute patchState manifest see find act invoke assert'.split(' ')

test('an app is a plain object of closures, and leaves no global or mark', async ({ run }) => {
  const seen = await run(() => {
    const before = Object.keys(window).length
    const app = start()
    const plain = Object.getPrototypeOf(app) === Object.prototype
    const marks = Reflect.ownKeys(document.querySelector('p'))
    return { keys: Object.keys(app), plain, globals: Object.keys(window).length - before, marks, html: html() }
  })
  expect(seen).toMatchObject({ plain: true, globals: 0, marks: [], html: '<p>0</p>' })
  expect(seen.keys).toEqual(by({ flat: SHARED, nested: expect.arrayContaining([...SHARED, ...NESTED]) }))
})

test('without routes nothing renders, and only what was registered is listed', async ({ run }) => {
  const seen = await run(() => {
    const app = start(null, { routes: undefined })
    const before = app.getRegisteredComponents()
    app.register(User)
    return [html(), before, app.getRegisteredComponents()]
  })
  expect(seen).toEqual(['', [], ['User']])
})

test('reads are shallow copies, setState merges, and unknown names throw', async ({ run }) => {
  const seen = await run(() => {
    const app = start()
    const id = rootId(app)
    app.setState(id, { count: 2 })
    const [state, store] = [app.getState(id), app.getStore()]
    return {
      state,
      copied: state !== app.getState(id) && store !== app.getStore(),
      shallow: store.list === app.getStore().list,
      unknown: [app.getState('nope'), throws(() => app.setState('nope', {})), throws(() => app.dispatch('nope'))],
    }
  })
  expect(seen).toEqual({ state: { count: 2, label: 'a' }, copied: true, shallow: true, unknown: [{}, true, true] })
})

test('an action is called unbound, and its result is copied', async ({ run }) => {
  const seen = await run(() => {
    const result = { total: 1 }
    let receiver = null
    actions.probe = function () {
      receiver = this
      return result
    }
    const app = start()
    app.dispatch('probe')
    result.total = 2
    return [receiver === undefined || receiver === window, app.getStore()]
  })
  expect(seen).toEqual([true, { total: 1 }])
})

test('store values are frozen only on nested, and only plain data', async ({ run }) => {
  const seen = await run(() =>
    [undefined, false].map((freeze) => {
      const { list, map } = start(null, {
        store: { state: { list: [{}], map: new Map() }, actions, freeze },
      }).getStore()
      return [list[0], map].map(Object.isFrozen)
    }),
  )
  expect(seen).toEqual([
    [by({ flat: false, nested: true }), false],
    [false, false],
  ])
})

test('a form is closures that emit and render nothing', async ({ run }) => {
  const seen = await run(() => {
    const form = vio.createForm({ fields: { pin: { initial: '', validate: (pin) => (pin ? null : 'Required') } } })
    const app = start({ state: { form }, render: () => ({ tag: 'p', children: [form.getValues().pin] }) })
    const errors = form.validate()
    const events = eventsOf(app, () => form.setValue('pin', '1'))
    const closures = Object.values(form).every((value) => typeof value === 'function')
    return { errors, events, closures, values: form.getValues(), html: html() }
  })
  expect(seen).toEqual({
    errors: { pin: 'Required' },
    events: [],
    closures: true,
    values: { pin: '1' },
    html: '<p></p>',
  })
})

test('a batch dispatch takes value; the form in the docs does not work', async ({ run }) => {
  const seen = await run(() =>
    [
      { payload: { action: 'add', value: 5 } },
      { payload: { action: 'add', payload: 5 } },
      { target: 'add', payload: null },
      { target: 'add', payload: 5 },
    ].map((operation) => {
      const app = start()
      return throws(() => app.batch([{ action: 'dispatch', ...operation }])) ? 'throws' : app.getStore().total
    }),
  )
  expect(seen).toEqual(by({ flat: [5, 1, 0, 'throws'], nested: [5, 5, 'throws', 'throws'] }))
})

test('a failed batch stays half done on flat, and is rolled back on nested', async ({ run }) => {
  const { events, total, count } = await run(() => {
    const app = start()
    const operations = [
      { action: 'setState', target: rootId(app), payload: { count: 1 } },
      ...['add', 'fail'].map((action) => ({ action: 'dispatch', payload: { action } })),
    ]
    const events = eventsOf(app, () => throws(() => app.batch(operations)))
    return { events, total: app.getStore().total, count: app.getState(rootId(app)).count }
  })
  expect([total, count]).toEqual(by({ flat: [1, 1], nested: [0, 0] }))
  expect(events.at(-1)).toMatchObject(
    by({ flat: ['store:change', { action: 'add' }], nested: ['batch:end', { error: expect.anything() }] }),
  )
  expect(events.some(([, payload]) => payload.action === '@replace')).toBe(by({ flat: false, nested: true }))
})

test('nested describes itself and can be destroyed', async ({ run }) => {
  only('nested')
  const seen = await run(() => {
    const routes = [
      { path: '/', component: Counter },
      { path: '/b', component: User, guard: () => true },
    ]
    const meta = { add: { params: 'n', doc: 'Adds', confirm: true } }
    const app = start(null, { routes, store: { state: { total: 0 }, actions, meta } })
    const facts = { manifest: app.manifest(), route: app.getRoute(), types: [] }
    app.on('*', ({ type }) => facts.types.push(type))
    app.destroy()
    facts.history = app.getEventHistory()
    app.emit('late')
    return facts
  })
  expect(seen).toMatchObject({
    manifest: { route: '/', routes: ['/', '/b (guard)'], actions: { add: 'n · Adds · confirm', fail: '' } },
    route: { path: '/', params: {}, query: {} },
    history: [],
  })
  expect(seen.types.at(-1)).toBe('app:destroy')
})
