import { shownPanel } from './support/browser.js'
import { attached, dispatch, expect, test } from './support/fixtures.js'

const press = (page, name) => page.getByRole('button', { name, exact: true }).click()

test('each deliberate mistake is one problem, which links to its event and its source, and can be muted', async ({
  page,
  open,
}) => {
  const panel = await open('mistakes', 'Problems')
  await expect(panel.text('No problems')).toBeVisible()
  const mistakes = [
    ['Misspell an action', 'addd is not an action. Did you mean add?'],
    ['Forget a payload', 'The action signIn threw'],
    ['Make an action async', 'The action load is async'],
    ['Return only what changed', 'The action double dropped user and tags'],
    ['Change the store in place', /The action tag (changed tags|tried to change the store) in place/],
    ['Change state without setState', 'notes in the state of Mistakes was changed in place'],
    ['Render a missing value', 'Greeting threw while rendering'],
    ['Repeat a key', 'Mistakes gives the key same to more than one child'],
    ['Throw in a listener', 'A listener for saved threw'],
    ['Leave a listener behind', 'Clock adds a tick listener to app at each mount'],
    ['Reject a promise', 'Unhandled rejection'],
    ['Follow a broken link', 'No route matches /clok. Did you mean /clock?'],
  ]
  for (const [at, [button, says]] of mistakes.entries()) {
    await press(page, button)
    await expect(panel.problems.nth(at)).toContainText(says)
  }
  await press(page, 'Misspell an action')
  await expect(panel.problems.first()).toContainText('2 times')
  await expect(panel.problems).toHaveCount(mistakes.length)
  await expect(panel.tab('Problems')).toHaveAccessibleName(`Problems ${mistakes.length}`)

  const problem = (text) => panel.problems.filter({ hasText: text })
  for (const text of ['addd is not', 'load is async'])
    await expect(problem(text).getByRole('button', { name: /\.js:\d+/ })).toHaveText('main.js:29')
  await problem('action double').getByRole('button', { name: 'Mute' }).click()
  await expect(problem('action double')).toHaveCount(0)
  await expect(panel.tab('Problems')).toHaveAccessibleName(`Problems ${mistakes.length - 1}`)
  await panel.button('Unmute: An action drops keys (1)').click()
  await expect(problem('action double')).toHaveCount(1)

  await problem('Clock adds').getByRole('button', { name: 'Show Clock' }).click()
  await expect(panel.alert).toContainText('Clock is not on the page now')
  await problem('/clok').getByRole('button', { name: 'Show routes' }).click()
  await expect(panel.textbox('Path')).toBeVisible()
  await panel.view('Problems')
  await problem('notes in the state').getByRole('button', { name: 'Show Mistakes' }).click()
  await expect(panel.item('State', 'notes')).toBeVisible()
  await panel.view('Problems')

  await problem('action signIn').getByRole('button', { name: 'Show event' }).click()
  await expect(panel.rows.and(panel.frame.locator('[aria-selected=true]'))).toContainText(
    'The action signIn threw: TypeError',
  )
  const top = panel.role('list', 'Stack trace').getByRole('button').first()
  await expect(top).toContainText(/signIn main\.js:10:/)
  // The handler that dispatched lies beyond the ten frames that the error itself keeps.
  await expect(panel.role('list', 'Stack trace').getByRole('button').last()).not.toContainText(/signIn|dispatch/)
  await top.click()
  await expect.poll(() => shownPanel(panel.devtools)).toBe('sources')
})

test('a failed render is marked in the tree, and the page hears the same error as without the panel', async ({
  page,
  url,
  inspect,
}) => {
  await page.goto(url('blank'))
  await page.evaluate(async () => {
    const { createApp } = await import('../vio.js')
    const Price = { name: 'Price', render: ({ item }) => ({ tag: 'b', children: [item.price.toFixed(2)] }) }
    const Shop = { name: 'Shop', render: () => ({ tag: 'p', children: [{ tag: Price, props: vio.getStore() }] }) }
    window.vio = createApp({
      root: '#app',
      routes: [{ path: '/', component: Shop }],
      store: { state: { item: { price: 1 } }, actions: { show: (_, item) => ({ item }) } },
    })
    vio.mount()
  })
  const breakIt = () =>
    page.evaluate(
      () =>
        new Promise((resolve) => {
          window.onerror = (message, _file, _line, _column, error) => resolve([message, error.name, error.message])
          setTimeout(() => vio.dispatch('show', { price: 'free' }))
        }),
    )
  const bare = await breakIt()
  await dispatch(page, 'show', { price: 2 })

  const panel = await attached(await inspect())
  await expect(panel.component('Price')).toHaveAccessibleName(/^Price(, \S+)?$/)
  expect(await breakIt()).toEqual(bare)
  await expect(panel.component('Price')).toHaveAccessibleName(/^Price, render failed/)
  await panel.component('Price').click()
  await expect(panel.text('toFixed is not a function').first()).toBeVisible()
  await panel.expand('Failed on', 'props', 'item')
  await panel.expectValue('Failed on', 'price', '"free"')
  await dispatch(page, 'show', { price: 3 })
  await expect(panel.component('Price')).toHaveAccessibleName(/^Price(, \S+)?$/)
  await expect(panel.tree('Failed on')).toBeHidden()
})

test('the demo and a first app, used normally, have no problems', async ({ page, open, url }) => {
  const panel = await open('demo', 'Problems')
  const link = (name) => page.getByRole('link', { name, exact: true }).click()
  /** One true problem shows that the list is up to date, and clearing it makes the inspector sweep. */
  async function expectNone() {
    await page.evaluate(() => vio.dispatch('marker')).catch(() => {})
    await expect(panel.problems).toHaveText([/marker is not an action/])
    await panel.button('Clear problems').click()
    await expect(panel.text('No problems')).toBeVisible()
  }

  await page.getByRole('textbox', { name: 'New task' }).fill('Try it')
  await press(page, 'Add')
  await page.getByRole('button', { name: 'Star', exact: true }).first().click()
  await page.locator('a[href^="#/task/"]').first().click()
  await press(page, 'Finish task')
  await expectNone()
  await link('Settings')
  await page.getByLabel('Email').fill('ann@example.com')
  await page.getByLabel('Password').fill('long enough')
  await press(page, 'Sign in')
  await press(page, 'Dark')
  await press(page, 'Sign out')
  await page.goto(`${url('demo')}#/nowhere`)
  await link('← Board')
  await expectNone()

  await page.goto(url('todos'))
  await expect(panel.frame.locator('.status-line')).toHaveText(/Vio$/)
  await expect(async () => {
    await page.getByPlaceholder('New todo').fill('Milk')
    await press(page, 'Add')
    await panel.showEvents('Milk')
    await expect(panel.rows).not.toHaveCount(0, { timeout: 1_000 })
  }).toPass()
  await panel.view('Problems')
  await page.locator('.toggle').first().click()
  for (const name of ['Active', 'Done', 'All']) await link(name)
  await page.locator('.remove').first().click()
  await expectNone()
})

test("an error in the demo links to the demo's own file, and not to its bundle", async ({ page, open }) => {
  const panel = await open('demo', 'Problems')
  await expect(dispatch(page, 'addTask', {})).rejects.toThrow('A task needs a title')
  await expect(panel.problems.getByRole('button', { name: /^store\.js:\d+$/ })).toBeVisible()
})

test('in a private app, errors that reach the page are explained once', async ({ page, open }) => {
  const panel = await open('todos/?hidden', 'Problems')
  await page.evaluate(() => {
    location.hash = '#/activ'
    setTimeout(() => JSON.parse('{'))
  })
  await expect(panel.problems).toHaveCount(2)
  await expect(panel.problems.filter({ hasText: 'No route matches /activ. Did you mean /active?' })).toHaveCount(1)
  await panel.showEvents('SyntaxError')
  await expect(panel.summaries).toHaveText([/^Uncaught error: SyntaxError/])
})
