import { expect, test } from 'vitest'
import { decode } from '../saving/decode'
import { encode } from '../saving/encode'
import { toJson } from '../saving/json'
import { Recorded } from '../testing/recorded'
import { copyText } from '../typing/copy-text'
import { slotAt } from './children'
import { preview } from './preview'
import { readTree } from './tree'

const file = () => new File(['abc'], 'a.txt', { type: 'text/plain', lastModified: 5 })
function form() {
  const data = new FormData()
  data.append('name', 'Ann')
  data.append('photo', file())
  return data
}
const labels = (root, filter?) => readTree(root, { open: [], filter }).rows.map(({ label }) => label)

test.each([
  [() => new URL('https://a.test/?q=1'), 'URL {href: "https://a.test/?q=1"}', 'new URL("https://a.test/?q=1")'],
  [() => new URLSearchParams('q=1'), 'URLSearchParams {q: "1"}', 'new URLSearchParams([["q", "1"]])'],
  [() => new Headers({ Accept: 'x' }), 'Headers {accept: "x"}', 'new Headers([["accept", "x"]])'],
  [form, 'FormData {name: "Ann", photo: File}', '"name": "a.txt"'],
  [file, 'File {name: "a.txt", size: 3, type: "text/plain", lastModified: 5}', '"size": 3'],
  [() => new Blob(['ab']), 'Blob {size: 2, type: ""}', '/* Blob */ { "size": 2, "type": "" }'],
  [() => Uint8Array.of(7).buffer, 'ArrayBuffer {byteLength: 1, bytes: Uint8Array(1)}', 'new Uint8Array([7])'],
])('the contents of a browser object are in a preview, a copy and a recording (%#)', (make, text, copied) => {
  expect([preview(make()), preview(decode(encode(make())))]).toEqual([text, text])
  expect(copyText(make())).toContain(copied)
})

test('an agent is given the contents too', () => {
  const json = toJson(new URLSearchParams('a=1&a=2'), { maxChars: 500 })
  expect(json).toEqual({ $type: 'URLSearchParams', value: { a: ['1', '2'] } })
})

test('a change is in the diff, whether it was made in place or not, and a trip ends exactly', () => {
  const [url, bytes] = [new URL('https://a.test/'), Uint8Array.of(1)]
  const app = new Recorded({ url, query: new URLSearchParams('a=1'), buffer: bytes.buffer })
  expect(app.act(() => url.searchParams.set('q', '1'))).toEqual(['url.href "https://a.test/" → "https://a.test/?q=1"'])
  expect(app.act(() => ({ query: new URLSearchParams('a=1&b=2&a=3') }))).toContain('query.b none → "2"')
  expect(app.act(({ query }) => query.set('b', '4'))).toEqual(['query.b "2" → "4"'])
  expect(app.act(() => void bytes.fill(2))).toHaveLength(1)
  expect([app.act(() => {}), app.opaque]).toEqual([[], false])
  const texts = ({ query }) => [url.href, `${query}`, bytes[0]]
  expect([app.jump(2).query.get('b'), texts(app.jump(0))]).toEqual(['2', ['https://a.test/', 'a=1', 1]])
  expect(texts(app.resume())).toEqual(['https://a.test/?q=1', 'a=1&b=4&a=3', 2])
})

test('an edit reaches the object itself, or says why not', () => {
  const app = new Recorded({ url: new URL('https://a.test/'), query: new URLSearchParams('a=1&a=2'), file: file() })
  const { url, query } = app.state
  app.set(['url', 'href'], 'https://b.test')
  app.set(['query', 'a', 1], '3')
  expect([url.host, `${query}`]).toEqual(['b.test', 'a=1&a=3'])
  expect(() => app.set(['url', 'href'], 'nowhere')).toThrow(/Invalid URL/)
  expect(() => app.set(['file', 'name'], 'b')).toThrow(/File cannot be changed/)
  expect(readTree(app.state.file, { open: [] }).rows.every(({ readOnly }) => readOnly)).toBe(true)
})

test("a class's getters have rows, and run only when asked", () => {
  let runs = 0
  class Base {
    #pin = 7
    get pin() {
      runs++
      return this.#pin
    }
  }
  class Vault extends Base {
    open = false
  }
  const vault = new Vault()
  new Recorded({ vault }).set(['vault', 'open'], true)
  expect(readTree(vault, { open: [] }).rows).toMatchObject([{ label: 'open' }, { label: 'pin', mark: 'getter' }])
  expect([labels({ vault }, '7'), copyText(vault), runs]).toEqual([[], '/* Vault */ { "open": true }', 0])
  expect(slotAt(vault, 'pin').getter()).toBe(7)
  expect([labels(new Map()), labels(new URL('https://a.test'))]).toEqual([[], expect.arrayContaining(['pathname'])])
})

test('an Error is copied and saved with its cause and its own keys', () => {
  class HttpError extends Error {
    name = 'HttpError'
    status = 404
  }
  const error = new HttpError('gone', { cause: new TypeError('bad', { cause: 1 }) })
  const copy = new Function(`return ${copyText(error)}`)()
  expect(copy).toMatchObject({
    name: 'HttpError',
    message: 'gone',
    status: 404,
    cause: { name: 'TypeError', cause: 1 },
  })
  expect(decode(encode(error))).toMatchObject({ name: 'HttpError', status: 404, cause: { message: 'bad', cause: 1 } })
  error.cause = error
  const [saved, shared] = decode(encode([error, error]))
  expect([saved.cause === saved, shared === saved]).toEqual([true, true])
  expect(copyText(error)).toContain('"cause": undefined /* HttpError: gone */')
})

test('the filter finds values as well as keys, but no password', () => {
  const root = { user: { city: 'Lima', zip: 15001, note: `${'x'.repeat(500)}lima` }, seen: new Set(['LIMA']), n: 1 }
  expect(labels(root, 'lima')).toEqual(['user', 'city', 'note', 'seen', '0'])
  expect(labels(root, '1500')).toEqual(['user', 'zip'])
  const children = { total: 1, at: () => ({ step: 'pin', key: 'pin', read: () => ({ value: 'hunter2' }) }) }
  const viewOf = () => ({ children, details: () => ({ mark: 'secret' }) })
  expect(readTree({ form: {} }, { open: [], filter: 'hunter', viewOf }).rows).toEqual([])
})
