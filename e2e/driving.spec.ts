import { share, test } from './support/agent.js'
import { expect } from './support/fixtures.js'

test('an agent finds, reproduces and checks a bug in a private app, and a flow does the same', async ({
  page,
  connect,
  open,
  url,
  play,
}) => {
  const { call } = await connect()
  await share((await open('todos/?hidden&broken')).frame)
  expect(await call('manifest')).toMatchObject({ route: '/', routes: ['/', '/active', '/done'] })
  const outline = await call('see', { components: true })
  const [, field] = /(e\d+) textbox "New todo" val="" @TodoApp.*\/TodoInput/.exec(outline)
  await call('act', { ref: field, action: 'fill', value: 'milk' })
  expect(await call('act', { ref: field, action: 'press', value: 'Enter' })).toMatch(
    /\+ e\d+ group .todo "milk"[\s\S]*store:change add · todos\[0\] \+ /,
  )
  await expect(page.getByText('milk')).toBeVisible()
  expect(await call('act', { ref: 'group:milk>button.toggle', action: 'click' })).toMatch(
    /^no changes\n[\s\S]*store:change toggle · no change/,
  )
  expect(await call('assert', { text: '0 left', timeout: 0 })).toEqual({
    pass: false,
    detail: expect.stringContaining('1 left'),
  })
  expect(await call('act', { ref: 'link:Done', action: 'click' })).toMatch(
    /^~ route=\/done\n[\s\S]*filter "all" → "done"/,
  )

  const steps = [
    { nav: '/' },
    { act: ['textbox', 'fill', 'eggs'] },
    { act: ['button:Add', 'click'] },
    { act: ['group:eggs>button.toggle', 'click'] },
    { assert: { ref: 'group:eggs>button.toggle', text: '✓', timeout: 50 } },
    { invoke: ['add', 'tea'] },
  ]
  expect(await play(steps)).toMatchObject({ status: 2, stdout: expect.stringContaining('✗ 5 assert') })
  await page.goto(url('todos/?hidden'))
  expect(await play(steps)).toMatchObject({ status: 0, stdout: expect.stringMatching(/6 steps passed\n$/) })
  await expect(page.locator('.todo .label')).toHaveText(['eggs', 'tea'])
})

test('a form behaves as for a person though its tab has no focus, and a step names its problems', async ({
  page,
  connect,
  mount,
  chromium,
}) => {
  const { call, refusal } = await connect()
  const panel = await mount(() => {
    const h = (tag, props, ...children) => ({ tag, props, children })
    const note = (what) => (event) => {
      if (what === 'submit') event.preventDefault()
      vio.dispatch('note', what)
    }
    const render = () =>
      h(
        'form',
        { onSubmit: note('submit') },
        h('style', {}, '.off { display: none }'),
        h('label', {}, 'Age', h('input', { type: 'number', required: true, onBlur: note('blur') })),
        h('input', {
          type: 'password',
          placeholder: 'Code',
          onInput: ({ target }) => vio.dispatch('note', target.value),
        }),
        h('p', { class: 'off' }, 'Saved'),
        h('button', { onClick: note('click') }, 'Send'),
        h('button', { type: 'button', onClick: () => vio.dispatch('noet') }, 'Misspelt'),
        h('button', { type: 'button', onClick: async () => (await {}).missing.name }, 'Late'),
      )
    return {
      routes: [{ path: '/', component: { name: 'Form', render } }],
      store: {
        state: { log: [] },
        actions: { note: ({ log }, what) => ({ log: [...log, what] }), load: async (state) => state },
      },
    }
  })
  await share(panel.frame)
  const devtools = await chromium.context.newCDPSession(page)
  await devtools.send('Emulation.setFocusEmulationEnabled', { enabled: false })
  await chromium.extension.bringToFront()

  expect(await call('act', { ref: 'form', action: 'submit' })).toMatch(/note: spinbutton "Age" is not valid/)
  expect(await refusal('act', { ref: 'textbox:Age', action: 'fill', value: 'old' })).toContain('cannot hold "old"')
  await call('act', { ref: 'textbox:Age', action: 'fill', value: '41' })
  const typed = await call('act', { ref: 'textbox:Code', action: 'fill', value: 'hunter2' })
  expect(typed).toContain('val="***"')
  expect(typed).not.toContain('hunter2')
  await call('act', { ref: 'textbox:Code', action: 'press' })
  expect(await call('state', { path: '/log' })).toEqual(['blur', 'hunter2', 'click', 'submit'])
  expect((await call('assert', { text: 'Saved', timeout: 0 })).detail).toContain('hidden')

  const click = (ref) => call('act', { ref, action: 'click' })
  expect(await click('button:Misspelt')).toMatch(/\nproblem: .*noet.*Did you mean .note/)
  expect(await click('button:Late')).toMatch(/\nproblem: .*reading 'name'/)
  expect(await click('button:Send')).not.toContain('problem')
  expect(await call('invoke', { action: 'load' })).toMatch(/\nproblem: .*(async|Promise)/i)
  expect(await call('debug', { what: 'errors' })).toMatch(/noet[\s\S]*reading 'name'/)
})
