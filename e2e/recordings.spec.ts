import { readFile } from 'node:fs/promises'
import { dispatch, expect, store, test } from './support/fixtures.js'

test('a recording is exported, browsed with no app, and loaded into one', async ({ page, open, url }) => {
  const panel = await open('counter', 'Events')
  await page.evaluate(() => {
    const value = {
      map: new Map([[1, new Set([2n])]]),
      when: new Date(5),
      nothing: undefined,
      call() {},
      password: 'hunter2',
    }
    value.self = value
    vio.dispatch('put', value)
    vio.dispatch('add', 4)
    vio.navigate('/about')
    vio.setState(vio.getComponentTree().id, { seen: 9 })
    vio.dispatch('add', 100)
  })
  const { name, text } = await panel.download(() => panel.button('Export').click())
  expect(name).toMatch(/\.vio\.json$/)
  expect(text).not.toContain('hunter2')

  await page.goto(url('blank'))
  await expect(panel.text('No Vio app found')).toBeVisible()
  await panel.import(
    Buffer.from(`\ufeff${JSON.stringify(JSON.parse(text), null, 2).replaceAll('\n', '\r\n')}`, 'utf16le'),
  )
  await panel.row('total 0 → 4').click()
  await panel.expand('After this event', 'store')
  await panel.expectValue('After this event', 'total', '4')
  await panel.menu('After this event', 'total', 'Who changed this?')
  await expect(panel.frame.getByRole('dialog').getByRole('listitem')).toContainText(['4 → 104', '0 → 4'])
  await panel.press('Escape')

  await page.goto(url('counter'))
  await panel.row('seen 0 → 9').click()
  await panel.button('Load into app').click()
  await expect(page.getByRole('heading')).toHaveText('About 9')
  await expect(panel.text(/left as the app had them: .*call.*password/)).toBeVisible()
  const loaded = ({ total, value }) => [
    total,
    [...value.map.get(1)],
    value.when,
    'nothing' in value,
    value.self === value,
  ]
  expect(await store(page, loaded)).toEqual([4, [2n], new Date(5), true, true])
})

test('a bad file names its cause and leaves the history untouched; the version 1 fixture opens', async ({
  page,
  open,
}) => {
  const panel = await open('counter', 'Events')
  await dispatch(page, 'add', 1)
  const good = await readFile('src/recording/fixtures/version-1.vio.json', 'utf8')
  const bad = [
    [good.slice(0, 300), 'truncated'],
    ['{"some":"json"}', 'not a Vio Panel recording'],
    [JSON.stringify({ ...JSON.parse(good), version: 3 }), 'newer Vio Panel'],
  ]
  for (const [text, cause] of bad) {
    await panel.import(text)
    await expect(panel.alert).toContainText(cause)
    await expect(panel.row('total 0 → 1')).toBeVisible()
  }
  await panel.import(good)
  await expect(panel.rows).toHaveCount(JSON.parse(good).events.length)
  await panel.button('Close recording').click()
  await expect(panel.row('total 0 → 1')).toBeVisible()
})

test('a big recording shows its progress', async ({ page, open }) => {
  const panel = await open('counter', 'Events')
  await page.evaluate(() => {
    for (let done = 0; done < 10_000; done++) vio.dispatch('add', 1)
  })
  await panel.frame.evaluate(() => {
    window.shares = new Set()
    new MutationObserver(() => shares.add(document.querySelector('progress')?.value)).observe(document.body, {
      subtree: true,
      attributes: true,
    })
  })
  await panel.import((await panel.download(() => panel.button('Export').click())).text)
  await expect(panel.text(/10,00\d events from/)).toBeVisible({ timeout: 20_000 })
  expect(await panel.frame.evaluate(() => shares.size)).toBeGreaterThan(5)
})
