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
      nested: { result: false, types: expect.arrayContaining(['route:notfound']), hash: '#/nope', html: '' },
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
