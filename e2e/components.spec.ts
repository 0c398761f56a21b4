import { dispatch, expect, test } from './support/fixtures.js'
import { named } from './support/panel.js'

const selected = (panel) => panel.tree('Components').getByRole('treeitem', { selected: true })

test('the tree is whole, live and in page order, and shows props', async ({ page, open, generation }) => {
  const panel = await open('list')
  const rows = (...keys) => ['App', '  Title', '  List', ...keys.map((key) => `    Row key=${key}`)]
  await expect.poll(() => panel.outline('Components')).toEqual(rows(1, 2, 3))
  await expect(panel.component('App')).toContainText(generation === 'flat' ? 'App-1' : 'App')
  await panel.component('Row key=2').click()
  await dispatch(page, 'reverse')
  await dispatch(page, 'prepend', 9)
  await expect.poll(() => panel.outline('Components')).toEqual(rows(9, 3, 2, 1))
  await expect(selected(panel)).toHaveAccessibleName(named('Row key=2'))

  await panel.expand('Props', 'row')
  await page.getByText('Row 2').click()
  await panel.expectValue('Props', 'done', 'true')
  await expect(panel.text('drawn from its props and defaults')).toHaveCount(generation === 'flat' ? 1 : 0)
  await panel.item('Props', 'done').press('Enter')
  await expect(panel.alert).toContainText('Props come from the parent')

  await panel.button('Rendered output').click()
  await panel.expectValue('Rendered output', 'tag', '"li"')
  await expect(panel.role('navigation', 'Breadcrumbs').getByRole('button')).toHaveText(['App', 'List', 'Row'])
  await page.evaluate(() => vio.navigate('/other'))
  await expect.poll(() => panel.outline('Components')).toEqual(['Other', '  Title'])
  await expect(selected(panel)).toHaveAccessibleName(named('Other'))
})

test('a tree of 10,000 is windowed, searchable and driven by the keyboard', async ({ page, open }) => {
  const panel = await open('list/?rows=10000&shown=10000')
  await panel.component('App').click()
  expect(await panel.components.count()).toBeLessThan(100)
  for (const [key, name] of [
    ['ArrowDown', 'Title'],
    ['End', 'Row key=10000'],
    ['ArrowUp', 'Row key=9999'],
    ['ArrowLeft', 'List'],
  ]) {
    await panel.press(key)
    await expect(selected(panel)).toHaveAccessibleName(named(name))
    await expect(selected(panel)).toBeInViewport()
  }
  await panel.press('ArrowLeft')
  await expect(panel.components).toHaveCount(3)

  const search = panel.role('searchbox', 'Search components')
  await search.fill('/^500[01]$/')
  await expect(panel.text('1 of 2')).toBeVisible()
  await expect(selected(panel)).toHaveAccessibleName(named('Row key=5000'))
  await expect.poll(() => page.evaluate(() => $vio.element.textContent)).toBe('Row 5000')
  await panel.button('Next match').click()
  await expect(selected(panel)).toHaveAccessibleName(named('Row key=5001'))
  await search.press('Shift+Enter')
  await expect(selected(panel)).toHaveAccessibleName(named('Row key=5000'))
  await search.fill('titl')
  await expect(selected(panel)).toHaveAccessibleName(named('Title'))
  await search.fill('/(/')
  await expect(panel.alert).toContainText('Invalid regular expression')
})

test('removing the root asks first, and warns that routing stops', async ({ page, open }) => {
  const panel = await open('counter')
  await page.getByText('Increment').click()
  await expect(panel.text('count 0 → 1')).toBeVisible()
  await page.evaluate(() => vio.register({ name: 'Widget', render: () => ({ tag: 'p' }) }))
  await expect(panel.frame.locator('body')).not.toContainText(/\b(flat|nested)\b/i)
  await panel.button('Registered components').click()
  await expect(panel.text('Widget')).toBeVisible()

  await panel.button('Remove component').click()
  await expect(panel.frame.getByRole('alertdialog')).toContainText('stops routing')
  await panel.button('Cancel').click()
  await expect(page.getByRole('heading')).toBeVisible()
  await panel.button('Remove component').click()
  await panel.button('Remove').click()
  await expect(page.getByRole('heading')).toBeHidden()
  await expect(panel.text('No component is mounted')).toBeVisible()
})

test("a component lists its own recent events, each a link to the history's row", async ({ page, open }) => {
  const panel = await open('counter')
  await panel.component('Counter').click()
  await page.evaluate(() => vio.emit('unrelated'))
  await page.getByText('Increment').click()
  const recent = (name) => panel.frame.getByRole('button', { name })
  const change = recent(/state:change Counter · count 0 → 1/)
  await expect(change).toBeVisible()
  await expect(recent(/unrelated/)).toHaveCount(0)
  await change.click()
  await expect(panel.row('count 0 → 1')).toHaveAttribute('aria-selected', 'true')
})
