import { attached, dispatch, expect, test } from './support/fixtures.js'

const addMany = (page, times) =>
  page.evaluate((times) => {
    for (let done = 0; done < times; done++) vio.dispatch('add', 1)
  }, times)

test('rows are filtered, paused, grouped, detailed and cleared', async ({ page, open }) => {
  const panel = await open('counter', 'Events')
  await expect(panel.row('route:change')).toContainText(/^\d\d:\d\d:\d\d\.\d{3}/)
  await panel.button('Clear').click()
  await expect(panel.rows).toHaveCount(0)
  await page.evaluate(() => {
    vio.dispatch('put', { name: 'Ann' })
    vio.emit('user:waved', { hand: 'left' })
    vio.batch([1, 2].map((value) => ({ action: 'dispatch', payload: { action: 'add', value } })))
  })
  await expect(panel.summaries).toHaveText([
    'put · value + {name: "Ann"}',
    '{hand: "left"}',
    '2 operations',
    'add · total 0 → 1',
    'add · total 1 → 3',
    '2 operations',
  ])
  await panel.row('batch:start').press('ArrowLeft')
  await expect(panel.rows).toHaveCount(3)
  await panel.press('ArrowRight')

  await panel.row('put').click()
  await panel.expectValue('Event payload', 'name', '"Ann"')
  await expect(panel.role('list', 'Diff')).toHaveText('value + {name: "Ann"}')
  await panel.showEvents('total -3')
  await expect(panel.summaries).toHaveText(['add · total 0 → 1'])
  await panel.showEvents('')
  await panel.role('combobox', 'Kind').selectOption('custom')
  await expect(panel.rows).toHaveText([/user:waved/])
  await panel.role('combobox', 'Kind').selectOption('store')

  await panel.button('Pause').click()
  await dispatch(page, 'double')
  await expect(panel.text('1 new event')).toBeVisible()
  await expect(panel.rows).toHaveCount(3)
  await panel.button('Pause').click()
  await expect(panel.row('double · total 3 → 6')).toBeVisible()
})

test('goes far past 100, follows the tail until scrolled, and says when it drops old ones', async ({ page, open }) => {
  const panel = await open('counter', 'Events')
  await panel.button('Clear').click()
  await expect(panel.rows).toHaveCount(0)
  await addMany(page, 20_000)
  const grid = panel.role('grid', 'Events')
  await expect(grid).toHaveAttribute('aria-rowcount', '20000', { timeout: 20_000 })
  await expect(panel.row('19999 → 20000')).toBeInViewport()
  expect(await panel.rows.count()).toBeLessThan(100)

  await grid.evaluate((element) => element.scrollTo(0, 0))
  await addMany(page, 10)
  await expect(grid).toHaveAttribute('aria-rowcount', '20010')
  await expect(panel.row(/total 0 → 1$/)).toBeInViewport()
  await panel.setting('Events to keep', 1000)
  await expect(panel.text('The oldest 19,010 were dropped')).toBeVisible()
  await expect(grid).toHaveAttribute('aria-rowcount', '1000')
})

test('opened late or again, it shows the last 100 once, and marks what is missing', async ({ page, url, inspect }) => {
  await page.goto(url('counter'))
  await addMany(page, 150)
  for (const total of [150, 151]) {
    const panel = await attached(await inspect(), 'Events')
    const grid = panel.role('grid', 'Events')
    await expect(grid).toHaveAttribute('aria-rowcount', '101')
    await expect(panel.summaries.last()).toHaveText(`add · total ${total - 1} → ${total}`)
    await grid.press('Home')
    await expect(panel.rows.first()).toContainText('Earlier events are missing')
    await expect(panel.summaries.nth(1)).toHaveText(`add · total ${total - 100} → ${total - 99}`)
    await panel.close()
    await addMany(page, 1)
  }
})

test('keeps the true order when a listener dispatches again or throws', async ({ page, open }) => {
  const panel = await open('counter')
  await page.evaluate(() => {
    vio.on('store:change', ({ payload }) => {
      if (payload.payload === 1) vio.dispatch('double')
      if (payload.payload === 10) throw new Error('listener broke')
    })
    for (const amount of [1, 10, 100]) {
      try {
        vio.dispatch('add', amount)
      } catch {
        // Flat Vio lets it through.
      }
    }
  })
  await panel.showEvents('store:change')
  await expect(panel.summaries).toHaveText([
    'add · total 0 → 1',
    'double · total 1 → 2',
    'add · total 2 → 12',
    'A listener for store:change threw: listener broke',
    'add · total 12 → 112',
  ])
})

test('a change made in place is exact in a small store, and flagged in a large one', async ({ page, mount }) => {
  const panel = await mount(() => {
    const actions = {
      flip(state) {
        state.rows[0].done = !state.rows[0].done
        return state
      },
      drain: (state) => ({ rows: state.rows.splice(0) && [] }),
      push(state, times) {
        for (let done = 0; done < times; done++) state.rows.push({ done: false })
        return state
      },
    }
    return { store: { freeze: false, state: { rows: [] }, actions } }
  })
  await panel.showEvents('store:change')
  for (const [action, payload] of [['push', 1], ['flip'], ['push', 990], ['flip'], ['push', 5000], ['flip']])
    await dispatch(page, action, payload)
  await expect(panel.rows.locator('.summary')).toHaveText([
    'push · rows[0] + {done: false}',
    'flip · rows[0].done false → true',
    'push · rows[1…] + 990 items',
    'flip · rows[0].done true → false',
    /may be incomplete$/,
    'flip · no change seen may be incomplete',
  ])
  await panel.view('Store')
  await panel.expand('Store', 'rows')
  await panel.expectValue('Store', '0', '{done: true}')
  await dispatch(page, 'drain')
  await panel.view('Events')
  await expect(panel.row('drain')).toContainText('may be incomplete')
})

test('"Preserve log" keeps summaries and diffs across a reload, under a divider', async ({ page, open }) => {
  const panel = await open('counter')
  await panel.showEvents('-route: -component:')
  await panel.role('checkbox', 'Preserve log').check()
  await dispatch(page, 'add', 7)
  await expect(panel.rows).toHaveCount(1)
  await page.reload()
  await dispatch(page, 'add', 2)
  await expect(panel.summaries).toHaveText(['add · total 0 → 7', /^Loaded http/, 'add · total 0 → 2'])
  await panel.row('0 → 7').click()
  await expect(panel.role('list', 'Diff')).toHaveText('total 0 → 7')
  await expect(panel.button('Jump to state')).toBeDisabled()
})
