import { expect, test } from 'vitest'
import { translateBatch } from './batch'

test.each([
  { action: 'dispatch', target: 'add', payload: 7 },
  { action: 'dispatch', payload: { action: 'add', value: 7 } },
  { action: 'dispatch', payload: { action: 'add', payload: 7 } },
])('%j becomes the spelling that both generations run', (operation) => {
  expect(translateBatch([operation])).toEqual([{ action: 'dispatch', payload: { action: 'add', value: 7 } }])
})

test('other operations pass as they are', () => {
  const operations = [
    { action: 'removeComponent', target: 'App/Row' },
    { action: 'setState', target: 'App/Rows', payload: { n: 1 } },
    { action: 'navigate', target: '/a' },
  ]
  expect(translateBatch(operations)).toEqual(operations)
})

test.each([
  [null, /"action" is undefined/],
  [{ action: 'emit' }, /"action" is "emit"/],
  [{ action: 'dispatch' }, /name the store action/],
  [{ action: 'dispatch', target: 'nope' }, /no action nope/],
  [{ action: 'navigate', target: '' }, /needs a "target"/],
  [{ action: 'setState', target: 'Gone', payload: {} }, /no component Gone/],
  [{ action: 'setState', target: 'App', payload: [] }, /needs an object/],
  [{ action: 'setState', target: 'App/List/Row', payload: {} }, /earlier operation removes/],
])('refuses the whole batch for %j', (operation, reason) => {
  const checks = {
    requireAction(name) {
      throw new Error(`no action ${name}`)
    },
    requireState(id) {
      if (!id.startsWith('App')) throw new Error(`no component ${id}`)
    },
  }
  const run = () => translateBatch([{ action: 'removeComponent', target: 'App/List' }, operation], checks)
  expect(run).toThrow(reason)
  expect(run).toThrow(/^Operation 2: .*Nothing was run\.$/)
})

test('refuses what is not a list', () => {
  expect(() => translateBatch({})).toThrow(/list of operations/)
})
