import { eventually, test } from './fixtures.js'

test('state is kept through a reload until Start fresh, and a snapshot loads', async ({ page, open }) => {
  const panel = await open('counter', 'Store')
  await panel.role('switch', 'Keep state on reload').click()
  await panel.dispatch('add', '7')
  await page.click('button')
  await panel.role('textbox', 'Snapshot name').enter('seven')
  await panel.button('seven').waitFor()

  await page.firefox.send('WebDriver:Refresh')
  await eventually(panel.text).toContain('Restored the store, the state of 1 component')
  await page.expectText('h1', 'Clicks: 1')
  await page.expectText('#total', '7')

  await panel.button('Start fresh').click()
  await panel.item('Store', 'total').having('0').waitFor()
  await panel.button('seven').click()
  await page.expectText('#total', '7')
})
