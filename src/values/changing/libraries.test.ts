import { computed as derive, signal } from '@preact/signals'
import { computed, effect, isReactive, reactive, ref } from '@vue/reactivity'
import dayjs from 'dayjs'
import Decimal from 'decimal.js'
import { enableMapSet, freeze, immerable, produce } from 'immer'
import { autorun, makeAutoObservable, observable, runInAction } from 'mobx'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { slotAt } from '../reading/children'
import { hiddenIn } from '../reading/hidden'
import { preview } from '../reading/preview'
import { readTree } from '../reading/tree'
import { decode } from '../saving/decode'
import { encode } from '../saving/encode'
import { Recorded } from '../testing/recorded'
import { copyText } from '../typing/copy-text'

const warn = vi.spyOn(console, 'warn')
afterEach(() => expect(warn).not.toHaveBeenCalled())

const data = () => ({ n: 1, rows: [{ id: 1 }, { id: 2 }], byId: new Map([['a', { n: 1 }]]), tags: new Set(['x']) })
const textOf = ({ n, rows, byId, tags }) =>
  [n, rows.map(({ id }) => id).join(''), [...byId].map(([key, { n }]) => key + n).join(''), [...tags].join('')].join(
    ' ',
  )
const rowsOf = (root) => readTree(root, { open: [] }).rows.map(({ label, text }) => `${label}: ${text}`)

describe.each([
  ['Vue', reactive, effect, (run) => run()],
  ['MobX', observable, autorun, runInAction],
])('%s state', (_, make, watch, inAction) => {
  function watched() {
    const model = make(data())
    const seen = { text: '' }
    watch(() => {
      seen.text = textOf(model)
    })
    return { model, seen, app: new Recorded({ model }) }
  }

  test('is listed, copied and saved as its data', () => {
    const model = make(data())
    expect(rowsOf(model).join('\n').replaceAll('Observable', '')).toBe(rowsOf(data()).join('\n'))
    expect(rowsOf(model.byId)).toEqual(['a: {n: 1}'])
    expect(copyText(model).replace(/\/\*.*?\*\/|\s/g, '')).toBe(copyText(data()).replace(/\s/g, ''))
    expect(decode(encode(model))).toEqual(data())
  })

  test('shows each change in the diff, and its subscribers follow a trip', () => {
    const { model, seen, app } = watched()
    const act = (change) => app.act(() => void inAction(change))
    expect(act(() => model.n++)).toEqual(['model.n 1 → 2'])
    expect(act(() => model.byId.get('a').n++)).toEqual(['model.byId.get("a").n 1 → 2'])
    expect(act(() => model.tags.add('y'))).toHaveLength(1)
    expect(act(() => (model.rows[0].id = 7))).toEqual(['model.rows[0].id 1 → 7'])
    act(() => model.rows.shift())
    expect([act(() => {}), app.opaque, hiddenIn(app.state, true)]).toEqual([[], false, []])

    const texts = [0, 4, 2, 5, 0].map((steps) => app.jump(steps).model === model && seen.text)
    expect(texts).toEqual(['1 12 a1 x', '2 72 a2 xy', '2 12 a2 x', '2 2 a2 xy', '1 12 a1 x'])
    app.resume()
    expect([seen.text, [...app.journal.refusals]]).toEqual(['2 2 a2 xy', []])
  })

  test('stays reactive through every kind of edit', () => {
    const { model, seen, app } = watched()
    const edits = [
      [['rows', 1, 'id'], { op: 'set', value: 3 }, '1 13 a1 x'],
      [['byId', { mapKey: 'a' }, 'n'], { op: 'set', value: 2 }, '1 13 a2 x'],
      [['byId', { mapKey: 'a' }], { op: 'rename', key: 'b' }, '1 13 b2 x'],
      [['rows'], { op: 'add', value: { id: 4 } }, '1 134 b2 x'],
      [['rows', 0], { op: 'delete' }, '1 34 b2 x'],
      [['tags', { entry: 0 }], { op: 'set', value: 'z' }, '1 34 b2 z'],
      [[], { op: 'set', value: { ...data(), n: 9 } }, '9 12 a1 x'],
    ]
    for (const [path, edit, text] of edits) {
      app.edit(['model', ...path], edit)
      expect([app.state.model === model, seen.text]).toEqual([true, text])
    }
    expect([app.jump(0).model === model, seen.text]).toEqual([true, '1 12 a1 x'])
  })

  test.each([0, 3_000])('gains no subscriber from being recorded inside an effect, with %i more values', (more) => {
    const model = make({ ...data(), more: new Array(more).fill(0) })
    const record = vi.fn(() => new Recorded({ model }).act(() => {}))
    watch(record)
    inAction(() => Object.assign(model, { n: 5, added: 1 }).rows.push({ id: 3 }) && model.byId.clear())
    expect(record).toHaveBeenCalledOnce()
  })
})

test('a MobX class is edited and travelled over, and its computed value follows', () => {
  class Timer {
    ticks = 1
    constructor() {
      makeAutoObservable(this)
    }
    get double() {
      return this.ticks * 2
    }
    tick() {
      this.ticks++
    }
  }
  const [timer, seen] = [new Timer(), []]
  autorun(() => seen.push(timer.double))
  const app = new Recorded({ timer })
  expect(app.act(() => timer.tick())).toEqual(['timer.ticks 1 → 2'])
  app.set(['timer', 'ticks'], 5)
  app.jump(0)
  app.resume()
  expect([seen, rowsOf(timer)]).toEqual([
    [2, 4, 10, 2, 10],
    ['ticks: 5', 'double: (…)'],
  ])
})

test.each([
  ['a Vue ref', () => ref(1), (box) => computed(() => box.value * 2)],
  ['a Preact signal', () => signal(1), (box) => derive(() => box.value * 2)],
  ['a MobX box', () => observable.box(1), (box) => Object.defineProperty({}, 'value', { get: () => box.get() * 2 })],
])('%s is its value, and keeps its subscribers', (_, make, doubled) => {
  const box = make()
  const double = doubled(box)
  const app = new Recorded({ box, double })
  expect([double.value, rowsOf(box)[0]]).toEqual([2, 'value: 1'])
  expect(app.set(['box'], 4)).toEqual(['box.value 1 → 4'])
  expect([double.value, app.jump(0).double.value, app.resume().double.value]).toEqual([8, 2, 8])
})

test('an object in a Vue ref is edited through its proxy', () => {
  const user = ref({ address: { city: 'Oslo' } })
  const city = computed(() => user.value.address.city)
  expect(city.value).toBe('Oslo')
  new Recorded({ user }).set(['user', 'value', 'address', 'city'], 'Lima')
  expect([city.value, isReactive(user.value.address)]).toEqual(['Lima', true])
})

test("Immer's frozen state is copied, with the classes that ask for it", () => {
  enableMapSet()
  class Todo {
    static [immerable] = true
    done = false
  }
  const base = freeze({ todos: [new Todo()], byId: new Map([['a', 1]]) }, true)
  const app = new Recorded({ base })
  const next = produce(base, (draft) => void draft.byId.set('a', 2))
  expect(app.act(() => ({ base: next }))).toEqual(['base.byId.get("a") 1 → 2'])
  app.set(['base', 'todos', 0, 'done'], true)
  app.set(['base', 'byId', { mapKey: 'a' }], 3)
  const later = produce(app.state.base, (draft) => void draft.byId.set('b', 4))
  expect([later.todos[0] instanceof Todo, later.todos[0].done, [...later.byId.values()]]).toEqual([true, true, [3, 4]])
  expect([base.todos[0].done, app.jump(0).base.todos[0].done, app.jump(0).base.byId.get('a')]).toEqual([
    false,
    false,
    1,
  ])
})

test.each([
  ['decimal.js', new Decimal('19.99'), (it) => it.plus(1), '19.99'],
  ['dayjs', dayjs(0), (it) => it.add(1, 'day'), 'Thu, 01 Jan 1970 00:00:00 GMT'],
])('a value of %s has a row for its own text, and comes back itself', (_, first, step, text) => {
  expect(rowsOf(first).at(-1)).toBe('toString(): (…)')
  expect(slotAt(first, 'toString()').getter()).toBe(text)
  const [app, second] = [new Recorded({ it: first }), step(first)]
  const shown = preview(second)
  expect(app.act(() => ({ it: second }))).not.toEqual([])
  expect([app.jump(0).it === first, preview(second), hiddenIn(app.state, false)]).toEqual([true, shown, []])
})
