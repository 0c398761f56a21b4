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
