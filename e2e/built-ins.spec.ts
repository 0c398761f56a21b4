import { attached, dispatch, expect, store, test } from './support/fixtures.js'

test('it works on a page that has replaced built-ins', async ({ page, url, inspect }) => {
  await page.goto(url('counter'))
  await page.evaluate(() => {
    const broken = () => {
      throw new Error('replaced by the page')
    }
    Object.assign(window, {
      setTimeout: () => 0,
      queueMicrotask: broken,
      CustomEvent: broken,
      MessageChannel: broken,
      WeakMap: broken,
      dispatchEvent: broken,
    })
    Object.assign(JSON, { stringify: broken, parse: broken })
    Array.prototype.toJSON = () => 'garbled'
  })
  const panel = await attached(await inspect())
  await panel.dispatch('put', '[1, 2]')
  await panel.expectValue('Store', 'value', '(2) [1, 2]')
  await panel.edit('Store', 'total', '6')
  await panel.showEvents('store:change')
  await expect(panel.summaries).toHaveText(['put · value + (2) [1, 2]', 'edit · total 0 → 6'])
})

test('on a page that has frozen built-ins it loses capabilities, and says which', async ({ page, url, inspect }) => {
  await page.goto(url('counter'))
  await page.evaluate(() => void [Map, Object, Array].map(({ prototype }) => Object.freeze(prototype)))
  const panel = await attached(await inspect())
  await expect(panel.text(/components cannot be reached.*frozen/)).toBeVisible()
  await expect(panel.button('Pick a component')).toBeDisabled()
  await panel.edit('State', 'count', '4')
  await panel.dispatch('add', '2')
  await expect(panel.text('It can be read, but not edited')).toBeVisible()
  await panel.showEvents('change -route')
  await expect(panel.summaries).toHaveText(['Counter · count 0 → 4', 'add · total 0 → 2'])
  expect(await store(page)).toEqual({ total: 2 })
})

test('it works on a page that has added to the built-in prototypes', async ({ page, url, inspect }) => {
  await page.goto(url('counter'))
  await page.evaluate(() => {
    vio.dispatch('put', { open: [1, 2], shut: [3] })
    Object.assign(Object.prototype, { extend() {}, toJSON: () => 'garbled' })
    Array.from = () => []
  })
  const panel = await attached(await inspect(), 'Store')
  await panel.expand('Store', 'value', 'open')
  await expect(panel.item('Store', 'shut')).toHaveAttribute('aria-expanded', 'false')
  await panel.edit('Store', '1', '9')
  expect(await page.evaluate('vio.getStore().value.open.join()')).toBe('1,9')
  await panel.showEvents('edit')
  await expect(panel.summaries).toHaveText(['edit · value.open[1] 2 → 9'])
})

test("it works on a page whose own classes have the names of the browser's", async ({ page, url, inspect }) => {
  await page.goto(url('counter'))
  await page.addScriptTag({
    content: `const URL = '/api/status/200'; class Node {}; class Request {}; class History {}; class Storage {}`,
  })
  const panel = await attached(await inspect())
  await panel.pick(page.locator('#total'))
  await expect(panel.component('Total')).toHaveAttribute('aria-selected', 'true')
  await panel.showEvents('/api/')
  await panel.role('checkbox', 'Record effects').check()
  await expect.poll(() => page.evaluate(() => String(fetch))).not.toContain('fetch')
  await page.evaluate(
    `localStorage.setItem('/api/', 1); fetch(new window.Request(URL, { method: 'POST' })).then(() => {})`,
  )
  await expect(panel.summaries).toHaveText(['setItem /api/', /^POST .*\/api\/status\/200/])
})

test('a page that seeds Math.random gets a new history when it reloads', async ({ page, open }) => {
  await page.addInitScript(() => {
    Math.random = () => 0.5
  })
  const panel = await open('counter')
  await panel.showEvents('store:change')
  await dispatch(page, 'add', 1)
  await expect(panel.summaries).toHaveText(['add · total 0 → 1'])
  await page.reload()
  await dispatch(page, 'add', 7)
  await expect(panel.summaries).toHaveText(['add · total 0 → 7'])
})

test('where the inspector cannot start, the panel says why, and the page sees no error', async ({
  page,
  url,
  inspect,
}) => {
  const errors = []
  page.on('pageerror', (error) => errors.push(error.message))
  await page.goto(url('counter'))
  await page.evaluate(() => {
    window.Uint32Array = undefined
  })
  const panel = await inspect()
  await expect(panel.text(/The inspector failed in this page.*Uint32Array/)).toBeVisible()
  await page.reload()
  await expect(panel.component('Counter')).toBeVisible()
  expect(errors).toEqual([])
})
