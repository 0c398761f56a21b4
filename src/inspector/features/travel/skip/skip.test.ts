// @vitest-environment happy-dom
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { SEEDED } from '../../../../values/testing/arbitraries'
import { GENERATIONS, inspect, makeApp } from '../../../testing'

const withItem = (state, item) => ({ ...state, items: [...state.items, item] })
const change = (state, id, patch) => ({
  ...state,
  items: state.items.map((item) => (item.id === id ? { ...item, ...patch } : item)),
})
const COMMON = {
  put: (state, patch) => ({ ...state, ...patch }),
  pin: (state, id) => change(state, id, { pinned: true }),
  remove: (state, id) => ({ ...state, items: state.items.filter((item) => item.id !== id) }),
}

describe.each(GENERATIONS)('on $generation', ({ Vio }) => {
  function start(actions, state = {}) {
    const vio = makeApp(Vio, {
      routes: [{ path: '/', component: { name: 'Page', render: () => ({ tag: 'p' }) } }],
      store: { state: { items: [], ...state }, actions: { ...COMMON, ...actions }, freeze: !('mutable' in state) },
    })
    vio.mount()
    const { call, rows } = inspect(vio)
    return {
      call,
      store: () => vio.getStore(),
      run(action, payload) {
        vio.dispatch(action, payload)
        return rows().findLast(({ kind }) => kind === 'store').seq
      },
      /** Returns the events that are marked. */
      skip(...skipped) {
        call('travel.go', { seq: null, skipped })
        return call('app.status', {}).travel.asRecorded
      },
    }
  }

  test('an action that only adds an item keeps its id, and its counter does not move', () => {
    let last = 100
    const { run, skip, store, call } = start({
      add: (state, text) => ({ ...state, items: [...state.items, { id: ++last, text }] }),
    })
    const [milk, eggs, tea] = ['milk', 'eggs', 'tea'].map((text) => run('add', text))
    run('pin', 103)
    run('pin', 101)
    const present = store()
    expect(skip(milk)).toEqual([eggs, tea])
    expect(store().items).toEqual([
      { id: 102, text: 'eggs' },
      { id: 103, text: 'tea', pinned: true },
    ])
    expect(skip(milk, tea)).toEqual([eggs])
    expect(store().items).toEqual([{ id: 102, text: 'eggs' }])
    call('travel.resume', {})
    expect([store(), last]).toEqual([present, 103])
  })

  test.each([{}, { mutable: true }])('says so when a later action overwrites the skipped change: %o', (state) => {
    const { run, skip, call } = start({}, state)
    const notes = () => call('app.status', {}).travel.notes
    run('put', { items: [{ id: 1 }] })
    const pin = run('pin', 1)
    skip(pin)
    expect(notes()).toEqual([])
    call('travel.resume', {})
    run('put', { items: [{ id: 1, pinned: true }] })
    skip(pin)
    expect(notes()).toEqual([expect.stringContaining('Skipping makes no difference')])
    skip()
    expect(notes()).toEqual([])
  })

  test('does not call a skip idle that changes only a class instance in place', () => {
    class Tally {
      n = 0
    }
    const bump = (state) => {
      state.tally.n++
      return { ...state }
    }
    const { run, skip, call, store } = start({ bump }, { mutable: true, tally: new Tally() })
    skip(run('bump'))
    expect([store().tally.n, call('app.status', {}).travel.notes]).toEqual([0, []])
  })

  let counter = 0
  test.each([
    ['a counter', () => ++counter],
    ['chance', () => Math.random()],
    ['crypto', () => crypto.randomUUID()],
    ['the clock', () => `${Date.now()}-${performance.now()}`],
    ['the length', (state) => state.items.length + 1],
    ['the largest id', (state) => Math.max(0, ...state.items.map(({ id }) => id)) + 1],
    ['a counter in the store', (state) => state.nextId],
  ])('ids from %s, times and random values are kept, and what depends on the store is recomputed', (_, makeId) => {
    const add = (state, text) => ({
      ...withItem(state, { id: makeId(state), text, at: new Date(), hue: Math.random(), place: state.items.length }),
      nextId: state.nextId + 1,
      count: state.count + 1,
    })
    const { run, skip, store } = start({ add }, { nextId: 1, count: 0 })
    const [milk, ...later] = ['milk', 'eggs', 'tea'].map((text) => run('add', text))
    run('pin', store().items[2].id)
    const [, eggs, tea] = store().items
    expect(skip(milk)).toEqual(later)
    expect(store().count).toBe(2)
    expect(store().items).toEqual([
      { ...eggs, place: 0 },
      { ...tea, place: 1, pinned: true },
    ])
  })

  test('a counter in the store stays ahead of the ids that were kept', () => {
    const add = (state, text) => ({ ...withItem(state, { id: state.nextId, text }), nextId: state.nextId + 1 })
    const { run, skip, store, call } = start({ add }, { nextId: 1, users: [{ id: 2 }] })
    skip(['milk', 'eggs'].map((text) => run('add', text))[0])
    call('travel.keep', {})
    run('add', 'tea')
    expect(store().items.map(({ id }) => id)).toEqual([2, 3])
  })

  test('pure actions are recomputed and not marked, and an id that refers to something is not kept', () => {
    const actions = {
      add: (state, n) => ({ ...state, total: state.total + n }),
      double: (state) => ({ ...state, total: state.total * 2 }),
      buy: (state) => withItem(state, { id: state.chosen, price: state.total }),
    }
    const { run, skip, store } = start(actions, { total: 1, chosen: 'a', products: [{ id: 'a' }, { id: 'b' }] })
    const skipped = [run('add', 10), run('put', { chosen: 'b' })]
    run('double')
    run('buy')
    expect(skip(...skipped)).toEqual([])
    expect(store().items).toEqual([{ id: 'a', price: 2 }])
  })

  test('an impure action still decides for itself whether to add', () => {
    let last = 0
    const add = (state, text) =>
      state.items.some((item) => item.text === text)
        ? state
        : { ...state, items: [...state.items, { id: ++last, text }] }
    const { run, skip, store } = start({ add })
    run('add', 'milk')
    const removal = run('remove', 1)
    run('add', 'milk')
    run('add', 'tea')
    skip(removal)
    expect(store().items).toEqual([
      { id: 1, text: 'milk' },
      { id: 3, text: 'tea' },
    ])
  })

  test('a stamp follows its item, and a random amount is added to the new total', () => {
    const actions = {
      add: (state, id) => ({ ...state, items: [{ id }, ...state.items] }),
      touch: (state, id) => change(state, id, { stamp: crypto.randomUUID() }),
      roll(state) {
        const die = 1 + Math.floor(Math.random() * 6)
        return { ...state, total: state.total + die, dice: [...state.dice, die] }
      },
    }
    const { run, skip, store } = start(actions, { total: 0, dice: [] })
    run('add', 'a')
    const skipped = [run('add', 'b'), run('roll')]
    for (const id of ['a', 'b']) run('touch', id)
    for (let rolls = 0; rolls < 30; rolls++) run('roll')
    const { items, total, dice } = store()
    skip(...skipped)
    expect(store()).toEqual({ items: [items[1]], total: total - dice[0], dice: dice.slice(1) })
  })

  test('a table by id, a Map, a Set and a list without ids keep their new keys and values', () => {
    const add = (state, text) => {
      const id = crypto.randomUUID()
      return {
        byId: { ...state.byId, [id]: { text } },
        map: new Map(state.map).set(id, state.map.size),
        set: new Set(state.set).add(id),
        items: [{ mark: id, nth: state.items.length }, ...state.items],
      }
    }
    const { run, skip, store } = start({ add }, { byId: {}, map: new Map(), set: new Set() })
    const [milk] = ['milk', 'eggs', 'tea'].map((text) => run('add', text))
    const [, eggs, tea] = store().set
    skip(milk)
    expect(store()).toEqual({
      byId: { [eggs]: { text: 'eggs' }, [tea]: { text: 'tea' } },
      map: new Map([eggs, tea].map((id, at) => [id, at])),
      set: new Set([eggs, tea]),
      items: [
        { mark: tea, nth: 1 },
        { mark: eggs, nth: 0 },
      ],
    })
  })

  test('a shuffle keeps its order', () => {
    const shuffle = (state) => ({ ...state, items: state.items.toSorted(() => Math.random() - 0.5) })
    const { run, skip, store } = start({ add: (state, id) => withItem(state, { id }), shuffle })
    const [first] = [...'abcdefghijkl'].map((id) => run('add', id))
    run('shuffle')
    const rest = store().items.filter(({ id }) => id !== 'a')
    skip(first)
    expect(store().items).toEqual(rest)
  })

  test('instances that are made and changed in place keep their ids, and Resume puts them back', () => {
    let last = 0
    class Item {
      id = ++last
      hits = 0
    }
    const actions = {
      add(state) {
        state.items.push(Object.assign(new Item(), { place: state.items.length }))
        return { ...state }
      },
      hit(state, id) {
        state.items.find((item) => item.id === id).hits++
        return { ...state }
      },
    }
    const { run, skip, store, call } = start(actions, { mutable: true })
    const [first] = [run('add'), run('add'), run('hit', 2), run('hit', 2)]
    const read = () => store().items.map((item) => [item instanceof Item, item.id, item.place, item.hits])
    const present = read()
    skip(first)
    expect(read()).toEqual([[true, 2, 0, 2]])
    call('travel.resume', {})
    expect(read()).toEqual(present)
  })

  test('an edit follows its item by id, and is a conflict if that item is not there', () => {
    const { run, skip, store, call } = start({ add: (state, id) => withItem(state, { id, text: id }) })
    const [a, b] = [run('add', 'a'), run('add', 'b'), run('add', 'c')]
    const [source, path] = [{ kind: 'store' }, ['items', 1, 'text']]
    const { rows } = call('values.read', { source, open: [], filter: 'text' })
    const { stamp } = rows.filter(({ step }) => step === 'text')[1]
    call('values.edit', { source, path, stamp, edit: { op: 'set', value: 'B' } })
    const present = store()
    expect(() => skip(b)).toThrow(/without event \d+: it changes store.items\[id b\], which is then not there/)
    expect([store(), call('app.status', {}).travel]).toEqual([present, null])
    skip(a)
    expect(store().items.map(({ text }) => text)).toEqual(['B', 'c'])
  })

  test('any history gives what it would have, had each action been handed its id and its stamp', () => {
    let [last, given] = [0, undefined]
    const next = () => given ?? ++last
    const actions = {
      append: (state) => ({ ...state, items: [...state.items, { id: next() }] }),
      prepend: (state) => ({ ...state, items: [{ id: next() }, ...state.items] }),
      tally: (state) => ({ ...withItem(state, { id: next(), nth: state.items.length }), total: state.total + 1 }),
      stamp: (state, id) => change(state, id, { stamp: next() }),
      reverse: (state) => ({ ...state, items: state.items.toReversed(), total: state.total * 2 }),
      pin: COMMON.pin,
      remove: COMMON.remove,
    }
    const { run, skip, store, call } = start(actions, { total: 0 })
    const step = fc.tuple(fc.constantFrom(...Object.keys(actions)), fc.nat(), fc.boolean())
    const property = fc.property(fc.array(step, { minLength: 1, maxLength: 10 }), (steps) => {
      call('history.clear', {})
      let expected = { items: [{ id: next() }], total: 0 }
      run('put', expected)
      const skipped = steps.flatMap(([name, pick, isSkipped], at) => {
        const { items } = store()
        const id = items[pick % items.length]?.id
        const seq = run(name, id)
        if (isSkipped || at === 0) return seq
        given = last
        expected = actions[name](expected, id)
        given = undefined
        return []
      })
      skip(...skipped)
      expect(store()).toEqual(expected)
    })
    fc.assert(property, SEEDED)
  })

  test('other true conflicts are named', () => {
    const actions = {
      add: (state) => withItem(state, { id: Math.max(0, ...state.items.map(({ id }) => id)) + 1 }),
      need: (state, id) => ({ ...state, found: state.items.find((item) => item.id === id).id }),
      mix: (state) => ({ ...state, code: `${state.code}${Math.random()}` }),
    }
    const { run, skip } = start(actions, { code: '' })
    const [first, , removal] = [run('add'), run('need', 1), run('remove', 1), run('add')]
    const put = run('put', { code: 'x' })
    run('mix')
    expect(() => skip(first)).toThrow(/\(need\) cannot be recomputed.*undefined/)
    expect(() => skip(removal)).toThrow(/\(add\).*the id 1 to store.items, which then has one with that id/)
    expect(() => skip(put)).toThrow(/\(mix\).*store.code cannot be repeated/)
  })
})
