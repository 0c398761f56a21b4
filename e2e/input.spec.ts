import { expect, test } from './support/fixtures.js'

/** Each row as `type summary`, indented by its depth. */
const outline = (panel) =>
  panel.rows.evaluateAll((rows) =>
    rows.map((row) => {
      const [type, text] = ['.type', '.text'].map((part) => row.querySelector(part).textContent)
      return `${'  '.repeat(row.style.getPropertyValue('--indent'))}${type} ${type === 'store:change' ? text.split(' · ')[0] : text}`
    }),
  )

async function clear(panel) {
  await panel.button('Clear').click()
  await expect(panel.rows).toHaveCount(0)
}

test('input is a row above all that it caused, and groups fold', async ({ page, open }) => {
  const panel = await open('todos', 'Events')
  await clear(panel)
  await page.getByRole('heading').click()
  await page.getByRole('button', { name: 'Add' }).click()
  await page.getByRole('textbox').pressSequentially('milk')
  await page.keyboard.press('Enter')
  await page.locator('.toggle').click()
  await expect
    .poll(() => outline(panel))
    .toEqual([
      'input:fill "milk" · textbox "New todo" in TodoInput',
      'input:press Enter · textbox "New todo" in TodoInput',
      '  store:change add',
      'input:click button.toggle in TodoList',
      '  store:change toggle',
    ])

  await clear(panel)
  await page.getByRole('link', { name: 'Done' }).click()
  await panel.row('route:after').waitFor()
  const rows = await outline(panel)
  expect(rows).toContain('    route:change / → /done')
  expect(rows.filter((row) => !row.startsWith('    '))).toEqual([
    'input:click link "Done" in Filters',
    '  store:change show',
    '  route:before / → /done',
  ])

  await panel.button('Fold all groups').click()
  await expect(panel.rows).toHaveText([new RegExp(`link "Done" in Filters ${rows.length - 1} events$`)])
  await page.evaluate(() => {
    vio.navigate('/')
    vio.emit('unrelated')
  })
  await expect(panel.rows).toContainText(['input:click', 'route:before', 'unrelated'])
  await panel.row('input:click').press('ArrowRight')
  await expect(panel.rows).toContainText(['input:click', 'show', '/ → /done', '/done → /', 'unrelated'])
  await panel.showEvents('route:change')
  await expect(panel.summaries).toHaveText(['/ → /done', '/done → /'])
  await panel.showEvents('')
  await panel.button('Unfold all groups').click()
  await expect(panel.row('route:after')).toHaveCount(2)

  await clear(panel)
  await panel.button('Fold all groups').click()
  await page.getByRole('link', { name: 'All' }).evaluate((link) => link.setAttribute('href', '#/nowhere'))
  await page.getByRole('link', { name: 'All' }).click()
  await expect(panel.rows).toHaveText([/link "All" in Filters 1 error$/])
})

test('a form: typing folds into one row, and a password is never kept', async ({ page, mount }) => {
  const panel = await mount((Vio) => {
    const h = (tag, props, ...children) => ({ tag, props, children })
    const send = (action, read) => (event) => {
      if (event.type === 'submit') event.preventDefault()
      vio.dispatch(action, read?.(event.target))
    }
    const render = () =>
      h(
        'form',
        { onSubmit: send('submit') },
        h('input', { 'aria-label': 'Name', onInput: send('name', ({ value }) => value) }),
        h('input', {
          'aria-label': 'Password',
          type: 'password',
          onInput: send('strength', ({ value }) => value.length),
        }),
        h('label', {}, h('input', { type: 'checkbox', onChange: send('agree') }), h('span', {}, 'Agree')),
        h('select', { 'aria-label': 'Size', onChange: send('size') }, h('option', {}, 'S'), h('option', {}, 'L')),
        h('button', {}, 'Send'),
      )
    const actions = Object.fromEntries(
      ['submit', 'name', 'strength', 'agree', 'size'].map((name) => [name, (all) => all]),
    )
    return {
      routes: [{ path: '/', component: Vio.defineComponent({ name: 'Form', render }) }],
      store: { state: {}, actions },
    }
  }, 'Events')
  await clear(panel)
  await page.getByLabel('Name').pressSequentially('Al')
  await page.getByLabel('Password').fill('hunter2')
  await page.keyboard.press('Enter')
  await page.getByText('Agree').click()
  await page.getByLabel('Size').selectOption('L')
  await page.getByRole('button').click()
  await page.evaluate(() => new Promise((resolve) => setTimeout(() => resolve(document.forms[0].requestSubmit()))))
  const expected = [
    'input:fill "Al" · textbox "Name" in Form',
    '  store:change name',
    '  store:change name',
    'input:fill •••••• · textbox "Password" in Form',
    '  store:change strength',
    'input:press Enter · textbox "Password" in Form',
    '  store:change submit',
    'input:check checkbox "Agree" in Form',
    '  store:change agree',
    'input:select "L" · combobox "Size" in Form',
    '  store:change size',
    'input:click button "Send" in Form',
    '  store:change submit',
    expect.stringMatching(/^input:submit form/),
    '  store:change submit',
  ]
  await expect.poll(() => outline(panel)).toEqual(expected)

  // With the field emptied, masking has no way to know the password.
  await page.evaluate(() => document.forms[0].reset())
  const { text } = await panel.download(() => panel.button('Export').click())
  expect(text).not.toContain('hunter2')
  expect(text).toContain('"value":"Enter"')
  await panel.import(text)
  await panel.button('Close recording').waitFor()
  await expect.poll(() => outline(panel)).toEqual(expected)
})
