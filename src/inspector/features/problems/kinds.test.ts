// @vitest-environment happy-dom
import { readFileSync } from 'node:fs'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { oneLine } from '../../../problems/text'
import { PROBLEM_NAMES, type ProblemKind } from '../../../protocol/problems'
import { GENERATIONS, type Vio } from '../../testing'
import { fail, follow, h, type Loose, page, type Running, type Setup, start } from './testing'

/** One app, written once with its mistake and once without. */
interface Pair {
  kind: ProblemKind
  name?: string
  only?: 'flat' | 'nested'
  app(broken: boolean, running: () => Running): Setup
  use?(app: Running, broken: boolean): unknown
  says: RegExp
  /** Whether it has a red row in Events, and on which generation if not on both. */
  row?: true | 'flat' | 'nested'
}

const rootId = ({ vio }: Running): string => vio.getComponentTree().id
const dispatching =
  (name: string, payload?: unknown) =>
  ({ vio }: Running): void =>
    vio.dispatch(name, payload)
const going =
  (...paths: string[]) =>
  ({ vio }: Running): void => {
    for (const path of paths) vio.navigate(path)
  }
const holding = (...children: unknown[]): Setup => ({ root: { name: 'Home', render: () => h('div', ...children) } })
const other = (more: object = {}, route: object = {}): Setup => ({
  routes: [{ path: '/other', component: page('Other', more), ...route }],
})

const PAIRS: Pair[] = [
  {
    kind: 'action-error',
    app: () => ({ actions: { rename: (state, user) => ({ ...state, user: user.name }) } }),
    use: ({ vio }, broken) => vio.dispatch('rename', broken ? undefined : { name: 'Ann' }),
    says: /^The action rename threw: TypeError: .*'name'/,
    row: true,
  },
  {
    kind: 'unknown-action',
    app: () => ({}),
    use: ({ vio }, broken) => vio.dispatch(broken ? 'addd' : 'add'),
    says: /^addd is not an action\. Did you mean add\?$/,
    row: true,
  },
  {
    kind: 'unknown-action',
    name: 'with no store',
    app: (broken) => (broken ? { state: null } : {}),
    use: dispatching('add'),
    says: /dispatched, but the app has no store/,
    row: true,
  },
  {
    kind: 'async-action',
    app: (broken) => ({ actions: { load: broken ? async (state) => ({ ...state }) : (state) => ({ ...state }) } }),
    use: dispatching('load'),
    says: /^The action load is async, so it emptied the store$/,
    row: true,
  },
  {
    kind: 'action-result',
    app: (broken) => ({ actions: { skip: (state) => (broken ? undefined : state) } }),
    use: dispatching('skip'),
    says: /^The action skip returned nothing/,
    row: true,
  },
  {
    kind: 'partial-state',
    app: (broken) => ({ actions: { bump: (state) => (broken ? { count: 1 } : { ...state, count: 1 }) } }),
    use: dispatching('bump'),
    says: /^The action bump dropped items and user from the store, perhaps by mistake$/,
  },
  {
    kind: 'partial-state',
    name: 'against removing one key on purpose',
    app: (broken) => ({
      state: { token: 'x', visits: 1 },
      actions: { leave: broken ? () => ({ visits: 0 }) : ({ token: _, ...rest }) => ({ ...rest, visits: 0 }) },
    }),
    use: dispatching('leave'),
    says: /dropped token/,
  },
  {
    kind: 'partial-state',
    name: 'that sets a key to what it was',
    app: (broken) => ({
      state: { filter: 'all', todos: [] },
      actions: { show: (state, filter) => (broken ? { filter } : { filter: state.filter }) },
    }),
    use: ({ vio }, broken) => vio.dispatch('show', broken ? 'all' : undefined),
    says: /dropped todos/,
  },
  {
    kind: 'action-mutates',
    app: (broken) => ({
      actions: {
        push(state, item) {
          if (!broken) return { ...state, items: [...state.items, item] }
          state.items.push(item)
          return { ...state }
        },
      },
    }),
    use: dispatching('push', 1),
    says: /^The action push (changed items in place|tried to change the store in place)/,
    row: 'nested',
  },
  {
    kind: 'action-mutates',
    name: 'under a copied list',
    app: (broken) => ({
      state: { items: [{ done: false }] },
      freeze: false,
      actions: { tick: ({ items }) => ({ items: [Object.assign(broken ? items[0] : {}, { done: true })] }) },
    }),
    use: dispatching('tick'),
    says: /changed items\[0\]\.done in place/,
  },
  {
    kind: 'state-mutated',
    name: 'in the store',
    app: () => ({ freeze: false, actions: { push: (state, item) => ({ ...state, items: [...state.items, item] }) } }),
    use({ vio }, broken) {
      if (broken) (vio.getStore().items as number[]).push(1)
      else vio.dispatch('push', 1)
      // The next action does not get the blame.
      vio.dispatch('add')
    },
    says: /^items in the store was changed outside any action/,
  },
  {
    kind: 'state-mutated',
    name: 'in a component',
    app: () => ({ root: page('Home', { state: { tags: [] } }) }),
    use(app, broken) {
      const { tags } = app.vio.getState(rootId(app)) as Loose
      tags.push('new')
      if (!broken) app.vio.setState(rootId(app), { tags })
    },
    says: /^tags in the state of Home was changed in place/,
  },
  {
    kind: 'batch-form',
    app: () => ({}),
    use: ({ vio }, broken) =>
      vio.batch([{ action: 'dispatch', ...(broken ? { target: 'add' } : { payload: { action: 'add' } }) }]),
    says: /^An operation of a batch names add in target/,
    row: true,
  },
  {
    kind: 'batch-form',
    name: 'with a payload',
    app: () => ({}),
    use: ({ vio }, broken) =>
      vio.batch([
        { action: 'dispatch', ...(broken ? { target: 'add', payload: 2 } : { payload: { action: 'add', value: 2 } }) },
      ]),
    says: /names add in target/,
    row: true,
  },
  {
    kind: 'render-error',
    app: (broken, app) =>
      holding({ tag: { name: 'Total', render: () => (broken && app()?.vio.getStore().count ? fail() : h('b')) } }),
    use: dispatching('add'),
    says: /^Total threw while rendering: broken$/,
    row: true,
  },
  {
    kind: 'render-error',
    name: 'on the first visit to a route',
    app: (broken) => other({ render: () => (broken ? fail() : h('p')) }),
    use: going('/other'),
    says: /^Other threw while rendering: broken$/,
    row: true,
  },
  {
    kind: 'render-error',
    name: 'by returning null',
    only: 'flat',
    app: (broken) =>
      other({ render: () => h('p', { tag: { name: 'Badge', render: () => (broken ? null : h('b')) } }) }),
    use: going('/other'),
    says: /^Badge returned null from its render$/,
    row: true,
  },
  ...['onMount', 'onUpdate', 'onUnmount', 'cleanup'].map(
    (hook): Pair => ({
      kind: 'hook-error',
      name: hook,
      app(broken) {
        const run = (): unknown => broken && fail()
        return other({ state: { n: 0 }, ...(hook === 'cleanup' ? { onMount: () => run } : { [hook]: run }) })
      },
      use(app) {
        app.vio.navigate('/other')
        app.vio.setState(rootId(app), { n: 1 })
        app.vio.navigate('/')
      },
      says: new RegExp(`^Other threw in (the )?${hook}.*: broken$`),
      row: true,
    }),
  ),
  {
    kind: 'no-component',
    app: () => other(),
    use(app, broken) {
      const before = rootId(app)
      app.vio.navigate('/other')
      app.vio.setState(broken ? before : rootId(app), { n: 1 })
    },
    says: /^State was set on Home(-\d+)?, which is not mounted/,
    row: true,
  },
  {
    kind: 'child-hook',
    only: 'flat',
    app: (broken) =>
      broken ? holding({ tag: page('Clock', { onMount() {} }) }) : { root: page('Clock', { onMount() {} }) },
    says: /^onMount of Clock never runs, because it is a child$/,
  },
  {
    kind: 'child-state',
    only: 'flat',
    app(broken) {
      const toggling = (state: Loose, context: Loose): object => ({
        tag: 'button',
        props: { onClick: () => context.setState({ open: !state.open }) },
      })
      const showing = (state: Loose): object => h('p', String(state.open))
      return holding({ tag: { name: 'Menu', state: { open: false }, render: broken ? toggling : showing } })
    },
    says: /^Menu seems to change its open, but as a child it has no state of its own$/,
  },
  {
    kind: 'not-drawn',
    name: 'an array',
    only: 'flat',
    app: (broken) => (broken ? holding([h('b'), h('i')]) : holding(h('b'), h('i'), [])),
    says: /^Home has an array among the children of a <div>/,
  },
  {
    kind: 'not-drawn',
    name: 'a function',
    only: 'flat',
    app(broken) {
      const Logo = (): object => h('b')
      return holding(broken ? { tag: Logo } : Logo())
    },
    says: /^Home uses the function Logo as a tag/,
  },
  {
    kind: 'prop-hides-state',
    name: 'against a default for a prop',
    app(broken) {
      const editing = (state: Loose, context: Loose): object => ({
        tag: 'input',
        props: { value: state.text, onInput: () => context.setState({ text: 'typed' }) },
      })
      const showing = (state: Loose): object => h('p', state.text)
      return holding({
        tag: { name: 'Field', state: { text: '' }, render: broken ? editing : showing },
        props: { text: 'given' },
      })
    },
    says: /^Field seems to change its text, but a prop of that name hides it$/,
  },
  {
    kind: 'prop-hides-state',
    name: "when it is the route's query",
    only: 'nested',
    app: () => ({ root: page('Search', { state: { query: '', text: '' } }) }),
    use: (app, broken) => app.vio.setState(rootId(app), { [broken ? 'query' : 'text']: 'milk' }),
    says: /^Search set its query, but a prop of that name hides it$/,
  },
  {
    kind: 'duplicate-key',
    app(broken) {
      const row = (key: number): object => ({ tag: 'li', key })
      return broken ? holding(h('ul', row(1), row(1))) : holding(h('ul', row(1), row(2)), h('ul', row(1)))
    },
    says: /^Home gives the key 1 to more than one child/,
  },
  {
    kind: 'update-loop',
    name: 'in onUpdate',
    app(broken) {
      function onUpdate(context: Loose): void {
        const { n } = context.getState()
        if (broken || n < 40) context.setState({ n: n + 1 })
      }
      return { root: page('Home', { state: { n: 0 }, onUpdate }) }
    },
    use: (app) => app.vio.setState(rootId(app), { n: 1 }),
    says: /^An update loop: setState of Home kept repeating/,
    row: true,
  },
  {
    kind: 'update-loop',
    name: 'in a listener',
    app: () => ({}),
    use({ vio }, broken) {
      vio.on('store:change', () => (broken || (vio.getStore().count as number) < 40) && vio.dispatch('add'))
      vio.dispatch('add')
    },
    says: /^An update loop: add kept repeating/,
    row: true,
  },
  {
    kind: 'listener-error',
    app: () => ({}),
    use({ vio }, broken) {
      vio.on('saved', (event: Loose) => (broken ? event.item.id : event.payload.item.id))
      vio.emit('saved', { item: { id: 1 } })
    },
    says: /^A listener for saved threw: TypeError/,
    row: true,
  },
  {
    kind: 'listener-leak',
    name: 'on the bus',
    app: (broken, app) =>
      other({
        onMount() {
          const off = app().vio.on('store:change', () => {})
          return broken ? undefined : off
        },
      }),
    use: going('/other', '/', '/other'),
    says: /^Other adds a store:change listener to app at each mount, and seems never to remove it$/,
  },
  {
    kind: 'listener-leak',
    name: 'on the window',
    app: (broken) =>
      other({
        onMount() {
          const onResize = (): void => {}
          window.addEventListener('resize', onResize)
          return () => window.removeEventListener('resize', broken ? () => {} : onResize)
        },
      }),
    use: going('/other', '/', '/other'),
    says: /^Other adds a resize listener to window at each mount/,
  },
  {
    kind: 'listener-leak',
    name: 'against a signal, and one function added again',
    app(broken) {
      const shared = (): void => {}
      return other({
        onMount() {
          const listening = new AbortController()
          document.addEventListener('keyup', shared)
          document.addEventListener('keydown', () => {}, { signal: listening.signal })
          return () => broken || listening.abort()
        },
      })
    },
    use: going('/other', '/', '/other'),
    says: /^Other adds a keydown listener to document/,
  },
  {
    kind: 'no-route',
    app: () => ({ routes: [{ path: '/users/:id', component: page('User') }] }),
    use: ({ vio }, broken) => vio.navigate(broken ? '/user/7?tab=1' : '/users/7?tab=1'),
    says: /^No route matches \/user\/7\. Did you mean \/users\/:id\?$/,
    row: true,
  },
  {
    kind: 'no-route',
    name: 'by a link',
    app: () => other(),
    use: (_, broken) => follow(broken ? '/otehr' : '/other'),
    says: /^No route matches \/otehr\. Did you mean \/other\?$/,
    row: true,
  },
  {
    kind: 'guard-refused',
    name: 'against a second route for the path',
    app: (broken) => ({
      routes: [
        { path: '/admin', component: page('Admin'), guard: ({ user }: Loose) => user !== null },
        { path: broken ? '/sign-in' : '/admin', component: page('SignIn') },
      ],
    }),
    use: going('/admin'),
    says: /^The guard of \/admin refused, and no other route took the path$/,
    row: true,
  },
  {
    kind: 'guard-refused',
    name: 'into the catch-all',
    app: () => ({
      routes: [
        { path: '/admin', component: page('Admin'), guard: () => false },
        { path: '*', component: page('NotFound') },
      ],
    }),
    use: (_, broken) => follow(broken ? '/admin' : '/unknown'),
    says: /refused, and the catch-all page was shown, perhaps by mistake$/,
    row: true,
  },
  {
    kind: 'guard-error',
    app: (broken) => other({}, { guard: ({ user }: Loose) => (broken ? user.admin : !user?.admin) }),
    use: going('/other'),
    says: /^The guard of \/other threw: TypeError/,
    row: true,
  },
  {
    kind: 'guard-error',
    name: 'by redirecting in a circle',
    only: 'nested',
    app: (broken) => other({}, { guard: () => (broken ? '/other' : '/') }),
    use: going('/other'),
    says: /^The guards of \/other redirect in a circle/,
    row: true,
  },
  ...[
    { name: 'promise', guard: async () => false },
    { name: 'path', guard: () => '/sign-in' },
  ].map(
    ({ name, guard }): Pair => ({
      kind: 'guard-answer',
      name,
      only: 'flat',
      app: (broken) => other({}, { guard: broken ? guard : () => 'a token' }),
      use: going('/other'),
      says: new RegExp(`^The guard of /other returned a ${name}, which Vio took for a yes$`),
      row: true,
    }),
  ),
  {
    kind: 'guard-without-store',
    only: 'flat',
    app: (broken) => ({ ...other({}, { guard: () => false }), state: broken ? null : {} }),
    says: /^The guard of \/other never runs/,
  },
  {
    kind: 'hidden-route',
    app(broken) {
      const routes = ['/users/new', '/users/:id'].map((path) => ({ path, component: page('User') }))
      return { routes: broken ? routes.reverse() : routes }
    },
    says: /^The route \/users\/new can never be reached, because \/users\/:id comes before it$/,
  },
  {
    kind: 'hidden-route',
    name: 'behind the first route',
    app: (broken) => ({ routes: [{ path: broken ? '/' : '*', component: page('Other') }] }),
    says: /^The route \/ can never be reached, because an earlier one has the same path$/,
  },
  {
    kind: 'navigation-lost',
    only: 'flat',
    app: () => other(),
    use({ vio }, broken) {
      if (broken) vio.navigate('/')
      return follow('/other')
    },
    says: /^Vio ignored the navigation to \/other$/,
    row: true,
  },
  {
    kind: 'uncaught',
    app: () => ({}),
    use(_, broken) {
      JSON.parse(broken ? '{' : '{}')
    },
    says: /^Uncaught error: SyntaxError/,
    row: true,
  },
]

async function run(Vio: Vio, pair: Pair, broken: boolean): Promise<Running> {
  let app: Running | undefined
  app = start(
    Vio,
    pair.app(broken, () => app as Running),
  )
  let used: unknown
  app.handle(() => {
    used = pair.use?.(app, broken)
  })
  await used
  return app
}

beforeEach(async () => {
  // Nested Vio logs what a listener throws.
  vi.spyOn(console, 'error').mockImplementation(() => {})
  // The last test's navigations still have their hashchange to come.
  await new Promise((resolve) => setTimeout(resolve))
})

describe.each(GENERATIONS)('on $generation Vio', ({ generation, Vio }) => {
  const titled = PAIRS.map((pair) => [[pair.kind, pair.name].filter(Boolean).join(', '), pair] as const)

  describe.each(titled.filter(([, { only = generation }]) => only === generation))('%s', (_, pair) => {
    test('is one problem in the broken app', async () => {
      const app = await run(Vio, pair, true)
      const problems = app.problems()
      expect(problems.map(oneLine)).toEqual([expect.stringMatching(pair.says)])
      expect(problems[0]).toMatchObject({ kind: pair.kind, count: 1 })
      const rows = pair.row === true || pair.row === generation ? [problems[0]?.seq] : []
      expect(app.failures().map(({ seq }) => seq)).toEqual(rows)
      expect(app.rows().filter(({ kind, failure }) => kind === 'error' && !failure)).toEqual([])
    })

    test('is none in its healthy twin', async () => {
      const app = await run(Vio, pair, false)
      expect([app.problems(), app.failures()]).toEqual([[], []])
    })
  })

  test
    .runIf(generation === 'nested')
    .each(titled.filter(([, { kind }]) => /^(child-|not-drawn|guard-without)/.test(kind)))(
    'what only flat Vio ignores is no problem here: %s',
    async (_, pair) => expect((await run(Vio, pair, true)).problems()).toEqual([]),
  )
})

test.each(Object.entries(PROBLEM_NAMES))('%s has a pair of apps, and an entry in the docs', (kind, name) => {
  expect(PAIRS.map((pair) => pair.kind)).toContain(kind)
  expect(readFileSync('docs/problems.md', 'utf8')).toContain(`### ${name}\n\n\`${kind}\``)
})
