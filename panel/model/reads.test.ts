import { expect, test } from 'vitest'
import { viewFeature } from '../../src/inspector/features/view/feature'
import { Reads } from './reads'

function connect(page) {
  const { commands } = viewFeature({}, (command) => page[command]())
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

test('a ride takes one set of answers after another, until the views read something else', async () => {
  const { reads } = connect({ 'app.registered': () => ['A'], 'app.actions': () => [] })
  await reads.read('app.registered', {})
  const ride = reads.ride()
  function arrive(answer, command = 'app.registered') {
    const results = []
    const goesOn = ride.arrive([answer], () => {
      reads.beforeRefresh()
      results.push(reads.read(command, {}).catch(({ message }) => message))
    })
    return Promise.all([...results, goesOn])
  }
  expect(await arrive({ tag: 7, result: ['B'] })).toEqual([['B'], true])
  expect(await arrive(0)).toEqual([['B'], true])
  expect(await arrive({ error: 'It broke' })).toEqual(['It broke', true])
  expect(await arrive({ tag: 8, result: ['C'] }, 'app.actions')).toEqual([[], false])
  expect(await arrive(0)).toEqual([['C'], true])
})
