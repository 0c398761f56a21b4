// @vitest-environment happy-dom
import { describe, expect, test } from 'vitest'
import { GENERATIONS, inspect, makeApp } from './testing'

describe.each(GENERATIONS)('on $generation', ({ Vio }) => {
  test('the panel and an agent reach their features, and each is named as the origin', () => {
    const Home = { name: 'Home', render: () => ({ tag: 'p' }) }
    const store = { state: { total: 0 }, actions: { add: ({ total }, by) => ({ total: total + by }) } }
    const vio = makeApp(Vio, { routes: [{ path: '/', component: Home }], store })
    vio.mount()
    const { call, tool, rows } = inspect(vio)
    call('app.dispatch', { action: 'add', payload: 1 })
    tool('dispatch', { action: 'add', payload: 2 })
    expect(tool('getStore')).toEqual({ total: 3 })
    expect(rows().flatMap(({ origin }) => origin ?? [])).toEqual(['panel', 'agent'])
    expect(call('app.status', {})).toMatchObject({ travel: null, lastEdit: null, faults: [] })
    expect(() => tool('constructor')).toThrow('Unknown method: constructor')
  })

  test('a write that the background makes for an agent names the problems that it caused', () => {
    const Home = { name: 'Home', render: () => ({ tag: 'p' }) }
    const vio = makeApp(Vio, {
      routes: [{ path: '/', component: Home }],
      store: { state: { n: 0 }, actions: { async load() {} } },
    })
    vio.mount()
    const write = { command: 'app.dispatch', params: { action: 'load', payload: null } }
    expect(inspect(vio).call('agent.write', write)).toMatchObject({ problems: [{ kind: 'async-action' }] })
  })
})
