import { expect, test } from 'vitest'
import { preview } from '../reading/preview'
import { encode } from '../saving/encode'
import { Recorded } from '../testing/recorded'

test('a subclass of Array is recorded, restored and edited without running its code', () => {
  let made = 0
  class Rows extends Array {
    constructor(name) {
      super()
      made++
      this.name = name.trim()
    }
  }
  const rows = new Rows('people')
  rows.push({ id: 1 }, { id: 2 })
  const app = new Recorded({ rows })
  expect([app.act(() => void rows.unshift({ id: 0 })), app.opaque]).toEqual([['rows [] → [{…}]'], false])

  expect(app.jump(0).rows).toBe(rows)
  expect([...rows]).toEqual([{ id: 1 }, { id: 2 }])
  app.resume()

  app.set(['rows', 0, 'id'], 9)
  app.edit(['rows', 1], { op: 'delete' })
  expect(app.state.rows).toBe(rows)
  expect([rows.name, ...rows]).toEqual(['people', { id: 9 }, { id: 2 }])
  expect(encode(rows)).toEqual(encode([...rows]))
  preview(app.state)
  expect(made).toBe(1)
})

test('an edited list still has the private fields of its class', () => {
  class Counted extends Array {
    #step = 2
    get total() {
      return this.length * this.#step
    }
  }
  const app = new Recorded({ list: Counted.of(1, 2) })
  app.set(['list', 0], 9)
  expect([app.state.list[0], app.state.list.total]).toEqual([9, 4])
})

test('the record of a Buffer does not share its memory', () => {
  const app = new Recorded({ bytes: Buffer.from([1, 2]) })
  expect(app.set(['bytes', 0], 9)).toHaveLength(1)
  expect(app.state.bytes).toStrictEqual(Buffer.from([9, 2]))
  expect(app.jump(0).bytes).toStrictEqual(Buffer.from([1, 2]))
})
