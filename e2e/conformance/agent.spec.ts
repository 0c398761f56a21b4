// Nested's calls for agents.
import { expect, only, test } from './fixtures'

test.beforeEach(async ({ run }) => {
  only('nested')
  await run(() => {
    const Row = { name: 'Row', render: ({ id }) => h('li', `Row ${id}`, h('button', 'Drop')) }
    const render = (_, { store, dispatch }) =>
      h(
        'main',
        h('h1', `Total ${store.total}`),
        { tag: 'button', props: { class: 'big', onClick: () => dispatch('add') }, children: ['Add'] },
        h('button', 'Add more'),
        { tag: 'input', props: { 'aria-label': 'Note' } },
        { tag: 'input', props: { type: 'checkbox', 'aria-label': 'Done' } },
        h('ul', ...store.ids.map((id) => ({ tag: Row, key: id, props: { id } }))),
      )
    const list = (state, count) => ({ ...state, ids: Array.from({ length: count }, (_, id) => id) })
    const store = { state: { total: 0, ids: [0, 1] }, actions: { ...actions, list }, meta: { list: { confirm: true } } }
    window.app = start({ state: { tab: 'a' }, render }, { store })
  })
})

test('see gives an outline, in part or a page at a time, and find gives its refs', async ({ run }) => {
  const seen = await run(() => {
    const outline = app.see()
    const queries = ['button:add', 'button:MORE', 'button.big', 'item:Row 1 > button', 'e3']
    const refs = queries.map((query) => app.find(query))
    const refused = ['button', 'link', 'e99'].map((query) => failure(() => app.find(query)).match(/E_\w+/)[0])
    const shallow = app.see({ ref: 'e8', depth: 0 })
    app.dispatch('list', 52)
    const lastLines = [0, 1].map((page) => app.see({ page }).split('\n').at(-1).trim())
    return { outline, refs, refused, shallow, lastLines }
  })
  expect(seen).toEqual({
    outline: `route=/
e1 app
 e2 main
  e3 h1 "Total 0"
  e4 button .big "Add"
  e5 button "Add more"
  e6 textbox "Note" val=""
  e7 checkbox "Done"
  e8 list
   e9 item "Row 0": e10 button "Drop"
   e11 item "Row 1": e12 button "Drop"`,
    refs: ['e4', 'e5', 'e4', 'e12', 'e3'],
    refused: ['E_AMBIGUOUS', 'E_FIND', 'E_REF'],
    shallow: 'route=/\ne8 list (+4)',
    lastLines: ['… 2 more (page=1)', 'e111 item "Row 51": e112 button "Drop"'],
  })
})

test('act and invoke answer with what changed, and a confirm mark is obeyed', async ({ run }) => {
  const seen = await run(async () => {
    const refusal = ({ message }) => message.split(':')[0]
    app.see()
    return [
      await app.act('e4', 'click'),
      await app.act('textbox', 'fill', 'hi'),
      await app.act('e7', 'check'),
      await app.act('e7', 'hover'),
      await app.act('e4', 'dance').catch(refusal),
      await app.invoke('list', 1).catch(refusal),
      await app.invoke('list', 1, { confirm: true }),
    ]
  })
  expect(seen).toEqual([
    '~ e3 h1 "Total 1"',
    '~ e6 textbox "Note" val="hi"',
    '~ e7 checkbox "Done" [checked]',
    'no changes',
    'E_ACT',
    'E_CONFIRM',
    '- e11 item\n- e12 button',
  ])
})

test('assert says why it fails, tries again, and ignores equals beside a ref', async ({ run }) => {
  const seen = await run(async () => {
    const conditions = [
      { text: 'Total 0' },
      { text: 'Total 9', not: true },
      { state: '/tab', of: 'App', equals: 'a' },
      { ref: app.find('h1'), equals: 'anything' },
      { route: '/b' },
      { state: '/total', equals: 1 },
      { ref: 'e7', checked: true },
      { role: 'item', count: 3 },
    ]
    const results = await Promise.all(conditions.map((condition) => app.assert({ ...condition, timeout: 0 })))
    const waiting = app.assert({ text: 'Total 1' })
    app.dispatch('add')
    return [await waiting, ...results].map(({ pass, detail }) => pass || detail)
  })
  expect(seen).toEqual([true, true, true, true, true, 'route is /', '/total is 0', 'e7 checked is false', '2 item'])
})
