import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { hiddenIn } from '../reading/hidden'
import { anyState, Point, SEEDED } from '../testing/arbitraries'
import { anyMove, makeMove } from '../testing/moves'
import { Recorded } from '../testing/recorded'
import { graphShape, shape } from '../testing/shape'
import { applyEdit } from './edit'
import { Journal } from './journal'
import { RehearsalGuard } from './rehearsal-guard'

const rates = new WeakMap()
class Compiled {
  qty = 1
  constructor(rate = 5) {
    rates.set(this, rate)
  }
  total() {
    return this.qty * rates.get(this).valueOf()
  }
}
class Private {
  #rate = 5
  qty = 1
  total() {
    return this.qty * this.#rate
  }
  raise() {
    this.#rate++
  }
}
class Arrow {
  qty = 1
  total = () => this.qty * 5
}
function closure() {
  const cart = { qty: 1, total: () => cart.qty * 5 }
  return cart
}
function spied(writes = []) {
  const set = (target, key, value) => writes.push(key) > 0 && Reflect.set(target, key, value)
  return new Proxy({ qty: 1 }, { set })
}

describe.each([
  ['private fields compiled to a WeakMap', () => new Compiled()],
  ['private fields', () => new Private()],
  ['arrow methods', () => new Arrow()],
  ['methods that close over it', closure],
])('an object with %s', (_, make) => {
  test('is edited, taken back and travelled over as itself', () => {
    const [cart, journal] = [make(), new Journal()]
    const app = new Recorded({ carts: [cart] })
    const { carts } = app.state
    expect(app.set(['carts', 0, 'qty'], 4, journal)).toEqual(['carts[0].qty 1 → 4'])
    expect([app.state.carts[0] === cart, app.state.carts === carts, cart.total()]).toEqual([true, false, 20])

    expect([app.look(0).carts[0].qty, cart.qty]).toEqual([1, 4])
    expect(app.jump(0).carts[0].total()).toBe(5)
    expect(app.resume().carts[0].total()).toBe(20)
    journal.rollBack()
    expect(cart.total()).toBe(5)
  })

  test('comes back itself where another took its place', () => {
    const [first, second] = [make(), Object.assign(make(), { qty: 3 })]
    const app = new Recorded({ cart: first })
    expect(app.act(() => ({ cart: second }))).toContain('cart.qty 1 → 3')
    expect([app.jump(0).cart === first, second.qty]).toEqual([true, 3])
  })

  test('is never said to be unchanged', () => {
    const app = new Recorded({ cart: make() })
    expect([app.act(() => {}), app.opaque, hiddenIn(app.state, true)]).toEqual([[], true, [['cart']]])
  })
})

test('an instance that only looks the same is a change, in a list too', () => {
  const app = new Recorded({ one: new Compiled(2), list: [new Compiled(2)] })
  expect(app.act(() => ({ one: new Compiled(3), list: [new Compiled(3), 0] }))).toHaveLength(2)
  const { one, list } = app.jump(0)
  expect([one.total(), list[0].total()]).toEqual([2, 2])
})

test('a list that a method closes over is changed where it stands', () => {
  const items = [{ n: 1 }]
  const app = new Recorded({ bag: { items, sum: () => items.reduce((sum, { n }) => sum + n, 0) } })
  app.set(['bag', 'items', 0, 'n'], 2)
  app.edit(['bag', 'items'], { op: 'add', value: { n: 5 } })
  expect([app.state.bag.sum(), app.jump(1).bag.sum(), app.jump(0).bag.sum(), app.resume().bag.sum()]).toEqual([
    7, 2, 1, 7,
  ])
})

test('going back leaves alone a shared object that an instance was given', () => {
  const home = { city: 'Lima' }
  const app = new Recorded({ order: Object.assign(new Point(), { x: { city: 'Oslo' } }) })
  app.act(({ order }) => void Object.assign(order, { x: home }))
  expect([app.jump(0).order.x.city, home.city]).toEqual(['Oslo', 'Lima'])
})

test('a hand-written Proxy stays in place and hears of the edit', () => {
  const writes = []
  const cart = spied(writes)
  const app = new Recorded({ cart })
  app.set(['cart', 'qty'], 4)
  expect([app.state.cart === cart, app.jump(0).cart === cart, cart.qty, writes]).toEqual([
    true,
    true,
    1,
    ['qty', 'qty'],
  ])
})

test('asking what an object is creates no key in it', () => {
  const groups = {}
  const app = new Recorded({ groups: new Proxy(groups, { get: (target, key) => (target[key] ??= []) }) })
  app.edit(['groups'], { op: 'add', key: 'a', value: [1] })
  expect(groups).toEqual({ a: [1] })
})

test('an edit that an object refuses names the cause and changes nothing', () => {
  const [open, frozen] = [closure(), Object.freeze(new Arrow())]
  const set = (path, value) => () => applyEdit({ open, frozen, deaf, tagged }, path, { op: 'set', value })
  const deaf = new Proxy({ qty: 1 }, { set: () => true })
  const tagged = Object.assign(new Point(), { [Symbol('tag')]: 1 })
  expect(set(['frozen', 'qty'], 2)).toThrow(/Arrow is frozen/)
  expect(set(['deaf', 'qty'], 2)).toThrow(/read-only/)
  expect(set(['tagged', { symbol: 0 }], 2)).toThrow(/internal to its object/)
  expect(set([], { open: { ...open, total: 0, qty: 2 }, frozen, deaf: { qty: 2 }, tagged })).toThrow(/read-only/)
  expect(open.total()).toBe(5)
})

test('what the app does to an object during a trip is kept, and the rest is put back', () => {
  const app = new Recorded({ point: Object.assign(new Point(), { log: ['a'] }) })
  app.act(({ point }) => void Object.assign(point, { x: 1 }).log.push('b'))
  const { point } = app.jump(0)
  point.y = 9
  point.log.push('c')
  expect({ ...app.resume().point }).toEqual({ x: 1, y: 9, log: ['a', 'b', 'c'] })
})

test('an edit is overtaken only by a change to what it wrote', () => {
  const [point, journal] = [new Point(), new Journal()]
  applyEdit({ point }, ['point', 'x'], { op: 'set', value: 1 }, journal)
  journal.settle()
  point.y = 2
  expect(journal.isOvertaken).toBe(false)
  point.x = 3
  expect(journal.isOvertaken).toBe(true)
})

test('every past of an instance can be shown, and the present comes back exactly', () => {
  const property = fc.property(anyState, fc.array(anyMove, { maxLength: 8 }), (start, moves) => {
    const model = Object.assign(new Point(), structuredClone(start))
    const app = new Recorded({ model })
    const pasts = moves.map((move) => {
      const was = shape(app.state)
      app.act(() => ({ model: makeMove(app.state.model, structuredClone(move)) }))
      return was
    })
    const [present, keys] = [graphShape(app.state), Object.keys(app.state.model)]
    for (const [steps, was] of pasts.entries()) expect(shape(app.jump(steps))).toEqual(was)
    expect([graphShape(app.resume()), Object.keys(app.state.model)]).toEqual([present, keys])
  })
  fc.assert(property, SEEDED)
})

test('an instance in a cycle is travelled over', () => {
  const parent = new Point()
  parent.x = [{ n: 1, parent }]
  const app = new Recorded({ parent })
  app.set(['parent', 'x', 0, 'n'], 2)
  const [child] = app.jump(0).parent.x
  expect([child.n, child.parent === parent, app.resume().parent.x[0].n]).toEqual([1, true, 2])
})

test('names the objects that plainly hide state, and not those that only might', () => {
  const state = { a: new Compiled(), rows: [new Private()], cache: new WeakMap(), api: { read() {} }, b: new Arrow() }
  expect(hiddenIn(state, false)).toEqual([['a'], ['cache'], ['api'], ['rows', 0]])
})

test('a rehearsal leaves no trace, and may not touch private fields', () => {
  const [guard, arrow, vault, { raise }] = [new RehearsalGuard(), new Arrow(), new Private(), Private.prototype]
  guard.cover(Object.freeze({ arrow, vault }))
  arrow.qty = vault.qty = 7
  expect(() => vault.raise()).toThrow(/uses Private.raise/)
  expect(new Private().total()).toBe(5)
  guard.end()
  expect([arrow.total(), vault.total(), Private.prototype.raise]).toEqual([5, 5, raise])
})
