import { by, expect, only, test } from './fixtures'

test('the hash drives the view until the root is removed', async ({ run }) => {
  const seen = await run(async () => {
    const app = start()
    await setHash('/user/1')
    const followed = html()
    app.removeComponent(rootId(app))
    await setHash('/')
    return [followed, html(), rootId(app)]
  })
  expect(seen).toEqual(['<h1>user</h1>', '', ''])
})

test('flat remounts on every navigation; nested keeps an instance of the same component', async ({ run }) => {
  const seen = await run(() => {
    const app = start()
    app.navigate('/user/1')
    const mounts = eventsOf(app, () => app.navigate('/user/2?tab=a')).filter(([type]) => type === 'component:mount')
    return { mounts: mounts.length, props: app.getComponentTree().props }
  })
  expect(seen).toEqual(
    by({ flat: { mounts: 1 }, nested: { mounts: 0, props: { params: { id: '2' }, query: { tab: 'a' } } } }),
  )
})

test('after navigating to the current path, flat ignores the next hashchange', async ({ run }) => {
  const seen = await run(async () => {
    const app = start()
    await setHash('/user/1')
    app.navigate('/user/1')
    await setHash('/')
    return html()
  })
  expect(seen).toBe(by({ flat: '<h1>user</h1>', nested: '<p>0</p>' }))
})

test('the hashchange that follows navigate does not navigate again', async ({ run }) => {
  const changes = await run(async () => {
    const app = start()
    await new Promise((resolve) => {
      addEventListener('hashchange', resolve)
      app.navigate('/user/1')
    })
    return app.getEventHistory().filter(({ type }) => type === 'route:change').length
  })
  expect(changes).toBe(2)
})

test('with no match, flat keeps its view and nested unmounts', async ({ run }) => {
  const seen = await run(() => {
    const app = start()
    let result = null
    const events = eventsOf(app, () => {
      result = app.navigate('/nope')
    })
    return { result, types: events.map(([type]) => type), hash: location.hash, html: html() }
  })
  expect(seen).toEqual(
    by({
      flat: { types: [], hash: '#/nope', html: '<p>0</p>' },
      nested: { result: false, types: ['component:unmount', 'route:notfound'], hash: '#/nope', html: '' },
    }),
  )
})

test('a batch navigate leaves the URL as it was on flat', async ({ run }) => {
  only('flat')
  const seen = await run(() => {
    start().batch([{ action: 'navigate', target: '/user/1' }])
    return [html(), location.hash]
  })
  expect(seen).toEqual(['<h1>user</h1>', ''])
})

test('guards', async ({ run }) => {
  const seen = await run(() => {
    const page = (name) => ({ name, render: () => ({ tag: 'p' }) })
    const shownWith = (verdict, config) => {
      history.replaceState(null, '', '#/')
      const routes = [
        { path: '/', component: page('guarded'), guard: () => verdict },
        { path: '/away', component: page('redirected') },
        { path: '*', component: page('skipped') },
      ]
      return start(null, { routes, ...config }).getComponentTree().name
    }
    return [shownWith(true), shownWith(false), shownWith(1), shownWith('/away'), shownWith(false, { store: undefined })]
  })
  expect(seen).toEqual(
    by({
      flat: ['guarded', 'skipped', 'guarded', 'guarded', 'guarded'],
      nested: ['guarded', 'skipped', 'skipped', 'redirected', 'skipped'],
    }),
  )
})

test('nested moves its route after the route events, unmounts first, and writes the URL last', async ({ run }) => {
  only('nested')
  const seen = await run(() => {
    const app = start()
    const heard = []
    app.on('*', ({ type }) => heard.push([type, app.getRoute()?.path, location.hash].join(' ').trim()))
    app.navigate('/user/1')
    app.navigate('/nope')
    return heard
  })
  expect(seen).toEqual([
    'route:before /',
    'route:change /',
    'route:after /',
    'component:unmount /user/1',
    'component:mount /user/1',
    'component:unmount  #/user/1',
    'route:notfound  #/user/1',
  ])
})

test("on nested, a guard's redirect adds an entry after the refused one", async ({ run }) => {
  only('nested')
  const seen = await run(async () => {
    const routes = [
      { path: '/secret', component: User, guard: () => '/away?from=secret' },
      { path: '*', component: Counter },
    ]
    start(null, { routes })
    await setHash('/secret')
    return navigation
      .entries()
      .slice(-2)
      .map(({ url }) => new URL(url).hash)
  })
  expect(seen).toEqual(['#/secret', '#/away?from=secret'])
})
