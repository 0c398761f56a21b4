// What nested does when a component fails.
import { expect, only, test } from './fixtures'

test.beforeEach(() => only('nested'))

test('the nearest boundary drops its children and shows a fallback until a render works', async ({ run }) => {
  const seen = await run(() => {
    const Flaky = (_, { store }) => (store.total === 1 ? actions.fail() : h('b'))
    const Guard = { name: 'Guard', onError: () => h('em'), render: () => h('div', { tag: Counter }, { tag: Flaky }) }
    const app = start({ onError: () => h('u'), render: () => h('main', { tag: Guard }) })
    app.setState('App/Guard/Counter', { count: 1 })
    const events = eventsOf(app, () => app.dispatch('add')).slice(1)
    const broken = { html: html(), ids: idsOf(app), node: instancesOf(app).get('App/Guard').node.tag }
    app.dispatch('add')
    return { events, broken, healed: html() }
  })
  const message = 'E_RENDER App/Guard/Flaky: failed'
  expect(seen).toEqual({
    events: [
      ['component:error', { id: 'App/Guard/Flaky', name: 'Flaky', phase: 'render', message: 'failed' }],
      ['component:unmount', { id: 'App/Guard/Counter', name: 'Counter' }],
      ['component:unmount', { id: 'App/Guard/Flaky', name: 'Flaky' }],
      ['component:error', { id: 'App/Guard', name: 'Guard', phase: 'boundary', message, handled: true }],
    ],
    // `node` is still the render's output, not the fallback.
    broken: { html: '<main><em></em></main>', ids: ['App', 'App/Guard'], node: 'div' },
    healed: '<main><div><p>0</p><b></b></div></main>',
  })
})

test("a boundary catches its own render, and a child's that it did not start", async ({ run }) => {
  const seen = await run(() =>
    ['App', 'App/Child'].map((id) => {
      const Child = ({ broken }) => (broken ? actions.fail() : h('b'))
      const render = ({ broken }) => (broken ? actions.fail() : h('div', { tag: Child }))
      const app = start({ onError: () => h('em'), render })
      const errors = trace(app, () => app.setState(id, { broken: true })).filter((line) => line.includes('error'))
      return [...errors, html()]
    }),
  )
  expect(seen).toEqual(
    ['App', 'App/Child'].map((id) => [`component:error ${id} render`, 'component:error App boundary', '<em></em>']),
  )
})

test('a first render that throws leaves an instance with no element, and its id taken', async ({ run }) => {
  const seen = await run(() => {
    const Page = (_, { store }) => (store.total ? h('b') : actions.fail())
    const routes = [
      { path: '/', component: Counter },
      { path: '/page', component: { name: 'Page', render: Page } },
    ]
    const app = start(null, { routes })
    const error = failure(() => app.navigate('/page'))
    const failed = { error, element: instancesOf(app).get('Page').element, root: rootId(app), hash: location.hash }
    app.dispatch('add')
    app.navigate('/page')
    return { failed, ids: idsOf(app), root: rootId(app) }
  })
  expect(seen).toEqual({
    failed: { error: 'E_RENDER E_RENDER Page: failed', element: null, root: '', hash: '' },
    ids: ['Page', 'Page~2'],
    root: 'Page~2',
  })
})

test('an onMount that throws passes a boundary, and the mounts after it are dropped', async ({ run }) => {
  const seen = await run(() => {
    const Broken = { ...User, name: 'Broken', onMount: actions.fail }
    const render = ({ open }) => h('div', open && [{ tag: Broken }, { tag: Counter }])
    const app = start({ onError: () => h('em'), render })
    let error = null
    const events = trace(app, () => {
      error = failure(() => app.setState('App', { open: true }))
      app.dispatch('add')
    })
    return { error, events, html: html() }
  })
  expect(seen).toEqual({
    error: expect.stringContaining('E_MOUNT App/Broken: failed'),
    events: [
      'state:change App',
      'component:mount App/Broken',
      'component:error App/Broken onMount',
      'store:change add',
    ],
    html: '<div><h1>user</h1><p>0</p></div>',
  })
})

test('a failed batch always sends @replace, puts states back with no event, and keeps a navigation', async ({
  run,
}) => {
  const seen = await run(() => {
    const app = start()
    const failAfter = (operation) =>
      trace(app, () => failure(() => app.batch([operation, { action: 'dispatch', payload: { action: 'fail' } }])))
    const events = failAfter({ action: 'setState', target: 'Counter', payload: { count: 1, extra: 1 } })
    const restored = [app.getState('Counter'), html()]
    failAfter({ action: 'navigate', target: '/user/1' })
    return { events, restored, moved: [html(), location.hash] }
  })
  expect(seen).toEqual({
    events: ['batch:start', 'state:change Counter', 'store:change @replace', 'batch:end'],
    restored: [{ count: 0, label: 'a' }, '<p>0</p>'],
    moved: ['<h1>user</h1>', ''],
  })
})

test('security:blocked has a reason and sometimes a component, never an id', async ({ run }) => {
  const seen = await run(() => {
    const app = start({ render: () => h('div', { tag: 'a', props: { href: 'javascript:0' } }, h('script')) })
    const blocked = app.getEventHistory().filter(({ type }) => type === 'security:blocked')
    return [html(), ...blocked.map(({ payload }) => payload)]
  })
  expect(seen).toEqual([
    '<div><a></a><!----></div>',
    { reason: 'unsafe-url', tag: 'a', prop: 'href' },
    { reason: 'blocked-tag', tag: 'script', component: 'App' },
  ])
})
