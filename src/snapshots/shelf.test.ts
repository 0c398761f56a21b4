import { expect, test } from 'vitest'
import { LIMITS } from '../limits'
import { Shelf } from './shelf'

function shelfOf(value?: unknown) {
  const storage = {
    value,
    read: async () => structuredClone(storage.value),
    async write(next) {
      storage.value = next
    },
  }
  return { storage, shelf: new Shelf(storage) }
}

test('saves, lists, replaces and deletes by name, also when asked all at once', async () => {
  const { shelf } = shelfOf()
  await Promise.all([shelf.save(' b ', '1', false), shelf.save('a', '2', false), shelf.save('__proto__', '3', false)])
  await expect(shelf.save('b', '4', false)).rejects.toThrow('"b" exists')
  await shelf.save('a', '5', true)
  await shelf.delete('__proto__')
  expect(await shelf.list()).toMatchObject([
    { name: 'a', state: '5' },
    { name: 'b', state: '1' },
  ])
  await expect(shelf.get('c')).rejects.toThrow('No snapshot is named "c". This origin has "a", "b".')
  await expect(shelf.delete('c')).rejects.toThrow('No snapshot')
  await expect(shelf.save(' ', '', false)).rejects.toThrow('needs a name')
})

test('refuses past a limit, and loses nothing', async () => {
  const { shelf, storage } = shelfOf()
  await shelf.save('big', 'x'.repeat(LIMITS.snapshotChars), false)
  await expect(shelf.save('more', 'x', false)).rejects.toThrow('the limit is 4,000,000')
  await shelf.save('big', '', true)
  for (let n = 1; n < LIMITS.snapshots; n++) await shelf.save(`n${n}`, '', false)
  await expect(shelf.save('more', '', false)).rejects.toThrow('100 snapshots, which is the limit')
  storage.write = () => Promise.reject(new Error('quota exceeded'))
  await expect(shelf.save('big', 'x', true)).rejects.toThrow('The browser refused to store it: quota exceeded')
  expect(await shelf.list()).toHaveLength(LIMITS.snapshots)
})

test.each([
  [{ version: 2, shelves: [] }, 'newer Vio Panel'],
  [{ version: 1, snapshots: [{}] }, 'damaged'],
])('never writes over %j', async (value, reason) => {
  const { shelf, storage } = shelfOf(value)
  await expect(shelf.save('a', '', false)).rejects.toThrow(reason)
  expect(storage.value).toBe(value)
})
