import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { resizePanel, setTheme } from './support/browser.js'
import { TOUR, useDemo } from './support/demo-tour.js'
import { attached, dispatch, expect, test } from './support/fixtures.js'

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8')

test('the palette reaches views, components, actions and routes', async ({ page, open }) => {
  const panel = await open('counter')
  async function run(text, option) {
    await panel.frame.getByRole('tab', { selected: true }).press('Control+k')
    await panel.role('combobox', 'Command').fill(text)
    await expect(panel.frame.getByRole('option', { selected: true }).first()).toHaveText(option)
    await panel.press('Enter')
  }
  await run('profil', 'Profiler view')
  await expect(panel.button('Record')).toBeVisible()
  await run('tot', 'Total component')
  await expect(panel.component('Total')).toHaveAttribute('aria-selected', 'true')
  await run('add', 'add action')
  await expect(panel.textbox('Payload')).toBeFocused()
  await panel.devtools.keyboard.type('4')
  await panel.press('Control+Enter')
  await expect(page.locator('#total')).toHaveText('4')
  await run('/about', /^\/about (route|path)$/)
  await expect(page.getByRole('heading')).toHaveText('About 0')
})

test('settings, pane sizes and the last view persist', async ({ open, inspect }) => {
  let panel = await open('counter', 'Store')
  await panel.setting('Events to keep', 5000)
  const splitter = () => panel.role('separator', 'Resize panes')
  await splitter().press('ArrowUp')
  await expect(splitter()).toHaveAttribute('aria-valuenow', '53')
  await panel.button('Settings').click()
  await panel.frame.getByLabel('Server port').fill('70000')
  await panel.press('Enter')
  await expect(panel.alert).toContainText('from 1 to 65,535')
  await panel.close()

  panel = await attached(await inspect())
  await expect(panel.tree('Store')).toBeVisible()
  await expect(splitter()).toHaveAttribute('aria-valuenow', '53')
  await panel.button('Settings').click()
  await expect(panel.frame.getByLabel('Events to keep')).toHaveValue('5000')
  await expect(panel.frame.getByLabel('Server port')).toHaveValue('3100')
})

test('a view that fails says so, leaves the others working, and can be retried', async ({ page, open }) => {
  const panel = await open('counter', 'Store')
  await panel.frame.evaluate(() => {
    window.getHours = Date.prototype.getHours
    Date.prototype.getHours = () => {
      throw new Error('the clock broke')
    }
  })
  await panel.view('Events')
  await expect(panel.alert).toHaveText('the clock broke')
  await panel.dispatch('add', '1')
  await expect(page.locator('#total')).toHaveText('1')
  await panel.frame.evaluate(() => {
    Date.prototype.getHours = getHours
  })
  await panel.view('Events')
  await panel.button('Retry').click()
  await dispatch(page, 'double')
  await expect(panel.row('double · total 1 → 2')).toBeVisible()
})

test('axe finds no serious violation in any view, in either theme', async ({ page, open }) => {
  test.slow()
  const panel = await open('demo')
  await resizePanel(panel, 550, 700)
  await panel.frame.evaluate(AXE)
  await useDemo(page, panel)
  async function expectAccessible(where) {
    for (const theme of ['light', 'dark']) {
      await setTheme(panel, theme)
      const found = await panel.frame.evaluate(async () => {
        for (const animation of document.getAnimations()) animation.finish()
        const { violations } = await axe.run(document, { iframes: false })
        return violations
          .filter(({ impact }) => impact === 'serious' || impact === 'critical')
          .map(({ id, nodes }) => `${id}: ${nodes[0].html}`)
      })
      expect.soft(found, `${where}, ${theme}`).toEqual([])
    }
  }
  for (const [view, prepare] of Object.entries(TOUR)) {
    await panel.view(view)
    await prepare(panel, page)
    await expectAccessible(view)
  }
  await panel.view('Store')
  await panel.type('Store', 'theme', '{')
  await panel.press('Enter')
  await expectAccessible('editor')
  for (const dialog of ['Settings', 'Command palette']) {
    await panel.button(dialog).click()
    await expectAccessible(dialog)
    await panel.press('Escape')
  }
  await panel.view('Events')
  await panel.jumpTo('renameProject')
  await expectAccessible('in the past')
  await panel.button('Resume').click()
  await panel.button('Clear').click()
  await expect(panel.rows).toHaveCount(0)
  await expectAccessible('no events')
})
