// @vitest-environment happy-dom
import { describe, expect, test } from 'vitest'
import { GENERATIONS, inspect, makeApp, type Vio } from '../../testing'
import { pause } from './waiting'

const h = (tag: unknown, props: object, ...children: unknown[]) => ({ tag, props, children })

async function start(Vio: Vio) {
  const send = (action: string, payload?: unknown) => () => vio.dispatch(action, payload)
  const typed = (key: string) => (event: Event) =>
    vio.dispatch('put', { [key]: (event.target as HTMLInputElement).value })
  const Row = {
    name: 'Row',
    render: ({ text }) => h('li', {}, text, h('button', { class: 'drop', onClick: send('drop', text) }, '×')),
  }
  const Home = {
    name: 'Home',
    doc: 'The list',
    state: { draft: { tags: ['a'] }, when: new Date(0) },
    render: () =>
      h(
        'div',
        {},
        h('h1', {}, 'Shop'),
        h(
          'form',
          { onSubmit: (event: Event) => [event.preventDefault(), send('add', vio.getStore().typed)()] },
          h('input', { placeholder: 'Item', onInput: typed('typed'), onBlur: send('put', { left: true }) }),
          h('button', { type: 'submit' }, 'Add'),
        ),
        h('input', { type: 'password', 'aria-label': 'PIN', onInput: typed('entry') }),
        h('input', { type: 'checkbox', 'aria-label': 'Gift' }),
        h(
          'select',
          { 'aria-label': 'Size', onChange: typed('size') },
          h('option', { value: 's' }, 'Small'),
          h('option', { value: 'l' }, 'Large'),
        ),
        h('button', { disabled: true }, 'Pay'),
        h('p', { style: 'display: none' }, 'Saved'),
        h('ul', {}, ...(vio.getStore().items as string[]).map((text) => ({ tag: Row, key: text, props: { text } }))),
      ),
  }
  const vio = makeApp(Vio, {
    routes: [
      { path: '/', component: Home },
      { path: '/about', component: { name: 'About', render: () => h('h2', {}, 'About') } },
    ],
    store: {
      state: { items: ['milk'] },
      actions: {
        add: (state, text) => ({ ...state, items: [...state.items, text] }),
        drop: (state, text) => ({ ...state, items: state.items.filter((item) => item !== text) }),
        put: (state, more) => ({ ...state, ...more }),
      },
      meta: { drop: { params: 'text', doc: 'Removes an item', confirm: true } },
    },
  })
  // The last test's change of address is still to be announced.
  await pause(0)
  vio.mount()
  const { tool, call } = inspect(vio)
  const ask = async (method: string, params?: Record<string, unknown>) => (await tool(method, params)) as string
  return {
    vio,
    ask,
    call,
    act: (ref: string, action: string, value?: string) => ask('act', { ref, action, value }),
    check: (assertion: object) => ask('assert', { timeout: 0, ...assertion }),
  }
}

describe.each(GENERATIONS)('on $generation', ({ Vio, generation }) => {
  test('sees the page, a part of it, its components, and what has changed', async () => {
    const { vio, ask } = await start(Vio)
    await expect(ask('act', { ref: 'e2', action: 'click' })).rejects.toThrow('Refs end when the page reloads')
    const outline = await ask('see')
    expect(outline.split('\n').slice(0, 5)).toEqual([
      'route=/',
      'e1 app',
      ' e2 h1 "Shop"',
      ' e3 form: e4 textbox "Item" val="", e5 button "Add"',
      ' e6 textbox "PIN" val=""',
    ])
    const [list, row, button] = await Promise.all(
      ['list', 'item', 'item:milk>button.drop'].map((query) => ask('find', { query })),
    )
    expect(await ask('see', { ref: 'list', depth: 1 })).toBe(`route=/\n${list} list\n ${row} item "milk" (+1)`)
    expect(await ask('see', { ref: row, components: true })).toMatch(/\n e\d+ button .drop "×" @Home.*\/Row/)
    expect(await ask('see', { diff: true })).toBe('no changes')
    vio.dispatch('drop', 'milk')
    expect(await ask('see', { diff: true })).toBe(`- ${row} item\n- ${button} button`)
    await expect(ask('act', { ref: button, action: 'click' })).rejects.toThrow('Nothing on the page matches')
  })

  test('pages a long list, tells a change past its first page, and bounds its answer', async () => {
    const { vio, ask } = await start(Vio)
    vio.dispatch('put', { items: Array.from({ length: 60 }, (_, at) => `row ${at}`) })
    expect(await ask('see')).toMatch(/"row 49".*\n {2}… 10 more \(page=1\)$/)
    expect(await ask('see', { page: 1 })).toMatch(/list\n {2}e\d+ item "row 50"/)
    await expect(ask('find', { query: 'button.drop' })).rejects.toThrow(/matches 60 elements.*use their refs: e\d+, /)
    expect(await ask('invoke', { action: 'add', payload: 'last' })).toMatch(/^\+ e\d+ item "last" in e\d+ after e\d+\n/)
    const answer = await ask('invoke', {
      action: 'put',
      payload: { items: Array.from({ length: 500 }, (_, at) => `item ${at}`) },
    })
    expect(answer).toMatch(/more lines.*\nevents:\n/)
    expect(answer.length).toBeLessThan(40_000)
  })

  test('acts as a person does, and tells the page, the events and the state that changed', async () => {
    const { vio, act, check } = await start(Vio)
    expect(await act('textbox:Item', 'fill', 'tea')).toMatch(
      /^~ e4 textbox "Item" val="tea"\nevents:\n \d+ store:change put · typed \+ "tea"$/,
    )
    expect(await act('e4', 'press', 'Enter')).toMatch(
      /^\+ e\d+ item "tea"[\s\S]*store:change add · items\[1\] \+ "tea"/,
    )
    expect(await act('checkbox:Gift', 'check')).toMatch(/^~ e7 checkbox "Gift" \[checked\]\n.*\n.*left \+ true/)
    expect(await act('checkbox:Gift', 'check')).toBe('no changes')
    await act('select', 'select', 'Large')
    await act('item:milk>button', 'click')
    expect(vio.getStore()).toMatchObject({ items: ['tea'], size: 'l' })
    expect(await check({ ref: 'checkbox', checked: true })).toEqual({ pass: true })
    for (const [ref, action, value, reason] of [
      ['button:Pay', 'click', undefined, 'button "Pay" is disabled'],
      ['button:Add', 'fill', 'x', 'not a text field'],
      ['h1', 'check', undefined, 'not a checkbox'],
      ['h1', 'submit', undefined, 'not in a form'],
      ['select', 'select', 'xl', 'has no option "xl". It has "s", "l"'],
    ] as const)
      await expect(act(ref, action, value)).rejects.toThrow(reason)
  })

  test('never tells a password', async () => {
    const { ask, act, check } = await start(Vio)
    const answers = [
      await act('textbox:PIN', 'fill', 'hunter2 "x"'),
      await ask('invoke', { action: 'put', payload: { login: { password: 'other-one', url: '/?p=hunter2 "x"' } } }),
      await ask('see'),
      await check({ ref: 'textbox:PIN', value: 'guess' }),
      await check({ state: '/entry', equals: 'guess' }),
      await ask('nav', { path: '/about' }),
      await ask('debug', { what: 'events' }),
    ]
    expect(answers[0]).toMatch(/val="\*\*\*"[\s\S]*entry \+ "\*\*\*"/)
    expect(JSON.stringify(answers)).not.toMatch(/hunter|other-one/)
  })

  test('an assertion passes only when all of it was checked and holds', async () => {
    const { vio, act, check } = await start(Vio)
    await act('textbox:Item', 'fill', '8')
    const holding = [
      { text: 'milk', route: '/', role: 'item', count: 1 },
      { ref: 'textbox:Item', equals: '8' },
      { ref: 'textbox', count: 2 },
      { state: '/items', equals: ['milk'] },
      { state: '/items/length', equals: 1 },
      { state: '/when', of: 'Home', equals: '1970-01-01T00:00:00.000Z' },
    ]
    const failing = [
      { text: 'Saved' },
      { text: 'milk', route: '/about' },
      { ref: 'h1', text: 'milk' },
      { ref: 'button:Save' },
      { ref: 'textbox:Item', equals: '9' },
      { ref: 'checkbox', checked: true },
      { role: 'listitem', count: 0 },
      { state: '/typed', equals: 8 },
      { state: '/nothing', equals: null },
      { state: '/constructor' },
    ]
    const unanswerable = [
      { ref: 'textbox', value: '' },
      { state: '/a', of: 'Nobody' },
      { ref: 'e999' },
      { ref: '>' },
      { ref: 'h1', checked: false },
    ]
    for (const [assertions, plain, negated] of [
      [holding, true, false],
      [failing, false, true],
      [unanswerable, false, false],
    ] as const)
      for (const assertion of assertions)
        expect(
          [await check(assertion), await check({ ...assertion, not: true })],
          JSON.stringify(assertion),
        ).toMatchObject([{ pass: plain }, { pass: negated }])
    await expect(check({ text: 'milk', nto: true })).rejects.toThrow('Did you mean "not"?')

    const waiting = check({ text: 'eggs', timeout: 4_000 })
    vio.dispatch('add', 'eggs')
    expect(await waiting).toEqual({ pass: true })
  })

  test('invokes, navigates, and describes the app', async () => {
    const { vio, ask } = await start(Vio)
    const nested = generation === 'nested'
    expect(await ask('manifest')).toEqual({
      route: '/',
      routes: nested ? ['/', '/about'] : null,
      actions: { add: '', drop: nested ? 'text · Removes an item · confirm' : '', put: '' },
      components: ['Home', 'Row'],
      docs: { [vio.getComponentTree().id]: 'The list' },
    })
    await expect(ask('invoke', { action: 'addd' })).rejects.toThrow('Did you mean "add"?')
    if (nested) await expect(ask('invoke', { action: 'drop', payload: 'milk' })).rejects.toThrow('"confirm": true')
    expect(vio.getStore().items).toEqual(['milk'])
    await ask('invoke', { action: 'drop', payload: 'milk', confirm: true })
    expect(await ask('state', { path: '/items' })).toEqual([])
    expect(await ask('nav', { path: '/about' })).toMatch(
      /^~ route=\/about\n\+ e\d+ h2 "About" in e1\n[\s\S]*route:change/,
    )
    expect(await ask('debug', { what: 'tree' })).toMatchObject({ name: 'About' })
    expect((await ask('debug', { what: 'events', limit: 2 })).split('\n')).toHaveLength(2)
    expect(await ask('debug', { what: 'errors' })).toBe('none')
    await expect(ask('nav', { path: '/nowhere' })).rejects.toThrow('No route took /nowhere')
    if (nested) expect(await ask('debug', { what: 'errors' })).toContain('route:notfound')
  })

  test("sets and patches a component's state, all or nothing", async () => {
    const { vio, ask } = await start(Vio)
    const { id } = vio.getComponentTree()
    const { when } = vio.getState(id)
    expect(await ask('state', { id, set: { n: 1 }, path: 'n' })).toBe(1)
    const patch = [
      { op: 'test', path: '/n', value: 1 },
      { op: 'add', path: '/draft/tags/-', value: 'b' },
      { op: 'remove', path: '/draft/tags/0' },
      { op: 'add', path: '/draft/a~1b', value: null },
      { op: 'remove', path: '/n' },
    ]
    expect(await ask('state', { id, patch })).toContain('state:change')
    for (const [op, path, reason] of [
      ['test', '/draft', 'the value is'],
      ['replace', '/n', 'no key "n"'],
      ['add', '/draft/tags/5', 'no place "5"'],
      ['add', '/__proto__/x', 'no key "__proto__"'],
      ['add', '/when/x', 'not a plain object'],
    ])
      await expect(ask('state', { id, patch: [patch[1], { op, path, value: 1 }] })).rejects.toThrow(reason)
    expect(vio.getState(id)).toEqual({ draft: { tags: ['b'], 'a/b': null }, when })
    expect(vio.getState(id).when).toBe(when)
    await expect(ask('state', { set: { n: 1 } })).rejects.toThrow('need the "id"')
  })

  test("an agent's profile leaves the person's as it was", async () => {
    const { vio, ask, call } = await start(Vio)
    call('profiler.record', { on: true })
    vio.dispatch('add', 'tea')
    call('profiler.record', { on: false })
    const recorded = call('profiler.read', {})
    expect(await ask('profile')).toMatchObject({ updates: 1 })
    await ask('profile', { action: 'start' })
    for (const item of ['eggs', 'jam']) await ask('dispatch', { action: 'add', payload: item })
    expect(await ask('profile', { action: 'stop' })).toMatchObject({ updates: 2, recording: false })
    expect(call('profiler.read', {})).toEqual(recorded)
  })
})
