import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { shownPanel } from './support/browser.js'
import { attached, test as base, expect } from './support/fixtures.js'
import { createProject, placeOf } from './vite/project.js'

const test = base.extend({
  project: async ({ generation }, use, testInfo) => {
    testInfo.setTimeout(90_000)
    const folder = realpathSync(mkdtempSync(join(tmpdir(), 'vio vite-')))
    const project = await createProject(folder, generation)
    await use(project)
    await project.stop()
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 })
  },
})

const DISPATCH = placeOf('main.ts', 'shop.dispatch')

/** Clicks Add in the page, and gives the frame of the dispatch in its stack trace. */
async function frameOfDispatch(page, panel) {
  await panel.view('Events')
  await panel.role('checkbox', 'Stack traces').check()
  await panel.button('Clear').click()
  await expect(panel.rows).toHaveCount(0)
  await page.getByRole('button', { name: 'Add' }).click()
  await panel.row('store:change').click()
  return panel.role('list', 'Stack trace').getByRole('button', { name: ` ${DISPATCH}:` })
}

test('the plugin registers a private app, and its links open the editor', async ({ page, inspect, project }) => {
  await page.goto(await project.vite('dev', { plugin: true, base: '/shop/' }))
  const panel = await attached(await inspect())
  await expect(panel.text('Found with the debugger')).toHaveCount(0)
  const loaded = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name))
  expect(loaded.join()).toContain('/deps/@atrotos_vio.js')
  async function expectOpens(place, link = panel.button(place)) {
    await link.click()
    await expect.poll(project.opened).toBe(place)
  }

  await expectOpens(placeOf('main.ts', 'const Home'))
  await panel.component('Basket').click()
  await expectOpens(placeOf('Basket.ts', 'const Basket'))

  await panel.view('Store')
  await panel.role('combobox', 'Action').fill('empty')
  await panel.press('Escape')
  await expectOpens(placeOf('actions.ts', 'function empty'))

  const frame = await frameOfDispatch(page, panel)
  await expectOpens(DISPATCH, frame)
  await expectOpens(placeOf('actions.ts', 'add:'))

  await panel.view('Router')
  await expect(panel.role('table', 'Routes').getByRole('row').last()).toContainText(/\/about\s*About\s*allows/)
  await expectOpens(placeOf('main.ts', "'/about'"))

  await project.stop()
  await panel.button(placeOf('main.ts', "'/about'")).click()
  await expect(panel.alert).toContainText('does not answer')
  await panel.view('Events')
  await frame.click({ modifiers: ['Shift'] })
  await expect.poll(() => shownPanel(panel.devtools)).toBe('sources')
})

test('without the plugin, stacks show original files, and open them in Sources', async ({ page, inspect, project }) => {
  await project.vite('build', { build: { sourcemap: true } })
  // The dev server's maps are inline, and a build's are files.
  for (const command of ['dev', 'preview']) {
    await page.goto(await project.vite(command, {}))
    const panel = await attached(await inspect())
    await (await frameOfDispatch(page, panel)).click()
    await expect.poll(() => shownPanel(panel.devtools)).toBe('sources')
    await expect(panel.devtools.locator('.cm-line', { hasText: 'shop.dispatch(' })).toBeVisible()
    // The dev server's compiled file shares its URL with the original, and is the one that Sources opens.
    const line = command === 'dev' ? 6 : DISPATCH.split(':')[1]
    await expect(panel.devtools.getByText(`Line ${line}, column`)).toBeVisible()
    await panel.close()
  }
  expect(project.opened()).toBe('')
})
