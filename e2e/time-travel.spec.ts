import { dispatch, expect, store, test } from './support/fixtures.js'

const count = (panel) => panel.role('grid', 'Events').getAttribute('aria-rowcount')

test('store, state and route travel together, add no rows, and resume exactly', async ({ page, open }) => {
  const panel = await open('counter', 'Events')
  await dispatch(page, 'add', 1)
  await page.getByText('Increment').click()
  await dispatch(page, 'add', 10)
  await page.evaluate(() => {
    vio.navigate('/about')
    vio.setState(vio.getComponentTree().id, { seen: 3 })
    vio.dispatch('put', { when: new Date(5), tags: new Set([1]) })
    window.present = vio.getStore().value
    window.heard = 0
    vio.on('*', () => heard++)
  })
  await panel.row('put ·').waitFor()
  const [rows, entries] = [await count(panel), await page.evaluate(() => history.length)]

  await panel.jumpTo('count 0 → 1')
  await expect(panel.text('The app is in the past')).toBeVisible()
  await expect(page.locator('main')).toHaveText('Clicks: 1IncrementAdd1')
  await expect(page).toHaveURL(/#\/$/)
  await panel.button('Step back').click()
  await expect(page.locator('main')).toHaveText('Clicks: 0IncrementAdd1')
  for (const text of ['Clicks: 1IncrementAdd1', 'Clicks: 1IncrementAdd11', 'About 0']) {
    await panel.button('Step forward').click()
    await expect(page.locator('#app')).toHaveText(text)
  }
  await panel.role('slider', 'Time travel').press('Home')
  await expect.poll(() => store(page)).toEqual({ total: 0 })
  await panel.view('Store')
  await panel.item('Store', 'total').press('Enter')
  await expect(panel.alert).toContainText('Resume first')

  await panel.button('Resume').click()
  await expect(page.getByRole('heading')).toHaveText('About 3')
  await expect(panel.text('The app is in the past')).toBeHidden()
  expect(await store(page, ({ total, value }) => [total, value === present, history.length, heard])).toEqual([
    11,
    true,
    entries,
    0,
  ])
  await panel.view('Events')
  expect(await count(panel)).toBe(rows)
})

test('the past has the very objects that it had', async ({ page, open }) => {
  const panel = await open('list', 'Events')
  await page.evaluate(() => {
    vio.dispatch('tick')
    window.earlier = vio.getStore().rows
    for (const [action, payload] of [['toggle', 2], ['shift'], ['prepend', 7], ['reverse']])
      vio.dispatch(action, payload)
  })
  await panel.jumpTo('ticks 0 → 1')
  await expect(page.locator('li.open')).toHaveText(['Row 1', 'Row 2', 'Row 3'])
  expect(await store(page, ({ rows }) => rows.map((row, at) => row === earlier[at]))).toEqual([true, true, true])
})

test('what the app does while in the past goes to the present', async ({ page, open }) => {
  const panel = await open('counter', 'Events')
  await dispatch(page, 'add', 1)
  await dispatch(page, 'add', 10)
  await panel.jumpTo('total 0 → 1')
  await page.getByRole('button', { name: 'Add' }).click()
  await page.getByText('Increment').click()
  await expect(panel.text('the result of 2 events when you resume')).toBeVisible()
  await expect(page.locator('main')).toHaveText('Clicks: 0IncrementAdd1')
  await expect(panel.row('total 11 → 12')).toBeVisible()
  await panel.button('Resume').click()
  await expect(page.locator('main')).toHaveText('Clicks: 1IncrementAdd12')

  await panel.jumpTo('total 0 → 1')
  await page.evaluate(() => location.assign('#/about'))
  await expect(panel.row('brought it back to the present')).toBeVisible()
  await expect(page.getByRole('heading')).toHaveText('About 0')
  expect(await store(page)).toEqual({ total: 12 })
})

test('a component is known by where it stands, whatever id Vio gives it', async ({ page, mount, generation }) => {
  test.skip(generation === 'flat', 'Only nested Vio gives a child its own state')
  const panel = await mount(() => {
    const Tally = {
      name: 'Tally',
      state: { n: 0 },
      render: ({ n }, { setState }) => ({
        tag: 'button',
        props: { onClick: () => setState({ n: n + 1 }) },
        children: [String(n)],
      }),
    }
    const render = (_, { store }) => ({ tag: 'main', children: [{ tag: store.tag, children: [{ tag: Tally }] }] })
    return {
      routes: [{ path: '/', component: { name: 'Page', render } }],
      store: { state: { tag: 'div' }, actions: { wrap: (_, tag) => ({ tag }) } },
    }
  }, 'Components')
  const tally = page.getByRole('button')
  await panel
    .role('tree', 'Components')
    .getByRole('treeitem', { name: /^Tally/ })
    .click()
  await tally.click()
  await dispatch(page, 'wrap', 'section')
  await tally.click({ clickCount: 2 })
  await expect(panel.item('State', 'n')).toContainText('2')
  await dispatch(page, 'wrap', 'div')
  await tally.click({ clickCount: 3 })

  await panel.view('Events')
  for (const [row, shown] of [
    ['n 1 → 2', '2'],
    ['n 0 → 1', '1'],
  ]) {
    await panel.role('grid', 'Events').getByRole('row').filter({ hasText: row }).first().click()
    await panel.button('Jump to state').click()
    await expect(tally).toHaveText(shown)
  }
  await panel.button('Resume').click()
  await expect(tally).toHaveText('3')
})

test('says what could not be restored', async ({ page, mount }) => {
  const panel = await mount(() => {
    const page = (name) => ({ name, state: { n: 0 }, render: () => ({ tag: 'h1', children: [name] }) })
    window.open = true
    window.routes = [
      { path: '/', component: page('Gate'), guard: () => window.open },
      { path: '*', component: page('Closed') },
    ]
    return { routes, store: { state: {}, actions: {} } }
  }, 'Events')
  await page.evaluate(() => {
    vio.setState(vio.getComponentTree().id, { n: 1 })
    vio.navigate('/away')
    window.open = false
  })
  // A guard that would refuse now does not hide the past. A route that is gone does.
  await panel.jumpTo('n 0 → 1')
  await expect(page.getByRole('heading')).toHaveText('Gate')
  await panel.button('Resume').click()
  await expect(page.getByRole('heading')).toHaveText('Closed')
  await page.evaluate(() => void routes.shift())
  await panel.jumpTo('n 0 → 1')
  await expect(panel.text('The state of Gate could not be restored')).toBeVisible()
})

test('an action is skipped and the later ones recomputed, or run again with its true payload', async ({
  page,
  open,
}) => {
  const panel = await open('counter', 'Events')
  for (const [action, payload] of [['add', 1], ['add', 10], ['double'], ['put', null]])
    await dispatch(page, action, payload)
  await panel.row('1 → 11').click()
  await panel.button('Skip').click()
  await expect(page.locator('#total')).toHaveText('2')
  await expect(panel.row('1 → 11')).toContainText('skipped')
  await panel.button('Unskip').click()
  await expect(page.locator('#total')).toHaveText('22')
  await panel.button('Skip').click()
  await panel.button('Keep').click()
  await panel.row('Kept the state').click()
  expect(await store(page)).toEqual({ total: 2, value: null })
  await panel.button('Undo').click()
  await expect(page.locator('#total')).toHaveText('22')

  await dispatch(page, 'put', 'something')
  await panel.row('value + null').click()
  await panel.button('Run again').click()
  await expect.poll(() => store(page)).toEqual({ total: 22, value: null })
})

test('a skip passes through actions that are not repeatable, and names a true conflict', async ({
  page,
  mount,
  url,
}) => {
  const panel = await mount(() => {
    let nextId = 1
    const actions = {
      push(state, item) {
        state.items.push(item)
        return state
      },
      create: (state) => ({ items: [...state.items, nextId++] }),
    }
    return { store: { freeze: false, state: { items: [] }, actions } }
  }, 'Events')
  for (const item of ['a', 'b']) await dispatch(page, 'push', item)
  await panel.row('"a"').click()
  await panel.button('Skip').click()
  await expect.poll(() => store(page)).toEqual({ items: ['b'] })
  await panel.button('Resume').click()
  await expect.poll(() => store(page)).toEqual({ items: ['a', 'b'] })
  await dispatch(page, 'create')
  await panel.button('Skip').click()
  await expect.poll(() => store(page)).toEqual({ items: ['b', 1] })
  await panel.button('Resume').click()

  await page.goto(url('todos'))
  await expect(panel.row('create')).toHaveCount(0)
  await panel.showEvents('store:change')
  for (const text of ['milk', 'eggs', 'tea']) await dispatch(page, 'add', text)
  const ids = () => store(page, ({ todos }) => todos.map(({ id }) => id))
  const [, , tea] = await ids()
  await dispatch(page, 'pin', tea)
  await panel.row('milk').click()
  await panel.button('Skip').click()
  await expect(page.locator('.label')).toHaveText(['eggs', 'tea (pinned)'])
  await expect(panel.row('as recorded')).toContainText(['eggs', 'tea'])
  await panel.button('Resume').click()
  await dispatch(page, 'add', 'jam')
  expect((await ids()).slice(2)).toEqual([tea, tea + 1])

  await panel.view('Store')
  await panel.expand('Store', 'todos', '0')
  await panel.edit('Store', 'text', '"cream"')
  await panel.view('Events')
  await panel.row('milk').first().click()
  await panel.button('Skip').click()
  await expect(panel.alert).toContainText(`it changes store.todos[id ${tea - 2}], which is then not there`)
  await expect(page.locator('.label')).toHaveText(['cream', 'eggs', 'tea (pinned)', 'jam'])
})
