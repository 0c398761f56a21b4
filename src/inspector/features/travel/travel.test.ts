// @vitest-environment happy-dom
import { describe, expect, test } from 'vitest'
import { encode } from '../../../values/saving/encode'
import { GENERATIONS, inspect, makeApp } from '../../testing'

const h = (tag, props = {}, ...children) => ({ tag, props, children })
const page = (name, body = () => []) => ({
  name,
  state: { n: 0 },
  render: (state, context) => h('main', {}, `${name}:${state.n} `, ...body(context?.store, state)),
})
const Tally = { name: 'Tally', state: { n: 0 }, render: ({ n }) => h('b', {}, `Tally:${n}`) }
const text = () => document.body.textContent.trim()
const breaks = () => {
  throw new Error('It broke')
}

function start(Vio, routes, state = {}, before = () => {}) {
  const vio = makeApp(Vio, {
    routes: Object.entries(routes).map(([path, route]) =>
      route.render ? { path, component: route } : { path, ...route },
    ),
    store: { state, actions: { put: (now, patch) => ({ ...now, ...patch }) } },
  })
  vio.mount()
  const find = (tree, name) =>
    tree.name === name ? tree : tree.children.map((child) => find(child, name)).find(Boolean)
  const idOf = (name) => find(vio.getComponentTree(), name).id
  const set = (name, n) => vio.setState(idOf(name), { n })
  before({ vio, set })
  const inspected = inspect(vio)
  const { call, rows } = inspected
  return {
    ...inspected,
    vio,
    idOf,
    set,
    last: () => rows().at(-1).seq,
    jump(seq) {
      call('travel.go', { seq, skipped: [] })
      return call('app.status', {}).travel.notes
    },
    tree: (selected = null) => call('components.list', { from: 0, count: 99, collapsed: [], selected, query: '' }),
  }
}

describe.each(GENERATIONS)('on $generation', ({ Vio }) => {
  test('Resume returns to a page whose guard would now refuse', () => {
    let open = true
    const { vio, set, last, jump, call } = start(Vio, {
      '/': page('Home'),
      '/gate': { component: page('Gate'), guard: () => open },
      '*': page('Closed'),
    })
    const home = last()
    vio.navigate('/gate')
    set('Gate', 4)
    open = false
    jump(home)
    expect(call('travel.resume', {})).toEqual([])
    expect(text()).toBe('Gate:4')
    vio.navigate('/gate?again')
    expect(text()).toBe('Closed:0')
  })

  test('Resume returns to a page that a failed render left stale', () => {
    let store = () => ({})
    const { vio, set, last, jump, call, idOf } = start(Vio, {
      '/': page('Home'),
      '/risky': page('Risky', () => (store().broken ? breaks() : [])),
    })
    store = () => vio.getStore()
    const home = last()
    vio.navigate('/risky')
    set('Risky', 4)
    expect(() => vio.dispatch('put', { broken: true })).toThrow('It broke')
    jump(home)
    expect(call('travel.resume', {})).toEqual([expect.stringContaining('A render threw')])
    expect([text(), vio.getState(idOf('Risky')), vio.getStore()]).toEqual(['Risky:4', { n: 4 }, { broken: true }])
  })
})

describe.each(GENERATIONS.filter(({ generation }) => generation === 'nested'))('on $generation', ({ Vio }) => {
  const Wrapped = page('Page', ({ tag }) => [h(tag, {}, { tag: Tally })])

  test('a component is followed through a new id, by all that keeps hold of one', () => {
    const { vio, set, idOf, call, tree, rows } = start(Vio, { '/': Wrapped }, { tag: 'div' })
    const { id, place } = tree().rows[1]
    const at = { source: { kind: 'state', id: place }, path: ['n'] }
    set('Tally', 1)
    vio.dispatch('put', { tag: 'section' })
    call('values.edit', {
      ...at,
      stamp: call('values.read', { source: at.source, open: [], filter: '' }).rows[0].stamp,
      edit: { op: 'set', value: 7 },
    })
    const edited = rows().at(-1).seq
    expect(idOf('Tally')).not.toBe(id)
    expect(tree(place).selected.id).toBe(idOf('Tally'))
    expect(call('values.peek', { places: [at] })).toEqual(['7'])
    expect(call('history.changesTo', at).changes.map(({ after }) => after)).toEqual(['7', '0', null, '1', '0'])
    vio.dispatch('put', { tag: 'div' })
    set('Tally', 7)
    call('history.undo', { seq: edited })
    expect(text()).toBe('Page:0 Tally:0')
  })

  test('two definitions with one name are two components', () => {
    const other = { ...Tally, render: () => h('i') }
    const { vio, call, tree } = start(Vio, { '/': page('Page', ({ swap }) => [{ tag: swap ? other : Tally }]) })
    const source = { kind: 'state', id: tree().rows[1].place }
    vio.dispatch('put', { swap: true })
    expect(call('values.peek', { places: [{ source, path: ['n'] }] })).toEqual([null])
  })

  test('events from before the inspector came, and states saved under ids, find their components', () => {
    const { rows, jump, call } = start(Vio, { '/': Wrapped }, { tag: 'div' }, ({ vio, set }) => {
      for (const [n, tag] of [
        [1, 'section'],
        [2, 'div'],
        [3, 'section'],
      ]) {
        set('Tally', n)
        vio.dispatch('put', { tag })
      }
    })
    const sets = rows().filter(({ kind }) => kind === 'state')
    for (const at of [1, 0, 2]) expect([jump(sets[at].seq), text()]).toEqual([[], `Page:0 Tally:${at + 1}`])
    const saved = { store: encode({ tag: 'div' }), components: [['Page/Tally.1', encode({ n: 9 })]], route: '/' }
    expect(call('travel.load', saved)).toEqual([])
    expect(text()).toBe('Page:0 Tally:9')
  })

  test('a route whose first render threw leaves the tree with it', () => {
    const { vio, tree, set, last, jump } = start(Vio, {
      '/': page('Home'),
      '/bad': page('Bad', () => [{ tag: Tally }, { tag: page('Worse', breaks) }]),
    })
    const names = () => tree().rows.map(({ name }) => name)
    expect(() => vio.navigate('/bad')).toThrow('It broke')
    expect(names()).toEqual(['Bad', 'Tally', 'Worse'])
    vio.navigate('/')
    expect(names()).toEqual(['Home'])
    set('Home', 1)
    const one = last()
    set('Home', 2)
    expect([jump(one), text()]).toEqual([[], 'Home:1'])
    vio.navigate('/nowhere')
    expect(names()).toEqual([])
  })

  test('the query stays in the history when a listener dispatches during the navigation', () => {
    const { vio, last, jump } = start(Vio, { '/': page('Home'), '/list': page('List') })
    vio.on('route:change', ({ payload }) => vio.dispatch('put', { at: payload.to }))
    const seqs = ['/list?page=2', '/list?page=3', '/'].map((path) => {
      vio.navigate(path)
      return last()
    })
    for (const at of [0, 1]) {
      jump(seqs[at])
      expect(vio.getRoute().query).toEqual({ page: String(at + 2) })
    }
  })

  test('a navigation to nowhere during a trip unmounts the present in the history', () => {
    const { vio, set, last, jump, rows } = start(Vio, { '/': page('Home'), '/b': Wrapped }, { tag: 'p' })
    const home = last()
    vio.navigate('/b')
    set('Tally', 5)
    const five = last()
    jump(home)
    vio.navigate('/nowhere')
    expect(
      rows()
        .slice(-3)
        .map(({ type, label }) => `${type} ${label}`),
    ).toEqual(['component:unmount Page/Tally', 'component:unmount Page', 'route:notfound No route matches /nowhere'])
    expect([jump(five), text()]).toEqual([[], 'Page:0 Tally:5'])
  })

  test('a navigation during a trip keeps the state of a page that stays', () => {
    const { vio, set, last, jump } = start(Vio, { '/': page('Home'), '/item/:id': page('Item') })
    const home = last()
    vio.navigate('/item/1')
    set('Item', 5)
    jump(home)
    vio.navigate('/item/2')
    expect([text(), location.hash]).toEqual(['Item:5', '#/item/2'])
  })

  test('a boundary shows its fallback as its output, until it recovers', () => {
    const Risky = page('Risky', ({ broken }) => (broken ? breaks() : []))
    const Safe = { ...page('Safe', () => [{ tag: Risky }]), onError: () => h('em', { class: 'sorry' }, 'Sorry') }
    const { vio, call } = start(Vio, { '/': Safe })
    const output = (path) => call('values.text', { source: { kind: 'output', id: 'Safe' }, path, purpose: 'copy' })
    vio.dispatch('put', { broken: true })
    expect(JSON.parse(output([]))).toEqual(h('em', { class: 'sorry' }, 'Sorry'))
    vio.dispatch('put', { broken: false })
    expect(output(['tag'])).toContain('main')
  })

  test('a blocked tag is put down to its component', () => {
    const { vio, rows } = start(Vio, { '/': page('Home', ({ evil }) => [evil && h('script')]) })
    vio.dispatch('put', { evil: true })
    expect(rows().at(-1)).toMatchObject({ type: 'security:blocked', slot: 'Home' })
  })
})
