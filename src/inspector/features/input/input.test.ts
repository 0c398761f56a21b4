// @vitest-environment happy-dom
import { describe, expect, test, vi } from 'vitest'
import { GENERATIONS, inspect, makeApp } from '../../testing'

const h = (tag, props, ...children) => ({ tag, props, children })

describe.each(GENERATIONS)('$generation', ({ Vio }) => {
  function start() {
    function countOnComma(event) {
      if (event.key !== ',') return
      event.preventDefault()
      vio.dispatch('count')
    }
    const Home = {
      name: 'Home',
      render: () =>
        h(
          'main',
          {},
          h('input', { placeholder: 'Note', onKeydown: countOnComma }),
          h('button', { onClick: () => vio.dispatch('count') }, 'Count'),
          h('button', { onClick: () => document.querySelector('button')?.click() }, 'Pass on'),
          h('a', { onClick: () => vio.emit('linked') }, 'Link'),
          h('p', {}, `${vio.getStore().total} so far`),
        ),
    }
    const Next = { name: 'Next', render: () => h('p', {}, 'Next'), onMount: () => void vio.dispatch('arrive') }
    const vio = makeApp(Vio, {
      routes: [
        { path: '/', component: Home },
        { path: '/next', component: Next },
      ],
      store: { state: { total: 0 }, actions: { count: ({ total }) => ({ total: total + 1 }), arrive: (all) => all } },
    })
    vio.mount()
    const { call, rows, session } = inspect(vio)
    call('history.clear', {})
    const typeOf = (seq) => rows().find((row) => row.seq === seq)?.type ?? 'nothing'
    const causes = () =>
      rows().map(({ type, label, kind, parent }) => `${kind === 'store' ? label : type} < ${typeOf(parent)}`)
    return { vio, causes, rows, log: session.core.recorder.log }
  }

  const use = (selector, index = 0) => document.querySelectorAll(selector)[index] as HTMLInputElement
  function type(text) {
    use('input').value = text
    use('input').dispatchEvent(new Event('input', { bubbles: true }))
  }

  test('a navigation by code holds what its hooks do, and not what the caller does next', () => {
    const { vio, causes } = start()
    vio.navigate('/next')
    vio.dispatch('count')
    expect(causes().filter((row) => !row.endsWith('< route:before'))).toEqual([
      'route:before < nothing',
      'count < nothing',
    ])
    expect(causes()).toContain('arrive < route:before')
  })

  test('a navigation in a batch stays directly under the batch', () => {
    const { vio, causes } = start()
    vio.batch([{ action: 'navigate', target: '/next' }])
    expect(causes().filter((row) => !row.endsWith('< batch:start'))).toEqual(['batch:start < nothing'])
  })

  test('a click that a handler makes is part of that handler', () => {
    const { rows } = start()
    use('button', 1).click()
    expect(rows().map(({ label }) => label)).toEqual(['button "Pass on" in Home', 'count'])
  })

  test('typing that Vio never hears of gets a row only from input that may have used it', () => {
    const { causes, log } = start()
    type('a')
    expect(causes()).toEqual([])
    use('a').click()
    expect(causes()).toEqual(['input:click < nothing', 'linked < input:click'])
    expect(log.get(log.first).inputs).toMatchObject([{ action: 'fill', value: 'a' }, { action: 'click' }])
    type('ab')
    use('button').click()
    expect(causes().slice(2)).toEqual(['input:fill < nothing', 'input:click < nothing', 'count < input:click'])
  })

  test('typing after something else has happened does not rewrite the earlier typing', () => {
    const { vio, log } = start()
    type('a')
    vio.emit('polled')
    type('b')
    use('input').dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', bubbles: true }))
    type('c')
    type('cd')
    use('button').click()
    const inputs = log.after(0).flatMap((entry) => entry.inputs ?? [])
    expect(inputs.map(({ action, value }) => value ?? action)).toEqual(['a', 'b', 'Enter', 'cd', 'click'])
  })

  test('a key that the app takes for itself is a press, and what it changed is not the typing’s', async () => {
    vi.spyOn(Element.prototype, 'getBoundingClientRect').mockReturnValue(new DOMRect(0, 0, 10, 10))
    const { log } = start()
    type('a')
    use('input').dispatchEvent(new KeyboardEvent('keydown', { key: ',', bubbles: true, cancelable: true }))
    const [fill, press] = log.after(0).flatMap((entry) => entry.inputs ?? [])
    await expect.poll(() => press).toMatchObject({ action: 'press', value: ',', seen: [{ text: '1 so far' }] })
    expect(fill.seen).toBeUndefined()
  })

  test('text that is pasted at once is not taken for the result of the step before', () => {
    const { log } = start()
    use('button').click()
    type('pasted')
    expect(
      log
        .get(log.first)
        .inputs?.at(-1)
        ?.seen?.filter(({ is }) => is === 'value'),
    ).toEqual([])
  })

  test('what an input changed is noted, but not a number that changes by itself', async () => {
    vi.spyOn(Element.prototype, 'getBoundingClientRect').mockReturnValue(new DOMRect(0, 0, 10, 10))
    const { vio, log } = start()
    use('button').click()
    const seen = () => log.get(log.first).inputs?.at(-1)?.seen
    await expect.poll(seen).toEqual([{ is: 'text', text: '1 so far', exact: true, count: 1 }])
    vio.dispatch('count')
    await expect.poll(seen).toEqual([])
  })
})
