import { expect, test } from 'vitest'
import { copyOfArray } from './copy'

const { freeze } = Object

test('the copy of a frozen array holds the same items and can be changed', () => {
  const rows = freeze([{ id: 1 }, undefined, 0])
  for (const list of [rows, freeze(rows.filter(Boolean))]) {
    const copy = copyOfArray(list)
    expect(copy).toStrictEqual([...list])
    expect(copy[0]).toBe(list[0])
    expect(Object.isExtensible(copy)).toBe(true)
  }
})

test('it keeps holes and the class', () => {
  class Rows extends Array {}
  expect(Object.keys(copyOfArray(freeze(Object.assign(new Array(3), { 1: 'a' }))))).toEqual(['1'])
  expect(copyOfArray(freeze(Rows.of(1, 2)))).toStrictEqual(Rows.of(1, 2))
})

test("it does not go by the array's own iterator", () => {
  const list = Object.assign([1, 2], { [Symbol.iterator]: () => [9].values() })
  expect(copyOfArray(freeze(list))).toEqual([1, 2])
})
