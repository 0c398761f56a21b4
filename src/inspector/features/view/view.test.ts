// @vitest-environment happy-dom
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { FOLLOW_MS } from '../../../protocol/areas/view'
import { GENERATIONS, inspect, makeApp } from '../../testing'
import { viewFeature } from './feature'

const A_WHILE_MS = 200

beforeEach(() => void vi.useFakeTimers({ toFake: ['performance'] }))
afterEach(() => void vi.useRealTimers())

describe.each(GENERATIONS)('on $generation Vio, a follower', ({ Vio }) => {
  function start() {
    const vio = makeApp(Vio, {
      store: { state: { count: 0 }, actions: { set: (state, count) => ({ ...state, count }) } },
    })
    const { session, call } = inspect(vio)
    const { log } = session.core.recorder

    function follow(client = 'panel') {
      const reads = [
        { command: 'values.peek', params: { places: [{ source: { kind: 'store' }, path: ['count'] }] } },
        { command: 'app.actions', params: {} },
      ]
      const heard = []
      call('view.follow', { after: log.last, revision: 0, client, reads }).start({
        send: ({ rows, answers }, more) =>
          heard.push({ rows: rows.map(({ label }) => label), changed: answers?.map((answer) => answer !== 0), more }),
        fail: (error) => heard.push(error),
      })
      return heard
    }

    async function setAfter(ms, count) {
      vi.advanceTimersByTime(ms)
      const told = new Promise((resolve) => session.core.feed.afterChange(resolve))
      vio.dispatch('set', count)
      await told
    }
    return { session, follow, setAfter }
  }

  test('is told of one lone event after another without asking again, and only of answers that changed', async () => {
    const { follow, setAfter } = start()
    const heard = follow()
    for (const count of [1, 2, 2]) await setAfter(A_WHILE_MS, count)
    expect(heard).toEqual([
      { rows: ['set'], changed: [true, true], more: true },
      { rows: ['set'], changed: [true, false], more: true },
      { rows: ['set'], changed: [false, false], more: true },
    ])
  })

  test('must ask again once events come fast, or its time is up', async () => {
    const { follow, setAfter } = start()
    const rushed = follow()
    for (const ms of [A_WHILE_MS, 1, A_WHILE_MS]) await setAfter(ms, ms)
    expect(rushed.slice(1)).toEqual([{ rows: ['set'], changed: undefined, more: false }])
    const late = follow()
    for (const ms of [FOLLOW_MS, A_WHILE_MS]) await setAfter(ms, ms)
    expect(late).toEqual([{ rows: ['set'], changed: [true, true], more: false }])
  })

  test('leaves the app its rest however long the view takes to read', async () => {
    const { session, setAfter } = start()
    const slowly = viewFeature(session.core, () => vi.advanceTimersByTime(A_WHILE_MS) && 'read')
    const cursor = { after: session.core.recorder.log.last, revision: 0 }
    const goesOn = []
    slowly.commands['view.follow']({ ...cursor, client: 'panel', reads: [{ command: 'app.status' }] }).start({
      send: (_, more) => goesOn.push(more),
    })
    for (const ms of [A_WHILE_MS, 1]) await setAfter(ms, ms)
    expect(goesOn).toEqual([true, false])
  })

  test('costs the page nothing once it has asked anew or has left, and leaves other followers alone', async () => {
    const { session, follow, setAfter } = start()
    const all = [follow(), follow(), follow('another panel')]
    await setAfter(A_WHILE_MS, 1)
    expect(all.map(({ length }) => length)).toEqual([0, 1, 1])
    session.panelLeft()
    await setAfter(A_WHILE_MS, 2)
    expect(all.map(({ length }) => length)).toEqual([0, 1, 1])
  })
})
