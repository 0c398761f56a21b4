// Mistakes in an app that Vio reports late, or not at all.
import { by, expect, test } from './fixtures'

test('an action that throws, is unknown, is async, returns too little or works in place', async ({ run }) => {
  const seen = await run(() => {
    const wrong = {
      throwing: actions.fail,
      async: async (state) => state,
      empty() {},
      partial: () => ({ total: 1 }),
      inPlace(state) {
        state.list.push(1)
        return state
      },
    }
    const outcome = (name) => {
      const app = start(null, { store: { state: { total: 0, list: [] }, actions: wrong } })
      let error = null
      const events = eventsOf(app, () => {
        error = failure(() => app.dispatch(name))
      })
      return { error, store: app.getStore(), prevs: events.map(([, { prev }]) => prev) }
    }
    return Object.fromEntries([...Object.keys(wrong), 'unknown'].map((name) => [name, outcome(name)]))
  })
  const before = { total: 0, list: [] }
  const refused = (cause) => ({ error: expect.stringContaining(cause), store: before, prevs: [] })
  const accepted = (store, prev = before) => ({ error: null, store, prevs: [prev] })
  const changed = { total: 0, list: [1] }
  expect(seen).toEqual({
    throwing: refused('failed'),
    unknown: refused('unknown'),
    async: accepted({}),
    empty: by({ flat: accepted({}), nested: refused('E_ACTION_RESULT') }),
    partial: accepted({ total: 1 }),
    inPlace: by({ flat: accepted(changed, changed), nested: refused('E_MUTATION') }),
  })
})

test('a render that throws reaches the caller and leaves the page stale', async ({ run }) => {
  const seen = await run(() => {
    const app = start({ state: { n: 0 }, render: ({ n }) => (n ? actions.fail() : h('p', n)) })
    let error = null
    const types = trace(app, () => {
      error = failure(() => app.setState(rootId(app), { n: 1 }))
    }).map((line) => line.split(' ')[0])
    return { error, types, html: html() }
  })
  expect(seen).toEqual({
    error: expect.stringContaining(by({ flat: 'failed', nested: 'E_RENDER' })),
    types: by({ flat: ['state:change'], nested: ['state:change', 'component:error'] }),
    html: '<p>0</p>',
  })
})

test("a child's hooks and state, a function as a tag and an array of children work only on nested", async ({ run }) => {
  const seen = await run(() => {
    const Eager = { ...Counter, onMount: ({ setState }) => setState({ count: 1 }) }
    start({ render: () => h('div', { tag: Eager }, { tag: () => h('b') }, [h('i'), h('u')]) })
    return html()
  })
  expect(seen).toBe(by({ flat: '<div><p>0</p></div>', nested: '<div><p>1</p><b></b><i></i><u></u></div>' }))
})

test('a prop wins over the state key of its name', async ({ run }) => {
  const seen = await run(() => {
    const app = start({ render: () => h('div', { tag: Counter, props: { count: 5 } }) })
    const { children } = app.getComponentTree()
    for (const { id } of children) app.setState(id, { count: 1 })
    return [html(), children.map(({ id }) => app.getState(id).count)]
  })
  expect(seen).toEqual(['<div><p>5</p></div>', by({ flat: [], nested: [1] })])
})

test('a duplicate key is ignored on flat, and remounts at every render on nested', async ({ run }) => {
  const seen = await run(() => {
    const app = start({ render: () => h('div', { tag: Counter, key: 'k' }, { tag: Counter, key: 'k' }) })
    return [1, 2].map(() => {
      const before = [...document.querySelectorAll('p')]
      const events = trace(app, () => app.dispatch('add')).slice(1)
      return { kept: before.filter((element) => element.isConnected).length, events }
    })
  })
  const remount = (from, to) => ({
    kept: 1,
    events: [`component:unmount App/Counter[k]${from}`, `component:mount App/Counter[k]${to}`],
  })
  const untouched = { kept: 2, events: [] }
  expect(seen).toEqual(by({ flat: [untouched, untouched], nested: [remount('~2', '~3'), remount('~3', '~2')] }))
})

test("a component's error holds the app's own as its cause, and an instance holds its context", async ({ run }) => {
  const seen = await run(() => {
    const own = new Error('own')
    const contexts = []
    const app = start({
      state: { broken: false },
      onMount: (context) => void contexts.push(context),
      render({ broken }) {
        if (broken) throw own
        return h('p')
      },
    })
    const holdsContext = instancesOf(app).get(rootId(app)).ctx === contexts[0]
    try {
      app.setState(rootId(app), { broken: true })
    } catch (error) {
      return { holdsContext, same: error === own, cause: error.cause === own }
    }
  })
  expect(seen).toEqual(
    by({
      flat: { holdsContext: false, same: true, cause: false },
      nested: { holdsContext: true, same: false, cause: true },
    }),
  )
})
