// Brings each view of the panel to a state worth looking at, on the demo. Screenshots and the accessibility check share it.
import { expect } from '@playwright/test'

export async function useDemo(page, panel) {
  await panel.view('Profiler')
  await panel.button('Record').click()
  await panel.button('Stop').waitFor()
  await page.evaluate(() => {
    const [first, second] = vio.getStore().tasks
    vio.dispatch('addTask', { title: 'Announce the release' })
    vio.dispatch('toggleStar', first.id)
    vio.batch([{ action: 'dispatch', payload: { action: 'moveTask', value: { id: second.id, column: 'done' } } }])
    vio.emit('task:completed', { id: second.id })
    vio.setState(vio.getComponentTree().id, { draft: 'Plan the party' })
    vio.dispatch('renameProject', 'Apollo')
  })
  await page.getByRole('button', { name: 'Star', exact: true }).nth(1).click()
  await panel.button('Stop').click()
}

export const TOUR = {
  async Components(panel) {
    await panel.component('TaskCard').first().click()
    await panel.expand('Props', 'task')
  },
  async Store(panel) {
    await panel.expand('Store', 'project', 'tasks')
    await panel.role('combobox', 'Action').fill('addTask')
    await panel.textbox('Payload').fill("{ title: 'Ship it' }")
  },
  async Events(panel) {
    await panel.row('moveTask').click()
    await panel.role('list', 'Diff').waitFor()
  },
  async Router(panel) {
    await panel.textbox('Path').fill('/task/3?tab=steps')
    await expect(panel.text(/Matches|Read the route table to/)).toBeVisible()
  },
  async Profiler(panel) {
    await panel.role('listbox', 'Renders').waitFor()
  },
  async Problems(panel, page) {
    for (const name of ['adTask', 'adTask', 'addTask'])
      await page.evaluate((name) => vio.dispatch(name), name).catch(() => {})
    await page.evaluate(() => void vio.getStore().starred.add(99))
    await expect(panel.problems).toHaveCount(3)
    // The link names the bundle until its source map has been read.
    await panel.button(/^store\.js:/).waitFor()
  },
}
