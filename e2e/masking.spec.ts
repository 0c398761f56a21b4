import { dispatch, expect, test } from './support/fixtures.js'

test('an export says what it hid, and the choices made from there last and reach saved tests', async ({
  page,
  open,
}) => {
  const panel = await open('counter', 'Events')
  const value = { accessToken: 'q8Zr41vLm0Xw', paid: '4242 4242 4242 4242', session: 'Morning run', tokenCount: 77 }
  const fill = async () => {
    await dispatch(page, 'put', { ...value, people: [{ email: 'ann@shop.test' }] })
    await panel.row('put').waitFor()
  }
  const saved = async (button) => (await panel.download(() => panel.button(button).click())).text
  const expectChosen = (text) => {
    expect(text).not.toMatch(/q8Zr|4242|ann@/)
    expect(text).toContain('Morning run')
  }
  await fill()
  const first = await saved('Export')
  expect(first).not.toMatch(/q8Zr|4242|Morning/)
  expect(first).toMatch(/"tokenCount",77.*ann@shop/)
  const note = panel.role('region', 'Saved recording')
  await expect(note).toContainText('Masked: store.value.accessToken, store.value.paid, store.value.session')

  await panel.button('Masking…').click()
  await panel.role('checkbox', 'store.value.session').uncheck()
  await panel.role('checkbox', 'put payload.session').uncheck()
  await panel.role('searchbox', 'Filter paths').fill('ann@')
  await panel.role('checkbox', 'store.value.people[].email').check()
  expectChosen(await saved('Save again'))
  await expect(note).not.toContainText('session')

  await page.reload()
  await expect(panel.row('put')).toHaveCount(0)
  await fill()
  expectChosen(await saved('Export'))
  const keep = () => chrome.storage.local.get(null)
  expect((await panel.frame.evaluate(keep))[`masking ${new URL(page.url()).origin}`]).toMatchObject({ version: 1 })
  await panel.button('Save as test').click()
  expectChosen(await saved('Save'))

  // A file from before the choice holds the address, and a test that is made from it does not.
  await panel.import(first)
  await panel.button('Close recording').waitFor()
  for (const format of ['Playwright test', 'Vio flow']) {
    await panel.button('Save as test').click()
    await panel.role('radio', format).check()
    const text = await saved('Save')
    expect(text).toContain('tokenCount')
    expect(text).not.toMatch(/q8Zr|4242|ann@/)
  }
})

test('what was typed and seen is masked in a test and a flow, by its shape and by choice', async ({ page, open }) => {
  const panel = await open('todos', 'Events')
  for (const text of ['pay 4242 4242 4242 4242', 'call Zelda']) {
    await page.getByRole('textbox').pressSequentially(text)
    await page.getByRole('textbox').press('Enter')
  }
  for (const toggle of await page.locator('.toggle').all()) await toggle.click()
  await panel.row('todos[1].done').waitFor()
  async function files() {
    const texts = [(await panel.download(() => panel.button('Export').click())).text]
    for (const format of ['Playwright test', 'Vio flow']) {
      await panel.button('Save as test').click()
      await panel.role('radio', format).check()
      texts.push((await panel.download(() => panel.button('Save').click())).text)
    }
    return texts.map((text) => [/4242 4/.test(text), text.includes('Zelda'), text.includes('Enter')])
  }
  expect(await files()).toEqual(Array(3).fill([false, true, true]))

  await panel.button('Masking…').click()
  const row = panel.role('list', 'Paths').getByRole('listitem').filter({ hasText: 'store.todos[].text' })
  await row.getByRole('button', { name: 'Mask the rest' }).click()
  await panel.button('Close').click()
  expect(await files()).toEqual(Array(3).fill([false, false, true]))
})
