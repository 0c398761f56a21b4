import { expect, store, test } from './support/fixtures.js'

test('completes actions, reads payloads as typed, remembers them and shows errors', async ({
  page,
  open,
  generation,
}) => {
  const panel = await open('counter', 'Store')
  const [action, payload] = [panel.role('combobox', 'Action'), panel.textbox('Payload')]
  await action.click()
  const addOption = generation === 'nested' ? 'add amount · Adds to the total' : 'add'
  await expect(panel.frame.getByRole('option')).toHaveText([addOption, 'double', 'put', /^reset/, 'fail'])
  await action.fill('ad')
  await action.press('Enter')
  await expect(payload).toBeFocused()
  await payload.fill('5')
  await payload.press('Control+Enter')
  await expect(page.locator('#total')).toHaveText('5')
  await panel.button('Run add again').click()
  await expect(page.locator('#total')).toHaveText('10')

  const typed = [
    ['', undefined],
    ['hello there', 'hello there'],
    ['“quoted”', 'quoted'],
    ["{ a: 'b', /* c */ d: [1n,], }", { a: 'b', d: [1n] }],
  ]
  for (const [text, value] of typed) {
    await panel.dispatch('put', text)
    await expect.poll(() => store(page)).toStrictEqual({ total: 10, value })
  }
  await action.fill('add')
  await expect(payload).toHaveValue('5')

  await panel.dispatch('put', '{ a: ')
  await expect(panel.alert).toContainText('ends too early')
  await panel.dispatch('fail', '{ keep: "me" }')
  await expect(panel.alert).toHaveText('the action broke')
  await expect(payload).toHaveValue('{ keep: "me" }')
  await panel.dispatch('constructor')
  await expect(panel.alert).toContainText('Unknown store action')
  expect(await store(page)).toEqual({ total: 10, value: { a: 'b', d: [1n] } })
})

test('an action marked confirm asks first', async ({ page, open, generation }) => {
  test.skip(generation === 'flat', 'Only nested Vio marks actions')
  const panel = await open('counter')
  await panel.dispatch('add', '1')
  await panel.dispatch('reset')
  await expect(panel.frame.getByRole('alertdialog')).toContainText('Sets the total to zero')
  await panel.press('Escape')
  await panel.dispatch('double')
  await expect(page.locator('#total')).toHaveText('2')
  await panel.dispatch('reset')
  await panel.button('Confirm').click()
  await expect(page.locator('#total')).toHaveText('0')
})

test('emits an event, and runs a batch in either spelling after checking all of it', async ({ page, open }) => {
  const panel = await open('counter', 'Store')
  await page.evaluate(() => vio.on('user:logout', ({ payload }) => (window.heard = payload)))
  await panel.button('Send an event').click()
  await panel.textbox('Event type').fill('user:logout')
  await panel.textbox('Event data').fill('{ reason: "expired" }')
  await panel.button('Emit').click()
  await expect.poll(() => page.evaluate(() => window.heard)).toEqual({ reason: 'expired' })

  await panel.button('Compose a batch').click()
  const run = async (text) => {
    await panel.textbox('Operations').fill(text)
    await panel.button('Run batch').click()
  }
  await panel.button('Add operation').click()
  await panel.role('menuitem', 'setState').click()
  await expect(panel.textbox('Operations')).toHaveValue(/target: "Counter/)
  await run((await panel.textbox('Operations').inputValue()).replace('{}', '{ count: 8 }'))
  await expect(page.getByRole('heading')).toHaveText('Clicks: 8')

  const adds = `{ action: 'dispatch', target: 'add', payload: 1 },
    { action: 'dispatch', payload: { action: 'add', value: 10 } }, { action: 'dispatch', payload: { action: 'add', payload: 100 } }`
  await run(`[${adds}, { action: 'dispatch', target: 'nope' }]`)
  await expect(panel.alert).toContainText(/Operation 4: Unknown store action.*Nothing was run/)
  await run(`[${adds}, { action: 'navigate', target: '/about' }]`)
  await expect(page).toHaveURL(/#\/about$/)
  await expect(page.getByRole('heading')).toHaveText('About 0')
  expect(await store(page)).toEqual({ total: 111 })
})

test('a render or a guard that throws on a command is shown, and the input is kept', async ({ mount }) => {
  const panel = await mount(() => {
    const fail = (message) => {
      throw new Error(message)
    }
    const component = {
      name: 'Touchy',
      state: { n: 0 },
      render: ({ n }) => (n === 13 ? fail('unlucky render') : { tag: 'p' }),
    }
    const routes = [
      { path: '/', component },
      { path: '/locked', component, guard: () => fail('angry guard') },
    ]
    return { routes, store: { state: {}, actions: {} } }
  })
  await panel.type('State', 'n', '13')
  await panel.press('Enter')
  await expect(panel.alert).toContainText('unlucky render')
  await expect(panel.textbox('Value')).toHaveValue('13')
  await panel.view('Router')
  await panel.textbox('Path').fill('/locked')
  await panel.button('Navigate').click()
  await expect(panel.alert).toContainText('angry guard')
  await expect(panel.textbox('Path')).toHaveValue('/locked')
})
