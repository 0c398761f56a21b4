import { by, expect, test } from './fixtures'

test('state:change carries whole states and comes before the render', async ({ run }) => {
  const { id, events, during } = await run(() => {
    const app = start()
    const seen = { id: rootId(app) }
    app.on('state:change', () => {
      seen.during = html()
    })
    seen.events = eventsOf(app, () => app.setState(seen.id, { count: 1 }))
    return seen
  })
  // And no component:update, whatever the docs say.
  expect(events).toEqual([
    ['state:change', { component: 'Counter', id, prev: { count: 0, label: 'a' }, next: { count: 1, label: 'a' } }],
  ])
  expect(during).toBe('<p>0</p>')
})

test('store:change reports an empty payload as {}, and a batch reports a count', async ({ run }) => {
  const events = await run(() => {
    const app = start(null, { store: { state: { total: 0 }, actions } })
    return eventsOf(app, () => {
      app.dispatch('add', null)
      app.batch([{ action: 'dispatch', payload: { action: 'add', value: 2 } }])
    })
  })
  expect(events).toEqual([
    ['store:change', { action: 'add', payload: {}, prev: { total: 0 }, next: { total: 1 } }],
    ['batch:start', { operations: 1 }],
    ['store:change', { action: 'add', payload: 2, prev: { total: 1 }, next: { total: 3 } }],
    ['batch:end', { operations: 1 }],
  ])
})

test('a navigation sends route and component events', async ({ run }) => {
  const { left, events, entered } = await run(() => {
    const app = start()
    return { left: rootId(app), events: eventsOf(app, () => app.navigate('/user/a%20b?tab=1')), entered: rootId(app) }
  })
  const to = by({ flat: '/user/a%20b?tab=1', nested: '/user/a%20b' })
  const params = { id: by({ flat: 'a%20b', nested: 'a b' }) }
  expect(events).toEqual([
    ['route:before', { from: '/', to }],
    ['route:change', { from: '/', to, params }],
    ['route:after', { path: to, params }],
    ['component:unmount', { name: 'Counter', id: left }],
    ['component:mount', { name: 'User', id: entered, state: {} }],
  ])
})

test('ctx.emit adds the component, and boxes a primitive', async ({ run }) => {
  const { id, payloads } = await run(() => {
    const onMount = (ctx) => [{ a: 1 }, 7].forEach((payload) => void ctx.emit('mine', payload))
    const app = start({ render: () => ({ tag: 'p' }), onMount })
    const mine = app.getEventHistory().filter(({ type }) => type === 'mine')
    return { id: rootId(app), payloads: mine.map(({ payload }) => payload) }
  })
  expect(payloads).toEqual([
    { component: id, a: 1 },
    { component: id, value: 7 },
  ])
})

test('the history is the last 100 events, by reference', async ({ run }) => {
  const seen = await run(() => {
    const app = start()
    const first = app.getEventHistory()[0]
    let heard = null
    app.on('tick', (event) => {
      heard = event
    })
    for (let n = 0; n < 150; n++) app.emit('tick', { n })
    const history = app.getEventHistory()
    return {
      keys: Object.keys(first).sort(),
      seq: first.seq,
      kept: [history.length, history[0].payload.n],
      shared: [history === app.getEventHistory(), history.at(-1) === heard],
    }
  })
  const shape = by({
    flat: { keys: ['payload', 'timestamp', 'type'] },
    nested: { keys: ['payload', 'seq', 'timestamp', 'type'], seq: 1 },
  })
  expect(seen).toEqual({ ...shape, kept: [100, 50], shared: [false, true] })
})

test('a * listener sees an inner event before the outer one', async ({ run }) => {
  const seen = await run(() => {
    const app = start()
    const heard = []
    app.on('*', ({ type }) => heard.push(type))
    app.on('outer', () => app.dispatch('add'))
    return { history: eventsOf(app, () => app.emit('outer')).map(([type]) => type), heard }
  })
  expect(seen).toEqual({ history: ['outer', 'store:change'], heard: ['store:change', 'outer'] })
})

test('a listener that throws reaches the caller on flat, and only the history on nested', async ({ run }) => {
  const seen = await run(() => {
    const app = start()
    const heard = []
    app.on('*', ({ type }) => heard.push(type))
    app.on('store:change', actions.fail)
    return { threw: throws(() => app.dispatch('add')), heard, last: app.getEventHistory().at(-1).type }
  })
  expect(seen).toEqual(
    by({
      flat: { threw: true, heard: [], last: 'store:change' },
      nested: { threw: false, heard: ['store:change'], last: 'listener:error' },
    }),
  )
})
