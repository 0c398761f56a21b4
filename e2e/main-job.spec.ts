import { expect, store, test } from './support/fixtures.js'

test('browse, edit, dispatch and watch, in one visit', async ({ page, open }) => {
  const panel = await open('counter')
  await expect(panel.components).toHaveText([/^Counter/, /^Total/])

  await panel.edit('State', 'count', '41')
  await expect(page.getByRole('heading')).toHaveText('Clicks: 41')
  await page.getByText('Increment').click()
  await panel.expectValue('State', 'count', '42')

  await panel.dispatch('add', '7')
  await expect(page.locator('#total')).toHaveText('7')
  await panel.expectValue('Store', 'total', '7')
  expect(await store(page)).toEqual({ total: 7 })

  await panel.showEvents('change -route')
  await expect(panel.summaries).toHaveText(['Counter · count 0 → 41', 'Counter · count 41 → 42', 'add · total 0 → 7'])
  await expect(panel.alert).toHaveCount(0)
})
