// @vitest-environment happy-dom
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { oneLine } from '../../../problems/text'
import { readRecording } from '../../../recording/read'
import { GENERATIONS, makeApp } from '../../testing'
import { fail, follow, h, type Loose, mounted, page, type Running, start, watch } from '../problems/testing'

const lines = (app: Running): unknown[] => app.failures().map(({ failure }) => failure)
const payloadOf = (app: Running, seq = 0): unknown => app.session.core.recorder.history.value({ kind: 'payload', seq })
const marked = (app: Running): unknown[] =>
  (app.call('app.status', {}).failedRenders ?? []).map(({ id }) => app.call('components.detail', { id })?.name)

/** A root whose child throws while the root's `n` is 1. */
function withFragileChild(more: object = {}): object {
  const Price = { name: 'Price', render: ({ n }: Loose) => (n === 1 ? fail('no price') : h('b')) }
  return { name: 'Shop', state: { n: 0 }, render: ({ n }: Loose) => h('div', { tag: Price, props: { n } }), ...more }
}

beforeEach(async () => {
  vi.spyOn(console, 'error').mockImplementation(() => {})
  await new Promise((resolve) => setTimeout(resolve))
})

describe.each(GENERATIONS)('on $generation Vio', ({ generation, Vio }) => {
  const nested = generation === 'nested'

  test('failures stand in order among the events, with their payloads', () => {
    const app = start(Vio, { actions: { save: () => fail() } })
    const before = app.rows().length
    for (const name of ['add', 'save', 'add', 'sav', 'add']) app.handle(() => app.vio.dispatch(name, 7))
    const rows = app.rows().slice(before)
    expect(rows.map(({ type }) => type.split(':')[1])).toEqual(['change', 'error', 'change', 'error', 'change'])
    expect(rows.map(({ payload }) => payload)).toEqual(Array(5).fill('7'))
  })

  test.each([new Error('x'), 'text', undefined, null, { code: 1 }, Object.freeze(new TypeError('x'))])(
    'the app gets the very thing that was thrown, and each throw is one row: %s',
    (thrown) => {
      const save = (): never => {
        throw thrown
      }
      const app = start(Vio, { actions: { save } })
      const caught = [1, 2].map(() => app.handle(() => app.vio.dispatch('save')))
      for (const each of caught) expect(each).toBe(thrown)
      expect(app.failures().map(({ type }) => type)).toEqual(['action:error', 'action:error'])
      expect(app.problems()).toMatchObject([{ count: 2 }])
    },
  )

  test('an error that passes through a hook, a listener and the page is one row', () => {
    const app: Running = start(Vio, {
      actions: { save: () => fail('full') },
      routes: [{ path: '/other', component: page('Other', { onMount: () => app.vio.dispatch('save') }) }],
    })
    app.vio.on('go', () => app.vio.navigate('/other'))
    app.handle(() => app.vio.emit('go'))
    expect(app.rows().flatMap(({ kind, label }) => (kind === 'error' ? label : []))).toEqual([
      'The action save threw: full',
    ])
  })

  test("one app's failure is not another's uncaught error", () => {
    const apps = [start(Vio), start(Vio, { actions: { save: () => fail() } }), start(Vio)]
    apps[0]?.handle(() => apps[1]?.vio.dispatch('save'))
    apps[0]?.handle(() => fail('elsewhere'))
    const uncaught = 'Uncaught error: elsewhere'
    expect(apps.map(lines)).toEqual([[uncaught], ['The action save threw: broken', uncaught], [uncaught]])
  })

  test('a failed render marks its component, with what it failed on, until it renders again', () => {
    const app = start(Vio, { root: withFragileChild() })
    const { id } = app.vio.getComponentTree()
    app.handle(() => app.vio.setState(id, { n: 1 }))
    expect(lines(app)).toEqual(['Price threw while rendering: no price'])
    expect(marked(app)).toEqual(['Price'])
    expect(payloadOf(app, app.failures()[0]?.seq)).toMatchObject({ props: { n: 1 }, name: 'Price', phase: 'render' })
    app.vio.setState(id, { n: 2 })
    expect(marked(app)).toEqual([])
  })

  test.runIf(nested)('a boundary is named in the one row, also when the panel opens afterwards', () => {
    const vio = mounted(Vio, { root: withFragileChild({ onError: () => h('p', 'Sorry') }) })
    const app = watch(vio)
    vio.setState('Shop', { n: 1 })
    for (const each of [app, watch(vio)]) {
      const errors = each.rows().filter(({ kind }) => kind === 'error')
      expect(errors.map(({ label }) => label)).toEqual(['Price threw while rendering, caught by Shop: no price'])
      expect(marked(each)).toEqual(['Shop'])
    }
    expect(document.body.textContent).toBe('Sorry')
  })

  test.runIf(nested)("an unknown name given to a context's dispatch is seen though the app catches the error", () => {
    const onMount = vi.fn()
    const app = start(Vio, { root: page('Home', { onMount }) })
    expect(() => onMount.mock.lastCall?.[0].dispatch('ad', 3)).toThrow('Unknown store action')
    expect(app.failures()).toMatchObject([{ label: 'ad is not an action. Did you mean add?', payload: '3' }])
  })

  test('an unknown name that only reaches the page is explained too', () => {
    const vio = mounted(Vio)
    const { dispatch } = vio
    const app = watch(vio)
    app.handle(() => dispatch('addd'))
    expect(lines(app)).toEqual(['addd is not an action. Did you mean add?'])
  })

  test.each([true, false])('a leak is judged though the first mount came before the panel; it leaks: %s', (leaks) => {
    const routes: object[] = []
    const vio = makeApp(Vio, { routes })
    function onMount(): unknown {
      const off = vio.on('tick', () => 'heard')
      return leaks ? undefined : off
    }
    routes.push({ path: '/', component: page('Home', { onMount }) }, { path: '/other', component: page('Other') })
    vio.mount()
    const app = watch(vio)
    for (const path of ['/other', '/']) vio.navigate(path)
    expect(app.problems().map(({ kind }) => kind)).toEqual(leaks ? ['listener-leak'] : [])
  })

  test("a render's own error is known though the app catches what setState throws", () => {
    const app = start(Vio, {
      root: page('Home', { state: { user: {} }, render: ({ user }: Loose) => h('p', user.name) }),
    })
    expect(() => app.vio.setState(app.vio.getComponentTree().id, { user: null })).toThrow()
    expect(lines(app)).toEqual([expect.stringMatching(/^Home threw while rendering: TypeError: /)])
  })

  test('a rejection is a row, and names the async hook that it came from', () => {
    const reason = new Error('offline')
    const promise = Promise.reject(reason)
    promise.catch(() => {})
    const app = start(Vio, { routes: [{ path: '/other', component: page('Other', { onMount: () => promise }) }] })
    app.vio.navigate('/other')
    dispatchEvent(Object.assign(new Event('unhandledrejection'), { promise, reason }))
    dispatchEvent(Object.assign(new Event('unhandledrejection'), { promise: {}, reason: 404 }))
    expect(lines(app)).toEqual(['Other threw in onMount: offline', 'Unhandled rejection: 404'])
  })

  test('what went wrong before the panel opened is read from the last events', () => {
    const vio = mounted(Vio, { actions: { bump: () => ({ count: 1 }), load: async () => ({}) } })
    vio.dispatch('bump')
    vio.dispatch('load')
    vio.navigate('/nowhere')
    expect(watch(vio).problems()).toMatchObject([
      { kind: 'partial-state' },
      { kind: 'async-action' },
      { kind: 'no-route' },
    ])
  })

  test.each([
    ['a crash', () => fail(), '#/', 'Home threw while rendering: broken'],
    ['an unknown address', () => h('p'), '#/nowhere', 'No route matches /nowhere'],
  ])('%s while mounting is one row', (_, render, address, line) => {
    const vio = makeApp(Vio, { routes: [{ path: '/', component: { name: 'Home', render } }] })
    history.replaceState(null, '', address)
    const app = watch(vio)
    app.handle(() => vio.mount())
    expect(lines(app)).toEqual([line])
  })

  test("a first route's guard is not run by looking, and its refusal is seen", () => {
    const guard = vi.fn(() => false)
    const routes = [
      { path: '/admin', component: page('Admin'), guard },
      { path: '/', component: page('Home') },
    ]
    const vio = makeApp(Vio, { routes, store: { state: {}, actions: {} } })
    vio.mount()
    const events = vio.getEventHistory()
    const app = watch(vio)
    expect([app.problems(), guard.mock.calls, vio.getEventHistory()]).toEqual([[], [], events])
    vio.navigate('/admin')
    expect(app.problems()).toMatchObject([{ kind: 'guard-refused', count: 1 }])
  })

  test('a first route with a guard does not hide a second for its path, and asking changes nothing', () => {
    const routes = [true, false].map((guarded) => ({
      path: '/',
      component: page('Home'),
      ...(guarded && { guard: () => true }),
    }))
    const vio = makeApp(Vio, { routes, store: { state: {}, actions: {} } })
    vio.mount()
    const events = vio.getEventHistory()
    expect([watch(vio).problems(), vio.getEventHistory()]).toEqual([[], events])
  })

  test.skipIf(nested)('a link to a place in the page is no failure', async () => {
    const app = start(Vio, { root: { name: 'Home', render: () => ({ tag: 'h2', props: { id: 'faq' } }) } })
    await follow('faq')
    expect(app.problems()).toEqual([])
  })

  test('a render that throws in the past is not a new failure', () => {
    const app = start(Vio, { root: withFragileChild() })
    const { id } = app.vio.getComponentTree()
    app.handle(() => app.vio.setState(id, { n: 1 }))
    const seq = app.failures()[0]?.seq ?? 0
    app.vio.setState(id, { n: 2 })
    app.call('travel.go', { seq, skipped: [] })
    app.call('travel.resume', {})
    expect(app.problems()).toMatchObject([{ count: 1 }])
  })

  test('repeats are counted, suspicions can be muted, and what still holds survives clearing', () => {
    const app = start(Vio, {
      actions: { open: (_, id) => fail(`No task ${id}`), bump: () => ({ count: 1 }) },
      routes: [{ path: '/', component: page('Other') }],
    })
    for (const id of [1, 2, 30]) app.handle(() => app.vio.dispatch('open', id))
    app.vio.dispatch('bump')
    const counts = (): unknown => app.problems().map(({ kind, count }) => `${kind} ${count}`)
    expect(counts()).toEqual(['action-error 3', 'partial-state 1', 'hidden-route 1'])
    const options = { historyLimit: 100, recordEffects: false, recordStacks: false, highlightUpdates: false }
    app.call('app.configure', { ...options, breakpoints: [], mutedProblems: ['partial-state', 'action-error'] })
    expect(counts()).toEqual(['action-error 3', 'hidden-route 1'])
    expect(app.call('app.status', {}).problems).toBe(2)
    app.call('problems.clear', {})
    expect(counts()).toEqual(['hidden-route 1'])
  })

  test("an agent's write names the problems that it caused, and no others", () => {
    const app = start(Vio, {
      actions: { bump: () => ({ count: 1 }), save: () => fail('full') },
      routes: [{ path: '/', component: page('Other') }],
    })
    expect(app.tool('dispatch', { action: 'add' })).toEqual({ success: true })
    expect(app.tool('dispatch', { action: 'bump' })).toMatchObject({
      success: true,
      problems: [{ kind: 'partial-state', suspicion: true, fix: expect.stringContaining('...state') }],
    })
    expect(() => app.tool('dispatch', { action: 'save' })).toThrow(/^full\nproblem: The action `save` threw: full\. /)
    expect(() => app.tool('dispatch', { action: 'bumb' })).toThrow(
      /^Unknown store action: "bumb"\n.*Did you mean `bump`/,
    )
    expect(app.tool('getProblems')).toMatchObject({
      problems: [
        { kind: 'hidden-route' },
        { kind: 'partial-state' },
        { kind: 'action-error', action: 'save' },
        { kind: 'unknown-action' },
      ],
    })
  })

  test("an agent's click names its problem, without the password that was typed", async () => {
    const onClick = (): void => void app.handle(() => fail('hunter2222 is too weak'))
    const field = { tag: 'input', props: { type: 'password', value: 'hunter2222' } }
    const root = {
      name: 'Home',
      render: () => h('div', field, { tag: 'button', props: { onClick }, children: ['Go'] }),
    }
    const app: Running = start(Vio, { root })
    const answer = await app.tool('act', { ref: 'button:Go', action: 'click' })
    expect(answer).toMatch(/\nproblem: Uncaught error: .* is too weak\. /)
    expect(answer).not.toContain('hunter2222')
  })

  test('a failure is saved in a recording, with passwords masked', async () => {
    const app = start(Vio, { actions: { signIn: (_, { password }) => fail(`${password} is too weak`) } })
    app.handle(() => app.vio.dispatch('signIn', { password: 'hunter2222' }))
    let text = ''
    for (let done = false, restart = true; !done; restart = false) {
      const piece = app.call('history.export', { restart })
      text += piece.text
      done = piece.done
    }
    expect(text).not.toContain('hunter2222')
    const { history } = await readRecording(text)
    const { failure } = history.detail(history.log.last)
    expect(failure && oneLine(failure)).toMatch(/^The action signIn threw: .* is too weak$/)
  })

  test('ending the session puts every hook, guard and method back', () => {
    const cleanup = (): void => {}
    const Other = page('Other', { onMount: () => cleanup, onUpdate() {} })
    const route = { path: '/other', component: Other, guard: () => true }
    const vio = mounted(Vio, { routes: [route] })
    const members = (): unknown[] => [vio, Other, route].flatMap((owner) => Object.values(owner))
    const before = members()
    const { session } = watch(vio)
    vio.navigate('/other')
    session.dispose()
    for (const [at, member] of members().entries()) expect(member).toBe(before[at])
    expect(session.core.app.root()).toHaveProperty('cleanup', cleanup)
  })
})
