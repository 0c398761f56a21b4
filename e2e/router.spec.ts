import { dispatch, expect, test } from './support/fixtures.js'

const routed = () => {
  const page = (name) => ({ name, render: () => ({ tag: 'h1', children: [name] }) })
  const routes = [
    { path: '/', component: page('Home') },
    { path: '/users/:id', component: page('User') },
    { path: '/admin', component: page('Admin'), guard: (store) => store.admin === true },
  ]
  return {
    routes,
    store: window.noStore ? undefined : { state: { admin: false }, actions: { promote: () => ({ admin: true }) } },
  }
}

async function readTable(panel, generation) {
  if (generation === 'flat') await panel.button('Read the route table').click()
  return panel.role('table', 'Routes').locator('tbody tr')
}

async function go(panel, path) {
  await panel.textbox('Path').fill(path)
  await panel.button('Navigate').click()
}

test('shows the route, the table and the guards, previews a path and navigates', async ({
  page,
  mount,
  generation,
}) => {
  const panel = await mount(routed, 'Router')
  await go(panel, '/users/42?tab=posts')
  await expect(page.getByRole('heading')).toHaveText('User')
  await expect(panel.frame.getByRole('definition')).toHaveText(['/users/42', 'id: "42"', 'tab: "posts"'])

  const rows = await readTable(panel, generation)
  await expect(rows).toHaveText(['/Home', '/users/:id currentUser', '/adminAdminrefuses'])
  await panel.textbox('Path').fill('/admin')
  await expect(panel.text('The guard of /admin refuses. No route matches.')).toBeVisible()
  await dispatch(page, 'promote')
  await expect(panel.text('Matches /admin → Admin.')).toBeVisible()
  await expect(rows.last()).toContainText('allows')
  await panel.textbox('Path').press('Enter')
  await expect(page.getByRole('heading')).toHaveText('Admin')
  await expect(panel.frame.getByRole('listitem')).toContainText(['/users/42 → /admin', '/ → /users/42', '→ /'])

  await go(panel, '/nowhere')
  await expect(panel.alert).toContainText('No route took /nowhere')
  await expect(panel.text('No route matches /nowhere')).not.toHaveCount(0)
})

test('after navigating to the current path, Back still works', async ({ page, mount }) => {
  const panel = await mount(routed, 'Router')
  await go(panel, '/users/1')
  await expect(page.getByRole('heading')).toHaveText('User')
  await go(panel, '/users/1')
  await expect(panel.text('/users/1 → /users/1')).toBeVisible()
  await page.evaluate(() => history.back())
  await expect(page.getByRole('heading')).toHaveText('Home')
})

test('warns that guards cannot run without a store', async ({ page, mount, generation }) => {
  test.skip(generation === 'nested', 'Nested Vio runs guards with no store too')
  await page.addInitScript('window.noStore = true')
  const panel = await mount(routed, 'Router')
  await expect((await readTable(panel, generation)).last()).toContainText('not run')
  await expect(panel.text('Guards cannot run')).toBeVisible()
  await go(panel, '/admin')
  await expect(page.getByRole('heading')).toHaveText('Admin')
})
