import { dispatch, expect, test } from './support/fixtures.js'

test('each render has its cause, and is marked wasted when its output did not change', async ({ page, open }) => {
  const panel = await open('list', 'Profiler')
  await dispatch(page, 'tick')
  await panel.button('Record').click()
  await panel.button('Stop').waitFor()
  await page.getByText('Row 2').click()
  await page.evaluate(() => vio.setState(vio.getComponentTree().id, { title: 'New' }))
  await dispatch(page, 'prepend', 9)
  await panel.button('Stop').click()
  await panel.button('Record').waitFor()
  await dispatch(page, 'tick')

  const updates = panel.role('listbox', 'Updates').getByRole('option')
  const renders = panel.role('listbox', 'Renders').getByRole('option')
  await expect(updates).toHaveText([/^toggle/, /^App setState/, /^prepend/])
  await expect(renders).toHaveText([
    /^App wasted action: toggle/,
    /^Title wasted its parent, App/,
    /^List its parent, App/,
    /^Row wasted its parent, List/,
    /^Row props: row/,
    /^Row wasted its parent, List/,
  ])
  await expect(panel.role('figure', 'Flame chart').getByRole('button')).toHaveText([
    'App',
    'Title',
    'List',
    'Row',
    'Row',
    'Row',
  ])
  await updates.nth(1).click()
  await expect(renders).toContainText(['App state: title', 'Title props: text'])
  await updates.nth(2).click()
  await expect(renders.filter({ hasText: 'first render' })).toHaveCount(1)
  const ranked = panel.role('table', 'Ranked components').getByRole('row', { name: /^Row/ })
  await expect(ranked.getByRole('cell')).toHaveText(['Row', '10', '8', /ms$/, /ms$/])

  await renders.filter({ hasText: 'first render' }).dblclick()
  await expect(panel.component('Row key=9')).toHaveAttribute('aria-selected', 'true')
})

test('it includes the time in actions', async ({ page, mount }) => {
  // The clock moves only in `spend`, so the figures are exact. It must be in place before the hook saves it.
  await page.addInitScript(() => {
    window.now = 0
    performance.now = () => now
  })
  const panel = await mount(() => {
    const spend = (ms, result) => {
      now += ms
      return result
    }
    const Child = { name: 'Child', render: () => spend(2, { tag: 'b' }) }
    const component = { name: 'Parent', render: () => spend(1, { tag: 'p', children: [{ tag: Child }] }) }
    return { routes: [{ path: '/', component }], store: { state: {}, actions: { slow: (state) => spend(5, state) } } }
  }, 'Profiler')
  await panel.button('Record').click()
  await panel.button('Stop').waitFor()
  await dispatch(page, 'slow')
  await expect(panel.text(/Action 5\.0 ms\s+2 renders 3\.0 ms/)).toBeVisible()
  await expect(panel.role('table', 'Ranked components').locator('tbody tr')).toHaveText([
    'Child112.0 ms2.0 ms',
    'Parent111.0 ms3.0 ms',
  ])
})

test('a component with no name is listed and profiled as Anonymous', async ({ page, mount }) => {
  const panel = await mount(() => {
    const child = { render: () => ({ tag: 'b', children: [String(vio.getStore().n)] }) }
    return {
      routes: [{ path: '/', component: { name: 'Root', render: () => ({ tag: 'p', children: [{ tag: child }] }) } }],
      store: { state: { n: 0 }, actions: { set: (_, n) => ({ n }) } },
    }
  })
  await expect.poll(() => panel.outline('Components')).toEqual(['Root', '  Anonymous'])
  await panel.view('Profiler')
  await panel.button('Record').click()
  await panel.button('Stop').waitFor()
  await dispatch(page, 'set', 1)
  await panel.button('Stop').click()
  await expect(panel.role('figure', 'Flame chart').getByRole('button')).toHaveText(['Root', 'Anonymous'])
})

test("while it records, Chrome's Performance panel gets a Vio track", async ({ page, open, chromium }) => {
  const panel = await open('list', 'Profiler')
  const cdp = await chromium.context.newCDPSession(page)
  const events = []
  cdp.on('Tracing.dataCollected', ({ value }) => events.push(...value))
  await cdp.send('Tracing.start', { traceConfig: { includedCategories: ['devtools.timeline'] } })
  await dispatch(page, 'reverse')
  await panel.button('Record').click()
  await panel.button('Stop').waitFor()
  await dispatch(page, 'tick')
  await page.evaluate(() => vio.navigate('/other'))
  await Promise.all([new Promise((resolve) => cdp.once('Tracing.tracingComplete', resolve)), cdp.send('Tracing.end')])

  const stamps = events.filter(({ args }) => args?.data?.track === 'Vio').map(({ args }) => args.data)
  const drawn = ['App', 'Title', 'List', 'Row', 'Row', 'Row', 'Other', 'Title']
  expect(stamps.map(({ message }) => message)).toEqual(['Action tick', ...drawn, 'Navigation / → /other'])
  const [other, navigation] = [stamps.at(-3), stamps.at(-1)]
  expect(other.start).toBeGreaterThanOrEqual(navigation.start)
  expect(other.end).toBeLessThanOrEqual(navigation.end)
})
