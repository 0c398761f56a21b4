import { mkdtempSync, realpathSync } from 'node:fs'
import { join } from 'node:path'
import { createProject, placeOf } from '../vite/project.js'
import { attached, eventually, test, WITH_TOOLBOX } from './fixtures.js'

test('the ways to the code: a stack opens its text, and a render function the Debugger', async ({
  firefox,
  page,
  open,
}) => {
  const panel = await open('counter', 'Events')
  await attached(panel)
  await panel.role('checkbox', 'Stack traces').click()
  // The dispatch goes the same way as the setting, and so arrives after it.
  await panel.dispatch('double', '')
  await page.click('button:nth-of-type(2)')
  await panel.view('Events')
  await panel.row('total 0 → 1').click()
  await panel.role('list', 'Stack trace').having('main.js').waitFor()
  await panel.role('checkbox', 'Stack traces').click()
  await panel.role('list', 'Stack trace').role('button').click()
  await eventually(() => firefox.runInBrowser('return window.gBrowser.currentURI.spec')).toMatch(
    /^view-source:.*main\.js#line\d/,
  )
  await firefox.runInBrowser('window.gBrowser.removeCurrentTab()')

  await panel.view('Components')
  await panel.button('Open render in Sources').click()
  await eventually(() => firefox.runInBrowser(`${WITH_TOOLBOX}\nreturn toolbox.currentToolId`)).toBe('jsdebugger')
})

test('a breakpoint pauses the Debugger', async ({ firefox, page, open }) => {
  const panel = await open('counter', 'Events')
  await attached(panel)
  await page.dispatch('add', 1)
  await panel.row('total 0 → 1').click()
  await panel.button('Break on this event').click()
  await panel.dispatch('add', '2')
  await eventually(() => firefox.runInBrowser(`${WITH_TOOLBOX}\nreturn toolbox.threadFront.state`)).toBe('paused')
  await firefox.runInBrowser(`${WITH_TOOLBOX}\nawait toolbox.threadFront.resume()`)
  await page.expectText('#total', '3')
})

test('the Vite plugin registers a private app, and a stack leads to the editor through its source map', async ({
  installed,
  generation,
  page,
  inspect,
}) => {
  test.setTimeout(60_000)
  const project = await createProject(realpathSync(mkdtempSync(join(installed.folder, 'vite-'))), generation)
  try {
    await page.goto(await project.vite('dev', { plugin: true }))
    const panel = await inspect('Events')
    await attached(panel)
    await panel.role('checkbox', 'Stack traces').click()
    await panel.button('Clear').click()
    await eventually(panel.row('').texts).toEqual([])
    await page.click('button')
    await panel.row('store:change').click()
    await panel.role('checkbox', 'Stack traces').click()
    const dispatch = placeOf('main.ts', 'shop.dispatch')
    await panel.role('list', 'Stack trace').role('button').having(dispatch).click()
    await eventually(project.opened).toBe(dispatch)
  } finally {
    await project.stop()
  }
})
