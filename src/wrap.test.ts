import { expect, test } from 'vitest'
import { shadowMethod, undoAll, unwrapped, wrapMethod } from './wrap'

const make = () => ({
  base: 'x',
  join(a, b) {
    return this.base + a + b
  },
})
const tagged = (tag) => (original, self, args) => tag + Reflect.apply(original, self, args)

test('a wrapper passes on this and the arguments, and looks like the method', () => {
  const owner = make()
  const before = Object.getOwnPropertyDescriptor(owner, 'join')
  const undo = wrapMethod(owner, 'join', tagged('A'))
  expect([owner.join(1, 2), owner.join.name, owner.join.length]).toEqual(['Ax12', 'join', 2])
  expect(unwrapped(owner.join)).toBe(before.value)
  undo()
  expect(Object.getOwnPropertyDescriptor(owner, 'join')).toEqual(before)
})

test.each([
  [0, 'Bx12'],
  [1, 'Ax12'],
])('two wrappers can end in any order, starting with %i', (first, between) => {
  const owner = make()
  const { join } = owner
  const undos = ['A', 'B'].map((tag) => wrapMethod(owner, 'join', tagged(tag)))
  undos[first]()
  expect(owner.join(1, 2)).toBe(between)
  undoAll(undos)()
  expect(owner.join).toBe(join)
})

test("undoing leaves the page's own later wrapper in place, and goes idle beneath it", () => {
  const owner = make()
  const undo = wrapMethod(owner, 'join', tagged('A'))
  const ours = owner.join
  owner.join = (...args) => `P${ours.apply(owner, args)}`
  undo()
  expect(owner.join(1, 2)).toBe('Px12')
})

test('declines what cannot be replaced, and runs no getter', () => {
  const lazy = Object.defineProperty({}, 'join', { get: () => expect.unreachable() })
  for (const owner of [Object.freeze(make()), Object.create(make()), lazy]) {
    expect(wrapMethod(owner, 'join', tagged('A'))).toBeUndefined()
  }
})

test('a shadow is hidden, and leaves nothing behind', () => {
  const owner = Object.create(make())
  const undo = shadowMethod(owner, 'join', () => 'shadow')
  expect([owner.join(), Object.keys(owner)]).toEqual(['shadow', []])
  undo()
  expect(Reflect.ownKeys(owner)).toEqual([])
})
