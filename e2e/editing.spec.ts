import { dispatch, expect, store, test } from './support/fixtures.js'

test('state is edited, toggled, added to, renamed, deleted and undone', async ({ page, open }) => {
  const panel = await open('counter')
  const state = () => page.evaluate(() => Object.entries(vio.getState(vio.getComponentTree().id)))
  await panel.type('State', 'label', 'Taps so far')
  await expect(panel.text('Taken as text: "Taps so far"')).toBeVisible()
  await panel.press('Enter')
  await expect(page.getByRole('heading')).toHaveText('Taps so far: 0')
  await panel.role('checkbox', 'Toggle bold').click()
  await expect(page.getByRole('heading')).toHaveClass('bold')

  await panel.type('State', 'count', '{ a: 1,, }')
  await panel.press('Enter')
  await expect(panel.alert).toContainText('line 1, column 8')
  await expect(panel.textbox('Value')).toHaveValue('{ a: 1,, }')
  await panel.press('Escape')
  await expect(panel.tree('State')).toBeFocused()

  await panel.button('Add key').click()
  await panel.textbox('Key').fill('list')
  await panel.textbox('Value').fill('[1,')
  await panel.press('Shift+Enter')
  await panel.devtools.keyboard.type('2]')
  await panel.press('Enter')
  await panel.item('State', 'list').press('+')
  await panel.textbox('Value').fill('3')
  await panel.press('Enter')
  await panel.item('State', '0').press('Delete')
  await panel.expectValue('State', 'list', '(2) [2, 3]')
  await panel.menu('State', 'bold', 'Rename key')
  await panel.textbox('Key').fill('heavy')
  await panel.press('Enter')
  await expect(panel.item('State', 'heavy')).toBeVisible()
  await panel.item('State', 'count').press('Delete')
  await expect.poll(state).toEqual([
    ['label', 'Taps so far'],
    ['heavy', true],
    ['list', [2, 3]],
  ])

  await panel.button('Undo edit').click()
  await expect(page.getByRole('heading')).toHaveText('Taps so far: 0')
  await panel.item('State', 'label').press('Control+z')
  await expect(page.getByRole('heading')).toHaveClass('bold')
})

test('an edit of the store keeps its neighbours, and odd keys are plain keys', async ({ page, mount }) => {
  const panel = await mount(() => {
    window.box = { n: 1, when: new Date(0), tags: new Set(['a']), call() {}, byName: new Map([['ann', { age: 3 }]]) }
    const odd = JSON.parse('{"": 1, "a.b[0]": 2, "__proto__": 3, "constructor": 4}')
    window.plain = odd
    return { store: { state: { box, odd }, actions: {} } }
  }, 'Store')
  await panel.expand('Store', 'box')
  await panel.edit('Store', 'n', '12n')
  const kept = ({ box: now }) => [
    now.n,
    ...['when', 'tags', 'call', 'byName'].map((key) => now[key] === box[key]),
    // Its method could be bound to it, so it is copied only if Vio has frozen it.
    Object.isFrozen(box) ? box.n === 1 : now === box,
  ]
  expect(await store(page, kept)).toEqual([12n, true, true, true, true, true])

  await panel.item('Store', 'box').press('Enter')
  await panel.textbox('Value').fill((await panel.textbox('Value').inputValue()).replace('12n', 'NaN'))
  await panel.press('Enter')
  await panel.expectValue('Store', 'n', 'NaN')
  expect(await store(page, kept)).toEqual([Number.NaN, true, true, true, true, true])
  await panel.expand('Store', 'byName', 'ann')
  await panel.edit('Store', 'age', '4')
  expect(await store(page, (state) => state.box.byName.get('ann').age)).toBe(4)

  await panel.item('Store', 'box').press('ArrowLeft')
  await panel.expand('Store', 'odd')
  for (const key of ['""', 'a.b[0]', '__proto__', 'constructor']) await panel.edit('Store', key, '{ x: 1 }')
  expect(
    await store(page, ({ odd }) => [JSON.stringify(odd), Object.getPrototypeOf(odd) === Object.prototype, {}.x]),
  ).toEqual(['{"":{"x":1},"a.b[0]":{"x":1},"__proto__":{"x":1},"constructor":{"x":1}}', true, undefined])
  expect(await page.evaluate(() => Object.values(plain))).toEqual([1, 2, 3, 4])
})

test('an update keeps half-typed text, and an edit of a row that moved or vanished is refused', async ({
  page,
  open,
}) => {
  const panel = await open('list', 'Store')
  const labels = () => store(page, ({ rows }) => rows.map(({ label }) => label))
  await panel.expand('Store', 'rows', '2')
  await panel.type('Store', 'label', '"half')
  await dispatch(page, 'toggle', 3)
  await panel.expectValue('Store', 'done', 'true')
  await panel.devtools.keyboard.type(' typed"')
  await panel.press('Enter')
  await expect.poll(labels).toEqual(['Row 1', 'Row 2', 'half typed'])

  await panel.type('Store', 'label', '"wrong row"')
  await dispatch(page, 'prepend', 9)
  await panel.expectValue('Store', 'id', '2')
  await panel.press('Enter')
  await expect(panel.alert).toContainText('moved')
  for (let times = 0; times < 2; times++) await dispatch(page, 'shift')
  await expect(panel.item('Store', 'id')).toBeHidden()
  await panel.press('Enter')
  await expect(panel.alert).toContainText('no longer exists')
  await expect(panel.textbox('Value')).toHaveValue('"wrong row"')
  expect(await labels()).toEqual(['Row 2', 'half typed'])
})

test('a big list is paged and filtered; a value can be copied and stored as a global', async ({ page, open }) => {
  const panel = await open('list/?rows=5000', 'Store')
  await panel.expand('Store', 'rows')
  await panel.press('End')
  await panel.button('Go to end').click()
  await expect(panel.item('Store', '4999')).toBeVisible()
  await panel.role('searchbox', 'Filter store keys').fill('4321')
  await expect
    .poll(() => panel.outline('Store'))
    .toEqual([
      expect.stringMatching(/^rows/),
      '  4320: {id: 4321, label: "Row 4321", done: false}',
      '    id: 4321',
      '    label: "Row 4321"',
      '  4321: {id: 4322, label: "Row 4322", done: false}',
    ])

  await panel.menu('Store', '4321', 'Store as global')
  await expect(panel.text('Stored as temp1')).toBeVisible()
  expect(await store(page, ({ rows }) => rows[4321] === temp1)).toBe(true)
  for (const [what, text] of [
    ['path', 'rows[4321]'],
    ['value', '{ "id": 4322, "label": "Row 4322", "done": false }'],
  ]) {
    await panel.menu('Store', '4321', `Copy ${what}`)
    await expect(panel.text(`Copied the ${what}`)).toBeVisible()
    await panel.textbox('Payload').clear()
    await panel.press('Control+v')
    await expect(panel.textbox('Payload')).toHaveValue(text)
  }
})
