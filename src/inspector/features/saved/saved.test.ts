// @vitest-environment happy-dom
import { reactive } from '@vue/reactivity'
import { describe, expect, test } from 'vitest'
import { LIMITS } from '../../../limits'
import { GENERATIONS, inspect, makeApp } from '../../testing'

const text = () => document.body.textContent
const p = (...children) => ({ tag: 'p', children })

describe.each(GENERATIONS)('on $generation', ({ Vio, generation }) => {
  /** One load of a page, whose store starts as `state`. */
  function page(state, { routes = (_store) => [{ path: '/', component: Home }], mount = true } = {}) {
    const actions = { set: (now, change) => ({ ...now, ...change }), replace: (_, next) => next }
    const vio = makeApp(Vio, { routes: routes(() => vio.getStore()), store: { state, actions } })
    if (mount) vio.mount()
    const inspected = inspect(vio)
    return {
      vio,
      ...inspected,
      set: (change) => vio.dispatch('set', change),
      capture: () => inspected.call('saved.capture', {}),
      restore: (saved) => inspected.call('saved.restore', { state: saved }),
      load: (saved) => inspected.call('saved.load', { name: 'it', state: saved }),
    }
  }
  const Home = { name: 'Home', render: () => p('home') }

  function savedFrom(state, change, options?) {
    const old = page(state, options)
    old.set(change)
    return old.capture()
  }

  test('values come back with their types, cycles and shared objects', async () => {
    const shared = { id: 1 }
    const loop = { name: 'loop' }
    loop.self = loop
    const values = {
      when: new Date(5),
      tags: new Set(['a']),
      byId: new Map([[1, { big: 2n }]]),
      odd: [undefined, Number.NaN, -0, /a/g],
      rows: [shared],
      chosen: shared,
      loop,
    }
    const saved = savedFrom({}, values)
    const { vio, restore, rows } = page({})
    expect(await restore(saved)).toEqual({ restored: 'the store and the route /', notes: [] })
    const store = vio.getStore()
    expect(store).toEqual(values)
    expect([store.chosen === store.rows[0], store.loop.self === store.loop]).toEqual([true, true])
    expect(JSON.stringify(rows().at(-1))).toContain('Restored the state from before the reload')
  })

  test('new keys are kept at any depth, and deleted ones stay deleted', async () => {
    const saved = savedFrom({ prefs: { dark: false }, byId: { a: 1, b: 2 } }, { prefs: { dark: true }, byId: { b: 2 } })
    const { vio, restore } = page({ prefs: { dark: false, size: 2 }, byId: { a: 1, b: 2 }, page: 1 })
    expect((await restore(saved)).notes).toEqual([
      'These keys are new since the state was saved, and were kept: store.prefs.size, store.page.',
    ])
    expect(vio.getStore()).toEqual({ prefs: { dark: true, size: 2 }, byId: { b: 2 }, page: 1 })
  })

  test('what cannot be saved stays as the fresh app has it, and no object comes back in part', async () => {
    class Api {}
    const state = () => ({ api: new Api(), hooks: { n: 0, run() {} }, user: null, models: [] })
    const old = state()
    const saved = savedFrom(old, {
      hooks: { ...old.hooks, n: 7 },
      user: { name: 'Ann', api: old.api },
      models: [new Api()],
      late() {},
    })
    const fresh = state()
    const {
      api,
      hooks: { run },
    } = fresh
    const { vio, restore } = page(fresh)
    expect((await restore(saved)).notes).toEqual([
      'These values could not be saved, so they were left as the app had them: store.api, store.hooks.run, store.user, store.models, store.late.',
    ])
    expect(vio.getStore()).toEqual({ api, hooks: { n: 7, run }, user: null, models: [] })
    expect(vio.getStore().api).toBe(api)
  })

  test('a reactive object is written where it stands, and never swapped for a copy', async () => {
    const holding = (state) => ({ routes: () => [{ path: '/', component: { ...Home, state } }] })
    const saved = page({}, holding({ cart: reactive({ qty: 4 }), draft: reactive({ n: 1 }) })).capture()
    const cart = reactive({ qty: 1 })
    const { vio, restore } = page({}, holding({ cart, draft: null }))
    await restore(saved)
    const state = vio.getState(vio.getComponentTree().id)
    expect([state.cart === cart, cart.qty, state.draft]).toEqual([true, 4, null])
  })

  test('a guarded route comes back with its component’s state, once the app has mounted', async () => {
    const routes = (defaults) => () => [
      { path: '/', component: Home },
      {
        path: '/edit/:id',
        guard: (store) => store.user !== null,
        component: { name: 'Edit', state: defaults, render: ({ draft, hint }) => p(draft, hint ?? '') },
      },
    ]
    const old = page({ user: null }, { routes: routes({ draft: '' }) })
    old.set({ user: 'ann' })
    old.vio.navigate('/edit/7?tab=2')
    old.vio.setState(old.vio.getComponentTree().id, { draft: 'half' })
    const saved = old.capture()
    const { vio, restore } = page({ user: null }, { routes: routes({ draft: '', hint: '!' }), mount: false })
    const restored = restore(saved)
    vio.mount()
    expect((await restored).restored).toBe('the store, the state of 1 component and the route /edit/7?tab=2')
    expect([text(), location.hash]).toEqual(['half!', '#/edit/7?tab=2'])
  })

  test.runIf(generation === 'nested')(
    'children come back at any depth, also when new code has moved them',
    async () => {
      const Leaf = { name: 'Leaf', state: { n: 0 }, render: ({ n }) => p(String(n)) }
      const Fold = { name: 'Fold', state: { open: false }, render: ({ open }) => p(open && { tag: Leaf }) }
      const routes =
        (...first) =>
        () => [{ path: '/', component: { name: 'Page', render: () => p(...first, { tag: Fold }) } }]
      const old = page({}, { routes: routes() })
      old.vio.setState('Page/Fold', { open: true })
      old.vio.setState('Page/Fold/Leaf', { n: 3 })
      const saved = old.capture()
      await page({}, { routes: routes(p('title ')) }).restore(saved)
      expect(text()).toBe('title 3')
    },
  )

  test.each([false, true])('if the new code throws, the app is as it was (boundary: %s)', async (bounded) => {
    const saved = savedFrom({ user: 'nobody' }, { user: null })
    const onError = bounded ? { onError: () => p('fallback') } : {}
    const routes = (store) => [
      { path: '/', component: { name: 'Home', render: () => p(store().user.name), ...onError } },
    ]
    const { vio, restore, call } = page({ user: { name: 'fresh' } }, { routes })
    const heard = []
    vio.on('store:change', ({ payload }) => heard.push(payload.next))
    await expect(restore(saved)).rejects.toThrow(/^The app threw on that state: .*null/)
    expect([text(), vio.getStore(), heard]).toEqual(['fresh', { user: { name: 'fresh' } }, []])

    // The old state is not overwritten by a fresh one that nobody has touched.
    const atUnload = call('saved.atUnload', {})
    dispatchEvent(new Event('beforeunload'))
    vio.dispatch('set', { user: { name: 'used' } })
    dispatchEvent(new Event('beforeunload'))
    expect((await atUnload).state).toContain('used')
  })

  test('a snapshot takes away what came after it, and the app’s listeners hear of it', () => {
    const { vio, set, capture, load, call } = page({ cart: { items: {} } })
    const empty = capture()
    set({ cart: { items: { a: 1 } }, error: 'late' })
    const heard = []
    vio.on('store:change', () => heard.push(vio.getStore()))
    expect(load(empty).notes).toEqual([])
    expect(vio.getStore()).toEqual({ cart: { items: {} } })
    expect(heard).toEqual([{ cart: { items: {} } }])
    set({})
    expect(call('problems.list', {}).problems).toEqual([])
  })

  test('a state past the limit, or of another version, is refused with the reason', async () => {
    const { set, capture, load, call } = page({})
    expect(() => load('{"version":2}')).toThrow('it has version 2, and this Vio Panel reads version 1')
    expect(() => load('{"version":1,"parts":5}')).toThrow('The saved state cannot be read')
    set({ huge: 'x'.repeat(LIMITS.savedStateChars) })
    expect(capture).toThrow('the limit is 2,000,000')
    const atUnload = call('saved.atUnload', {})
    dispatchEvent(new Event('beforeunload'))
    expect(await atUnload).toEqual({ refusal: expect.stringContaining('the limit is 2,000,000') })
  })

  test('version 1 stays readable', () => {
    const { vio, load } = page({})
    load(
      '{"version":1,"parts":["array",["object","at",["date",5]],["map","Home",["object","n",1]],"/",["set"],["set"]]}',
    )
    expect([vio.getStore(), vio.getState(vio.getComponentTree().id)]).toEqual([{ at: new Date(5) }, { n: 1 }])
  })
})
