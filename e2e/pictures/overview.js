// The animation in the README: a click, what it caused, a problem, and a jump back.
import { expect } from '@playwright/test'
import { card, cardsIn, mover } from './demo.js'

const TASK = 'Dates slip a day'

export async function overview({ page, panel, camera }) {
  const frames = []
  const show = async (seconds, caption, ...marked) =>
    frames.push({ seconds, image: await camera.ofBoth({ caption, marked }) })

  await camera.dock()
  await panel.showEvents('-component')
  await panel.button('Clear').click()
  await card(page, 'release notes').getByRole('button', { name: 'Star' }).click()
  await panel.row('toggleStar').waitFor()
  await show(2, '1. Click something in your app.', mover(page, TASK, 'In progress'))

  await mover(page, TASK, 'In progress').click()
  await panel.row('moveTask').click()
  await panel.role('list', 'Diff').waitFor()
  await show(3.5, '2. See the action that it caused, and what changed.', card(page, TASK), panel.row('moveTask'))

  await page.evaluate(() => vio.dispatch('movTask')).catch(() => {})
  await panel.view('Problems')
  await expect(panel.problems).toContainText(['Did you mean moveTask?'])
  await show(3.5, '3. When the code makes a mistake, read why and how to fix it.', panel.tab('Problems'))

  await panel.view('Events')
  await panel.row('toggleStar').click()
  await expect(panel.role('list', 'Diff')).toContainText('starred')
  await show(2, '4. Jump to any earlier moment…', panel.button('Jump to state'))

  await panel.jumpTo('toggleStar')
  await expect(cardsIn(page, 'todo')).toHaveCount(3)
  await show(3, '…and the app is as it was then.', card(page, TASK))
  await panel.button('Resume').click()
  return frames
}
