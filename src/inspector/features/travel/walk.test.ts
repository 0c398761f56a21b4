// @vitest-environment happy-dom
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { GENERATIONS, inspect, makeApp } from '../../testing'

const h = (tag, props = {}, ...children) => ({ tag, props, children })

/** Every way that a component can come, go or change places, on pages that show all their state. */
function configOf() {
  const counter = (name) => ({
    name,
    state: { n: 0 },
    render: ({ n, label = '' }) => h('b', {}, `${name}${label}:${n} `),
  })
  const [Tally, Badge, Spare] = [counter('Tally'), counter('Badge'), counter('Spare')]
  const Shy = { name: 'Shy', state: { n: 0 }, render: ({ n }) => (n % 2 ? h('i', {}, `Shy:${n} `) : null) }
  const Panel = {
    name: 'Panel',
    state: { n: 0 },
    render: ({ n }) => h('div', {}, `Panel:${n} `, n % 3 === 1 && { tag: Tally }, n > 0 && { tag: Tally }),
  }
  const Fragile = {
    name: 'Fragile',
    state: { n: 0 },
    render({ n }, context) {
      if (context && (context.store.broken || n === 2)) throw new Error('It broke')
      return h('u', {}, `Fragile:${n} `)
    },
  }
  const Boundary = {
    name: 'Boundary',
    render: () => h('div', {}, { tag: Fragile }, { tag: Tally }),
    onError: () => h('em', {}, 'Fallback ', { tag: Spare }),
  }
  const page = (name, body) => ({
    name,
    state: { n: 0 },
    render: ({ n, params, query }, context) =>
      h('main', {}, `${name}:${n} ${JSON.stringify([params, query])} `, ...body(self.vio.getStore(), context)),
  })
  const Home = page('Home', ({ tag, first, keys, twice }, context) => [
    first && { tag: Tally },
    h(tag, {}, { tag: Tally }, { tag: Badge, key: 'k' }),
    { tag: Tally },
    h('ul', {}, ...keys.map((key) => ({ tag: Badge, key, props: { label: key } }))),
    h('ol', {}, ...keys.map((key) => h('li', { key }, { tag: Tally }))),
    h('p', {}, { tag: Badge, key: 'same' }, twice && { tag: Badge, key: 'same' }),
    context && h('div', {}, first && { tag: Shy }, { tag: Shy }),
    { tag: Panel },
  ])
  const Item = page('Item', ({ first }) => [{ tag: Boundary }, first && { tag: Panel }])
  const Admin = page('Admin', () => [{ tag: Tally }])
  const self = {
    vio: undefined,
    routes: [
      { path: '/', component: Home },
      { path: '/item/:id', component: Item },
      { path: '/admin', component: Admin, guard: ({ first }) => first },
      { path: '/old', component: Admin, guard: ({ twice }) => twice || '/item/0' },
    ],
    store: {
      state: { tag: 'div', first: false, keys: ['a', 'b'], twice: false, broken: false },
      actions: {
        put: (state, patch) => ({ ...state, ...patch }),
        fail() {
          throw new Error('It failed')
        },
      },
    },
  }
  return self
}

const patch = fc.oneof(
  fc.record({ tag: fc.constantFrom('div', 'section') }),
  fc.record({ keys: fc.shuffledSubarray(['a', 'b', 'c']) }),
  ...['first', 'twice', 'broken'].map((flag) => fc.record({ [flag]: fc.boolean() })),
)
const path = fc.constantFrom('/', '/', '/?q=1', '/item/1', '/item/2?tab=x', '/item/2', '/admin', '/old', '/nowhere')
const step = fc.oneof(
  { weight: 6, arbitrary: fc.record({ bump: fc.nat(40) }) },
  { weight: 4, arbitrary: fc.record({ put: patch }) },
  { weight: 2, arbitrary: fc.record({ go: path }) },
  { weight: 1, arbitrary: fc.record({ failedBatch: patch, of: fc.nat(40) }) },
  { weight: 1, arbitrary: fc.record({ remove: fc.nat(40) }) },
)

const idsOf = ({ id, children }) => (id ? [id, ...children.flatMap(idsOf)] : [])

function take(vio, { bump, put, go, failedBatch, of, remove }) {
  const ids = idsOf(vio.getComponentTree())
  const id = ids[(bump ?? of ?? remove) % ids.length]
  const bumped = { n: (vio.getState(id).n ?? 0) + 1 }
  const dispatch = (action, value) => ({ action: 'dispatch', payload: { action, value } })
  if (put) vio.dispatch('put', put)
  else if (go) vio.navigate(go)
  else if (!id) return
  else if (failedBatch) {
    const operations = [
      { action: 'setState', target: id, payload: bumped },
      dispatch('put', failedBatch),
      dispatch('fail'),
    ]
    expect(() => vio.batch(operations)).toThrow('It failed')
  } else if (remove === undefined) vio.setState(id, bumped)
  // Vio cannot render again where one of two equal keys was removed, or a boundary's own child.
  else if (/\/(Badge\[[abc]\]|Panel)$/.test(id)) vio.removeComponent(id)
}

const statesIn = ({ name, state, children }) => [name, JSON.stringify(state), ...children.map(statesIn).sort()].join()

describe.each(GENERATIONS)('on $generation', ({ Vio }) => {
  test('any jump shows the page as it was, and Resume is exact', () => {
    const walk = fc.property(
      fc.array(step, { minLength: 16, maxLength: 24 }),
      fc.array(fc.nat(), { minLength: 12, maxLength: 12 }),
      (steps, jumps) => {
        const config = configOf()
        const vio = makeApp(Vio, config)
        config.vio = vio
        vio.mount()
        const { call, rows, session } = inspect(vio)
        const now = () => ({
          page: document.body.textContent,
          store: vio.getStore(),
          states: statesIn(vio.getComponentTree()),
          route: vio.getRoute?.(),
        })
        const seen = steps.map((each) => {
          take(vio, each)
          return { seq: rows().at(-1).seq, was: now() }
        })
        const present = { ...now(), address: location.href, entries: history.length, rows: rows().length }
        try {
          for (const jump of jumps) {
            const { seq, was } = seen[jump % seen.length]
            call('travel.go', { seq, skipped: [] })
            expect(now()).toEqual(was)
            expect(call('app.status', {})).toMatchObject({ travel: { notes: [] }, faults: [] })
          }
          expect(call('travel.resume', {})).toEqual([])
          expect({ ...now(), address: location.href, entries: history.length, rows: rows().length }).toEqual(present)
        } finally {
          session.dispose()
        }
      },
    )
    fc.assert(walk, { seed: Number(process.env.FC_SEED ?? 1), numRuns: Number(process.env.FC_RUNS ?? 60) })
  })
})
