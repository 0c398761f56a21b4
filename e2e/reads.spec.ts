import { expect, test } from './support/fixtures.js'

const overlay = (page) => page.locator('[data-vio-panel]')

for (const [found, fixture] of [
  ['in a global', 'todos'],
  ['with the debugger', 'todos/?hidden'],
]) {
  test(`a component's reads are listed and edited, in an app found ${found}`, async ({ page, open }) => {
    const panel = await open(fixture)
    await expect(panel.text('read no key of the store')).toBeVisible()
    await panel.component('TodoList').click()
    const reads = panel.role('list', 'Reads').getByRole('listitem')
    await expect(reads).toHaveText([/^todos: .*\[]/, 'filter: "all"'])

    await page.getByRole('textbox').fill('Milk')
    await page.getByRole('button', { name: 'Add' }).click()
    await expect(reads.first()).toHaveText('todos: [{…}]')
    await panel.expand('store.todos', 'todos', '0')
    await panel.edit('store.todos', 'text', 'Tea')
    await expect(page.getByText('Tea')).toBeVisible()
    await panel.edit('store.filter', 'filter', 'done')
    await expect(page.getByText('Nothing here')).toBeVisible()
  })
}

test('a prop links to its place in the store, and from there to those who read it', async ({ page, open }) => {
  const panel = await open('list/?rows=150&shown=150', 'Store')
  await panel.role('searchbox', 'Filter store keys').fill('ticks')
  await panel.view('Components')
  await panel.pick(page.getByText('Row 120', { exact: true }))
  await panel.button('row is store.rows[119]').click()
  await expect(panel.item('Store', '119')).toHaveAttribute('aria-selected', 'true')
  await expect(panel.item('Store', '119')).toBeInViewport()

  await page.mouse.move(0, 0)
  await expect(overlay(page)).toHaveCount(0)
  await panel.menu('Store', '119', 'Who reads this?')
  const readers = panel.role('list', 'Readers').getByRole('button')
  await expect(readers).toHaveText(['List reads store.rows', 'Row key=120 gets it through the prop row'])
  await expect(overlay(page)).toHaveCount(1)
  await panel.press('Escape')
  await expect(overlay(page)).toHaveCount(0)

  await panel.menu('Store', '119', 'Who reads this?')
  await readers.first().click()
  await expect(panel.component('List')).toHaveAttribute('aria-selected', 'true')
})
