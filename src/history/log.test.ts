import { expect, test } from 'vitest'
import { Log } from './log'
import { action, entryOf } from './testing'

const fill = (log, entries) => {
  for (let n = 0; n < entries; n++) log.append(entryOf())
  return log
}
const seqs = (entries) => entries.map(({ seq }) => seq)

test('drops the oldest at the limit, and keeps numbering without gaps', () => {
  const log = fill(new Log(3), 5_000)
  expect([log.first, log.last, log.size, log.dropped]).toEqual([4_998, 5_000, 3, 4_997])
  expect(seqs(log.after(0))).toEqual([4_998, 4_999, 5_000])
  expect(seqs(log.after(4_998, 1))).toEqual([4_999])
  expect(() => log.get(1)).toThrow('Event 1 was dropped')
  expect(() => log.get(5_001)).toThrow('There is no event 5001')
})

test('a lower limit applies at once', () => {
  const log = fill(new Log(), 10)
  log.setLimit(2)
  expect(seqs(log.after(0))).toEqual([9, 10])
})

test('heavy entries push older ones out, but the newest always stays', () => {
  const log = fill(new Log(100, 50), 10)
  log.append(action('load', [], new Array(500).fill(0)))
  expect(seqs(log.after(0))).toEqual([11])
  expect(fill(log, 10).size).toBe(10)
})

test('numbers are not used again after a clear', () => {
  const log = fill(new Log(2), 3)
  log.clear()
  expect([log.size, log.dropped, log.find(3), log.append(entryOf()).seq]).toEqual([0, 0, undefined, 4])
})
