import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { LinkError, TabClient } from './tab-client'

const [page, frame] = ['page', 'frame'].map((id, frameId) => ({ id, frameId, url: 'https://example.com/' }))
const app = { id: 'a', name: 'App', generation: 'flat', hasStore: true, foundByLookup: false, lacks: {} }

beforeEach(() => vi.useFakeTimers())
afterEach(() => vi.useRealTimers())

async function connect() {
  const sent = []
  const client = new TabClient('panel', (_, body) => sent.push(JSON.parse(body)), vi.fn())
  const show = (...documents) => client.receive({ type: 'documents', documents, attaching: false })
  const say = (body, document = 'page') => client.receive({ type: 'message', document, body: JSON.stringify(body) })
  const answer = (fields, document?) => say({ id: sent.at(-1).id, ...fields }, document)
  show(page)
  expect(client.settled).toBe(false)
  answer({ result: [app] })
  await vi.advanceTimersByTimeAsync(0)
  const call = (command = 'app.registered') => client.call({ document: page, app }, command, {}).catch((error) => error)
  return { client, sent, show, say, answer, call }
}

test('tracks the apps of live documents only', async () => {
  const { client, show, say } = await connect()
  expect([client.settled, client.apps]).toEqual([true, [{ document: page, app }]])
  say({ apps: [{ ...app, id: 'b' }] })
  expect(client.apps[0].app.id).toBe('b')
  show(frame)
  say({ apps: [app] })
  expect(client.apps).toEqual([])
})

test('a page that fails to list its apps gives the reason, until it is left', async () => {
  const { client, show, answer } = await connect()
  show({ ...page, id: 'broken' })
  answer({ error: 'boom' }, 'broken')
  await vi.advanceTimersByTimeAsync(0)
  expect([client.settled, client.problem]).toEqual([true, expect.stringMatching(/inspector failed.*boom/)])
  show(page)
  expect(client.problem).toBeUndefined()
})

test('gives the result or the error of the page, and leaves no timer', async () => {
  const { answer, call } = await connect()
  const first = call()
  answer({ result: ['A'] })
  const second = call()
  answer({ error: 'boom' })
  expect([await first, await second, vi.getTimerCount()]).toEqual([['A'], new Error('boom'), 0])
})

test('a call that timed out is never sent again, even after a reconnect', async () => {
  const { client, sent, show, call } = await connect()
  const outcome = call('values.undo')
  await vi.advanceTimersByTimeAsync(10_000)
  expect(await outcome).toBeInstanceOf(LinkError)
  expect((await outcome).message).toMatch(/within 10 s/)
  client.disconnected()
  show(page)
  await vi.advanceTimersByTimeAsync(60_000)
  expect(sent.map(({ command }) => command)).toEqual(['apps.list', 'values.undo', 'apps.list'])
})

test('a lost link fails what waits, and nothing is sent without one', async () => {
  const { client, sent, call } = await connect()
  const waiting = call()
  client.disconnected()
  expect((await waiting).message).toMatch(/connection to the page was lost/)
  expect((await call()).message).toMatch(/Nothing was sent/)
  expect(sent).toHaveLength(2)
})

test('ignores junk and answers from another frame, and refuses a malformed result', async () => {
  const { client, say, answer, call } = await connect()
  const outcome = call()
  for (const junk of [null, [], { id: 'other' }, { apps: [{}] }, { apps: new Array(101).fill(app) }]) say(junk)
  answer({ result: ['forged'] }, 'frame')
  answer({ result: [1] })
  expect((await outcome).message).toMatch(/malformed answer to app.registered at 0/)
  expect(client.apps).toHaveLength(1)
})

test('bounds the calls that wait, and recovers', async () => {
  const { sent, answer, call } = await connect()
  for (let n = 0; n < 1_000; n++) call()
  expect((await call()).message).toMatch(/1,000 calls are waiting/)
  expect(sent).toHaveLength(1_001)
  answer({ result: [] })
  call()
  expect(sent).toHaveLength(1_002)
})

test('a series gives each answer in turn, and fails if one goes missing', async () => {
  const { client, answer } = await connect()
  async function hear(...answers) {
    const heard = []
    const listening = (async () => {
      for await (const names of client.series({ document: page, app }, 'app.registered', {}, 5_000))
        heard.push(...names)
    })().catch((error) => heard.push(error instanceof LinkError ? error.message : error))
    for (const each of answers) answer(each)
    await listening
    return heard
  }
  const first = { result: ['A'], part: 0, more: true }
  expect(await hear(first, { result: ['B'], part: 1 }, { result: ['C'], part: 2 })).toEqual(['A', 'B'])
  expect(await hear({ result: ['A'] })).toEqual(['A'])
  expect(await hear(first, { result: ['C'], part: 2 })).toEqual(['A', expect.stringContaining('was lost')])
  expect(vi.getTimerCount()).toBe(0)
})
