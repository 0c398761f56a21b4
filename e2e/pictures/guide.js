// Follows each task of docs/guide.md on the demo, step by step, and saves its picture.
import { expect } from '@playwright/test'
import { freePort, share, startAgent } from '../support/agent.js'
import { runSaved } from '../support/saved-specs.js'
import { addTask, card, cardsIn, editCode, mover } from './demo.js'

/** What happens to the page before DevTools is opened. */
export const BEFORE = { blank: (page) => editCode(page, '.started.', '.start.') }

export const GUIDE = {
  async change({ page, panel, camera, save }) {
    await camera.dock()
    await mover(page, 'release notes', 'In progress').click()
    await mover(page, 'release notes', 'Done').click()
    await panel.view('Store')
    await panel.expand('Store', 'tasks', '0')
    await panel.menu('Store', 'column', 'Who changed this?')
    const changes = panel.frame.getByRole('dialog').getByRole('listitem')
    await expect(changes).toHaveCount(2)
    await save(await camera.ofBoth())
    await changes.last().getByRole('button').click()
    await expect(panel.role('list', 'Diff')).toContainText('"doing"')
    await panel.button('Jump to state').click()
    await expect(cardsIn(page, 'doing')).toHaveCount(3)
    await panel.button('Resume').click()
    await expect(cardsIn(page, 'done')).toHaveCount(3)
  },

  async blank({ panel, camera, save }) {
    await camera.dock()
    await panel.view('Problems')
    await expect(panel.problems).toContainText(['Board threw while rendering'])
    await save(await camera.ofBoth())
    await panel.button('Show event').click()
    await panel.role('list', 'Stack trace').waitFor()
  },

  async slow({ page, panel, camera, save }) {
    await panel.view('Profiler')
    await panel.button('Record').click()
    await panel.button('Stop').waitFor()
    await card(page, 'release notes').getByRole('button', { name: 'Star' }).click()
    await page.getByRole('textbox', { name: 'New task' }).pressSequentially('Ship')
    await panel.button('Stop').click()
    await expect(panel.role('listbox', 'Renders')).toContainText('wasted')
    await save(await camera.ofPanel())
  },

  async keep({ page, panel, camera, save }) {
    const keep = panel.role('switch', 'Keep state on reload')
    await camera.dock()
    await panel.view('Store')
    await keep.check()
    await addTask(page, 'Survive a reload')
    await page.getByRole('searchbox').fill('re')
    await editCode(page, 'Started ', 'Under way since ')
    await panel.button('Start fresh').waitFor()
    await expect(card(page, 'Survive a reload')).toBeVisible()
    await expect(page.getByText('Under way since')).toBeVisible()
    await keep.scrollIntoViewIfNeeded()
    await save(await camera.ofBoth({ marked: [card(page, 'Survive a reload')] }))
    await Promise.all([page.waitForEvent('load'), panel.button('Start fresh').click()])
    await expect(page.locator('.card')).toHaveCount(7)
    await keep.uncheck()
  },

  async test({ page, panel, camera, save }) {
    await panel.view('Events')
    await addTask(page, 'Ship it')
    await mover(page, 'Ship it', 'In progress').click()
    await panel.row('moveTask').waitFor()
    await panel.button('Save as test').click()
    await expect(panel.role('region', 'Code')).toContainText('Move to In progress')
    await save(await camera.ofPanel(1000, 640))
    const { text } = await panel.download(() => panel.button('Save').click())
    expect(await runSaved({ demo: [text, page.url()] })).toEqual({ demo: 'passed' })
  },

  async agent({ page, panel, camera, save }) {
    const port = await freePort()
    const agent = await startAgent({ VIO_DEVTOOLS_PORT: String(port) })
    try {
      await camera.dock()
      await panel.setting('Server port', port)
      await share(panel.frame)
      await panel.showEvents('-component')
      for (const step of [
        { ref: 'textbox:New task', action: 'fill', value: 'Added by an agent' },
        { ref: 'button:Add', action: 'click' },
      ]) {
        const { content, isError } = await agent.client.callTool({ name: 'vio_act', arguments: step })
        expect(isError, content[0].text).toBeFalsy()
      }
      await panel.row('addTask').click()
      await panel.role('list', 'Diff').waitFor()
      await save(await camera.ofBoth({ marked: [panel.frame.locator('.agent-access')] }))
      await panel.button('Undo').click()
      await expect(card(page, 'Added by an agent')).toBeHidden()
    } finally {
      await panel.role('switch', 'Agent access').uncheck()
      await agent.client.close()
    }
  },
}
