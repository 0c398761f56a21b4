// Which instance is which on nested, and in what order they come and go.
import { expect, only, test } from './fixtures'

test.beforeEach(() => only('nested'))

test('an id counts the live children of its name, and one that is taken gets a suffix', async ({ run }) => {
  const seen = await run(() => {
    const row = (key) => ({ tag: Counter, key })
    const app = start({ render: () => h('div', row('a/b]'), row(), { tag: User }, row(1), row(1), row(1), row()) })
    return idsOf(app)
  })
  const names = ['Counter[a/b]]', 'Counter.1', 'User', 'Counter[1]', 'Counter[1]~2', 'Counter[1]~3', 'Counter.5']
  expect(seen).toEqual(['App', ...names.map((name) => `App/${name}`)])
})

test('a replacement is made before what it replaces goes, so ids depend on history', async ({ run }) => {
  const seen = await run(() => {
    const render = ({ tag }) => h('main', h(tag, { tag: Counter }, { tag: User, key: 'k' }))
    const app = start({ state: { tag: 'div' }, render })
    app.setState('App/Counter', { count: 1 })
    return ['section', 'div'].map((tag) => {
      app.setState('App', { tag })
      return [...idsOf(app).slice(1), document.querySelector('p').textContent]
    })
  })
  expect(seen).toEqual([
    ['App/Counter.1', 'App/User[k]~2', '0'],
    ['App/Counter.1~2', 'App/User[k]', '0'],
  ])
})

test('when an unkeyed sibling goes, a later one takes over its instance and state', async ({ run }) => {
  const seen = await run(() => {
    const render = ({ first }) => h('div', first && { tag: Counter }, { tag: Counter })
    const app = start({ state: { first: true }, render })
    app.setState('App/Counter', { count: 1 })
    app.setState('App/Counter.1', { count: 2 })
    return [trace(app, () => app.setState('App', { first: false })), html()]
  })
  expect(seen).toEqual([['state:change App', 'component:unmount App/Counter.1'], '<div><p>1</p></div>'])
})

test('children come and go before their parents, and unmounts come before mounts', async ({ run }) => {
  const seen = await run(() => {
    const [Old, New] = ['Old', 'New'].map((name) => ({ name, render: () => h('div', { tag: Counter }) }))
    const render = ({ swap }) => h('main', swap ? { tag: New } : h('hr'), !swap && { tag: Old })
    const app = start({ render })
    return trace(app, () => app.setState('App', { swap: true }))
  })
  expect(seen).toEqual([
    'state:change App',
    'component:unmount App/Old/Counter',
    'component:unmount App/Old',
    'component:mount App/New/Counter',
    'component:mount App/New',
  ])
})

test("a node's children are not props, and patchState takes JSON Patch", async ({ run }) => {
  const seen = await run(() => {
    const child = { tag: Counter, props: { a: 1 }, children: ['lost'] }
    const app = start({ state: { list: [1], deep: { a: 1, b: 2 } }, render: () => h('div', child) })
    app.patchState('App', [
      { op: 'add', path: '/list/-', value: 2 },
      { op: 'replace', path: '/deep/a', value: 3 },
      { op: 'remove', path: '/deep/b' },
    ])
    const merges = !throws(() => app.patchState('App', { list: [] }))
    return { props: app.getComponentTree().children[0].props, state: app.getState('App'), merges }
  })
  expect(seen).toEqual({ props: { a: 1 }, state: { list: [1, 2], deep: { a: 3 } }, merges: false })
})

test('what a hook changes is drawn after the other mounts, and a handler is no property', async ({ run }) => {
  const seen = await run(() => {
    const drawn = []
    const onMount = ({ setState }) => {
      setState({ count: 1 })
      drawn.push(html())
    }
    start({ render: () => ({ tag: 'div', props: { onClick() {} }, children: [{ tag: { ...Counter, onMount } }] }) })
    return [...drawn, html(), document.querySelector('#app > div').onclick]
  })
  expect(seen).toEqual(['<div><p>0</p></div>', '<div><p>1</p></div>', null])
})
