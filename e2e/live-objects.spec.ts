import { resizePanel } from './support/browser.js'
import { dispatch, expect, test } from './support/fixtures.js'

async function models({ page, open }, view) {
  const errors = []
  page.on('pageerror', (error) => errors.push(error))
  const panel = await open('models', view)
  await resizePanel(panel, 900, 900)
  const shows = (text) => expect(page.getByRole('main')).toContainText(text)
  const isHealthy = async () => expect([await page.evaluate(() => isIntact()), errors]).toEqual([true, []])
  return { panel, shows, isHealthy }
}

test('instances and reactive objects are edited where they stand, and undone', async ({ page, open }) => {
  const { panel, shows, isHealthy } = await models({ page, open }, 'Store')
  await panel.expand('Store', 'account', 'cart', 'profile', 'home', 'timer')
  await panel.edit('Store', 'amount', '30')
  await panel.edit('Store', 'qty', '4')
  await panel.edit('Store', 'city', '"Lima"')
  await panel.edit('Store', 'ticks', '7')
  await shows('due 60, total 20, Lima, ticks 7')
  await isHealthy()

  for (const text of ['Lima, ticks 0', 'total 20, Oslo', 'due 60, total 5', 'due 20']) {
    await panel.button('Undo edit').click()
    await shows(text)
  }
  await panel.edit('Store', 'amount', '40')
  await panel.view('Events')
  await panel.row('account.amount 10 → 40').click()
  await panel.button('Undo').click()
  await shows('due 20, total 5, Oslo, ticks 0')
  await isHealthy()
})

test('a trip sets live objects to their past, names what it cannot, and ends exactly', async ({ page, open }) => {
  const { panel, shows, isHealthy } = await models({ page, open }, 'Events')
  for (const action of ['add', 'tick', 'add', 'markUp']) await dispatch(page, action)
  await expect(panel.row('tick · timer.ticks 0 → 1')).toBeVisible()
  await panel.jumpTo('cart.qty 1 → 2')
  await shows('due 20, total 10, Oslo, ticks 0, price 19.99')
  await expect(panel.text(/Hidden state cannot be put back.* in store\.account\./)).toBeVisible()

  // An action during the trip is applied to the present.
  await dispatch(page, 'add')
  await expect(panel.row('cart.qty 3 → 4')).toBeVisible()
  await shows('total 10')
  await panel.button('Resume').click()
  await shows('due 20, total 20, Oslo, ticks 1, price 20.99')

  await panel.row('cart.qty 2 → 3').click()
  await panel.button('Skip').click()
  await shows('total 15')
  await panel.button('Resume').click()
  await shows('due 20, total 20, Oslo, ticks 1, price 20.99')

  await dispatch(page, 'raise')
  await expect(panel.row('raise · no change seen')).toBeVisible()
  await panel.row('cart.qty 2 → 3').click()
  await panel.button('Skip').click()
  await expect(panel.alert).toContainText(".raise, and that object's private fields could not be put back")
  await dispatch(page, 'add')
  await shows('due 30, total 25, Oslo, ticks 1')
  await isHealthy()
})

test("getters, own text and the browser's objects show what is inside", async ({ page, open }) => {
  const { panel } = await models({ page, open }, 'Store')
  await page.evaluate(() =>
    vio.dispatch('set', {
      query: new URLSearchParams('q=Lima'),
      file: new File(['abc'], 'a.txt', { lastModified: 5 }),
      headers: new Headers({ Accept: 'text/html' }),
      day: Temporal.PlainDate.from('2026-01-02'),
    }),
  )
  await panel.expectValue('Store', 'file', 'File {name: "a.txt", size: 3, type: "", lastModified: 5}')
  await panel.expectValue('Store', 'headers', 'Headers {accept: "text/html"}')
  await panel.expectValue('Store', 'day', 'PlainDate {text: "2026-01-02"}')
  await panel.item('Store', 'price').getByRole('button', { name: 'Show text' }).click()
  await panel.expectValue('Store', 'price', / "19\.99"$/)
  await panel.expand('Store', 'account', 'profile', 'scores')
  await panel.expectValue('Store', 'ann', '1')
  await panel.item('Store', 'due').getByRole('button', { name: 'Run getter' }).click()
  await panel.expectValue('Store', 'due', '20')

  await panel.role('searchbox', 'Filter store keys').fill('lima')
  await expect.poll(() => panel.outline('Store')).toEqual(['query: URLSearchParams {q: "Lima"}', '  q: "Lima"'])
  await page.evaluate(() => vio.dispatch('set', { query: new URLSearchParams('q=Oslo') }))
  await panel.view('Events')
  await expect(panel.row('query.q "Lima" → "Oslo"')).toBeVisible()
  const { text } = await panel.download(() => panel.button('Export').click())
  expect(text).toContain('["instance","PlainDate","text","2026-01-02"]')
})
