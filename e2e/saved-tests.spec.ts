import { share, test } from './support/agent.js'
import { dispatch, expect } from './support/fixtures.js'
import { runSaved } from './support/saved-specs.js'

async function save(panel, format = 'Playwright test') {
  await panel.button('Save as test').click()
  await panel.role('radio', format).check()
  const shown = await panel.role('region', 'Code').textContent()
  const { text } = await panel.download(() => panel.button('Save').click())
  expect(text).toBe(shown)
  return text
}

test('a saved test and a flow pass on the app, also in private, and fail once an action is broken', async ({
  page,
  open,
  url,
  connect,
  play,
}) => {
  test.slow()
  const panel = await open('todos', 'Events')
  const todo = (text) => page.locator('.todo', { hasText: text })
  for (const text of ['milk', 'eggs', 'tea']) {
    await page.getByRole('textbox').fill(text)
    await (text === 'tea' ? page.getByRole('button', { name: 'Add' }).click() : page.keyboard.press('Enter'))
  }
  await todo('eggs').locator('.toggle').click()
  await page.getByRole('link', { name: 'Active' }).click()
  await expect(todo('eggs')).toBeHidden()
  await todo('milk').locator('.remove').click()
  await panel.row('remove ·').waitFor()
  const byPerson = await save(panel)
  expect(byPerson).toContain("page.locator('.todo').filter({ hasText: 'eggs' }).locator('.toggle').click()")
  const flow = await save(panel, 'Vio flow')

  await page.goBack()
  await expect(todo('eggs')).toBeVisible()
  await panel.dispatch('pin', String(await page.evaluate(() => vio.getStore().todos[0].id)))
  await expect(todo('pinned')).toBeVisible()
  await todo('tea').locator('.toggle').click()
  await panel.view('Events')
  const mixed = await save(panel)

  // With no input at all, the actions themselves are replayed.
  await page.goto(url('counter'))
  await panel.row('Counter').first().waitFor()
  await dispatch(page, 'add', 3)
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it is the hostile text
  await dispatch(page, 'put', '\'"`${process.exit(3)}*/\n')
  await page.evaluate(() => vio.navigate('/about'))
  await dispatch(page, 'double')
  await panel.row('total 3 → 6').waitFor()
  const byCode = await save(panel)

  await connect()
  await share(panel.frame)
  for (const [address, status] of [
    ['todos/?private', 0],
    ['todos/?broken', 2],
  ]) {
    await page.goto(url(address))
    await panel.row('TodoApp').first().waitFor()
    const played = await play(flow)
    expect(played.status, played.stdout).toBe(status)
  }

  expect(
    await runSaved({
      same: [byPerson, url('todos')],
      private: [byPerson, url('todos/?hidden')],
      broken: [byPerson, url('todos/?hidden&broken')],
      mixed: [mixed, url('todos')],
      actions: [byCode, url('counter/?base')],
      brokenAction: [byCode, url('counter/?broken')],
    }),
  ).toEqual({
    same: 'passed',
    private: 'passed',
    broken: expect.stringContaining('toBeVisible'),
    mixed: 'passed',
    actions: 'passed',
    brokenAction: expect.stringContaining('"total": 9'),
  })
})
