import { shownPanel, showPanel } from './support/browser.js'
import { dispatch, expect, test } from './support/fixtures.js'

test('lists who changed a path, and watches it', async ({ page, open }) => {
  const panel = await open('list', 'Store')
  for (const [action, payload] of [['toggle', 1], ['tick'], ['toggle', 2], ['prepend', 9]])
    await dispatch(page, action, payload)
  await panel.expand('Store', 'rows', '0')
  await panel.menu('Store', 'done', 'Watch')
  await panel.menu('Store', 'done', 'Who changed this?')
  const changes = panel.frame.getByRole('dialog').getByRole('listitem')
  await expect(changes).toHaveText([/prepend true → false$/, /toggle false → true$/])
  await changes.last().getByRole('button').click()
  await expect(panel.rows.and(panel.frame.locator('[aria-selected=true]'))).toContainText('rows[0].done false → true')
  await panel.view('Store')
  await dispatch(page, 'toggle', 9)
  await expect(panel.role('list', 'Watch list')).toHaveText('store.rows[0].done: true')
})

test('a change opens in Events with the input that caused it in view', async ({ page, open }) => {
  const panel = await open('list', 'Events')
  const tick = () =>
    page.evaluate(() => {
      for (let left = 60; left > 0; left--) vio.dispatch('tick')
    })
  await tick()
  await page.getByText('Row 1').click()
  await tick()
  await expect(panel.row('ticks 119 → 120')).toBeInViewport()
  await panel.view('Store')
  await panel.expand('Store', 'rows', '0')
  await panel.menu('Store', 'done', 'Who changed this?')
  await panel.frame.getByRole('dialog').getByRole('listitem').getByRole('button').click()
  await expect(panel.row('rows[0].done false → true')).toBeInViewport()
  await expect(panel.row('input:click')).toBeInViewport({ ratio: 0.9 })
})

test('a breakpoint on a value or an event pauses with the app on the stack', async ({ page, open }) => {
  const panel = await open('list', 'Store')
  const { devtools } = panel
  async function expectPause(action) {
    const running = page.evaluate(
      (action) =>
        (function callerInTheApp() {
          vio.dispatch(action)
        })(),
      action,
    )
    await expect(devtools.getByText('callerInTheApp', { exact: true }).first()).toBeVisible({ timeout: 15_000 })
    await showPanel(devtools)
    await expect(panel.text('paused at a breakpoint')).toBeVisible()
    await showPanel(devtools, 'sources')
    await devtools
      .getByRole('button', { name: /Resume script execution/ })
      .first()
      .click()
    await running
    await showPanel(devtools)
    // The view moves up as the notice goes, and a click just then would miss.
    await expect(panel.text('paused at a breakpoint')).toBeHidden()
  }
  await panel.menu('Store', 'ticks', 'Break when this changes')
  await panel.dispatch('toggle', '1')
  await expect(page.getByText('Row 1')).toHaveClass('done')
  await expectPause('tick')
  const remove = panel.button('Remove: Break when store.ticks changes')
  await remove.click()
  await expect(remove).toBeHidden()

  await panel.dispatch('reverse')
  await panel.view('Events')
  await panel.row('reverse').click()
  await panel.button('Break on this event').click()
  await panel.dispatch('tick')
  await panel.expectValue('Store', 'ticks', '2')
  await expectPause('reverse')
})

test('a stack trace is recorded on request, and links to Sources', async ({ page, open }) => {
  const panel = await open('counter', 'Events')
  await panel.role('checkbox', 'Stack traces').check()
  await panel.button('Clear').click()
  await expect(panel.rows).toHaveCount(0)
  await page.getByRole('button', { name: 'Add' }).click()
  await panel.row('add ·').click()
  const frames = panel.role('list', 'Stack trace').getByRole('button')
  // Nested Vio calls the handler from a listener of its own, so it need not be the last frame.
  const handler = frames.filter({ hasText: /onClick \w+\.js:\d+:\d+/i })
  await expect(handler).toHaveCount(1)
  await expect(frames.filter({ hasText: 'inspector' })).toHaveCount(0)
  await handler.click()
  await expect.poll(() => shownPanel(panel.devtools)).toBe('sources')
})
