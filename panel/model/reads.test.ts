import { expect, test } from 'vitest'
import { viewFeature } from '../../src/inspector/features/view/feature'
import { Reads } from './reads'

function connect(page) {
  const rows = { rows: [], revision: 0, first: 1, last: 0, dropped: 0 }
  const { commands } = viewFeature((command) => page[command](), { 'history.poll': () => rows })
  const replies = []
  const reads = new Reads(async (asked) => {
    replies.push(commands['view.read']({ reads: asked }))
    return replies.at(-1)
  })
  return { reads, replies, commands }
}

test('reads of one moment share a call, fail alone, and come again only when they change', async () => {
  let names = ['A']
  const { reads, replies } = connect({
    'app.registered': () => names,
    'app.actions': () => 'not a list',
    'profiler.read'() {
      throw new Error('It broke')
    },
  })
  const all = await Promise.allSettled(
    ['app.registered', 'app.actions', 'profiler.read'].map((name) => reads.read(name, {})),
  )
  expect(all.map(({ value, reason }) => value ?? reason.message)).toEqual([
    ['A'],
    expect.stringContaining('malformed'),
    'It broke',
  ])
  expect(await reads.read('app.registered', {})).toEqual(['A'])
  names = ['B']
  expect(await reads.read('app.registered', {})).toEqual(['B'])
  expect(replies.slice(1)).toEqual([[0], [{ tag: 3, result: ['B'] }]])
})

test('a poll takes the reads along, and its answers serve one refresh only', async () => {
  let names = ['A']
  const { reads, replies, commands } = connect({ 'app.registered': () => names })
  await reads.read('app.registered', {})
  const ride = reads.ride()
  names = ['B']
  const refreshed = []
  ride.arrive(commands['view.read'](ride), () => {
    refreshed.push(reads.read('app.registered', {}))
  })
  expect([await refreshed[0], replies.length]).toEqual([['B'], 1])
  names = ['C']
  expect(await reads.read('app.registered', {})).toEqual(['C'])
})
