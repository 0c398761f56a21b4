import { runInNewContext } from 'node:vm'
import { expect, test } from 'vitest'
import { Point } from '../testing/arbitraries'
import { answersEveryKey, counting, foreignWindow, nested, revokedProxy, unlistable } from '../testing/hostile'
import { kindOf } from './kind'
import { clip, preview } from './preview'

class Vault {
  #pin = 1
  pin() {
    return this.#pin
  }
}

test.each([
  ['undefined', 'undefined', () => undefined],
  ['NaN', 'number', () => Number.NaN],
  ['-0', 'number', () => -0],
  ['-Infinity', 'number', () => -1 / 0],
  ['12n', 'bigint', () => 12n],
  ['Symbol(id)', 'symbol', () => Symbol('id')],
  ['"<b>\\"hi\\"</b>"', 'string', () => '<b>"hi"</b>'],
  ['2026-01-02T00:00:00.000Z', 'date', () => new Date('2026-01-02')],
  ['Invalid Date', 'date', () => new Date(Number.NaN)],
  ['/a+/gi', 'regexp', () => /a+/gi],
  ['Map(1) {"a" => 1}', 'map', () => new Map([['a', 1]])],
  ['Set(2) {1, "1"}', 'set', () => new Set([1, '1'])],
  ['TypeError: bad', 'error', () => new TypeError('bad')],
  ['AbortError: stopped', 'error', () => new DOMException('stopped', 'AbortError')],
  ['Uint8Array(2) [1, 2]', 'typed', () => Uint8Array.of(1, 2)],
  ['Promise', 'opaque', () => Promise.resolve()],
  ['WeakMap', 'opaque', () => new WeakMap()],
  ['Vault {}', 'instance', () => new Vault()],
  ['ƒ save()', 'function', () => function save() {}],
  ['Point {x: 0, y: 0}', 'instance', () => new Point()],
  ['{a: 1}', 'object', () => Object.assign(Object.create(null), { a: 1 })],
  ['(2) [empty, empty]', 'array', () => new Array(2)],
  ['Map(1) {1 => 2}', 'map', () => runInNewContext('new Map([[1, 2]])')],
  ['{b: 2}', 'object', () => runInNewContext('({ b: 2 })')],
  ['Window (cross-origin)', 'window', foreignWindow],
  ['Proxy (revoked or unreadable)', 'unreadable', revokedProxy],
  ['{…}', 'object', unlistable],
  ['{}', 'object', answersEveryKey],
  ['{next: {…}}', 'object', () => nested(10_000)],
  ['(1000000) [0, 0, 0, 0, 0, …]', 'array', () => new Array(1e6).fill(0)],
])('shows %s as a %s', (text, kind, make) => {
  expect([preview(make()), kindOf(make())]).toEqual([text, kind])
})

test('runs no getter, nor a toString, toJSON or message of the app', () => {
  const { value, runs } = counting()
  const spy = () => value.lazy
  const error = Object.defineProperty(new Error(), 'message', { get: spy })
  expect(preview(value)).toBe('{n: 1, lazy: (…)}')
  expect(preview(error)).toBe('Error')
  expect(preview(Object.assign(new Date(0), { toISOString: spy, getTime: spy }))).toBe('1970-01-01T00:00:00.000Z')
  expect(preview({ toString: spy, toJSON: spy })).toBe('{toString: ƒ spy(), toJSON: ƒ spy()}')
  expect(runs()).toBe(0)
})

test('cuts a long text with a mark and its length', () => {
  expect(preview('x'.repeat(1e8))).toBe(`"${'x'.repeat(200)}"… (100,000,000 characters)`)
})

test('stays short when every character needs an escape', () => {
  expect(preview('\0'.repeat(200)).length).toBeLessThan(500)
  expect(preview('\0'.repeat(200))).toMatch(/… \(200 characters\)$/)
})

test('never cuts inside a character', () => {
  expect(clip('a😀b', 2)).toBe('a…')
  expect(clip('a😀b', 3)).toBe('a😀…')
})
