import { stopWorker } from './support/browser.js'
import { attached, dispatch, expect, store, test } from './support/fixtures.js'

const STEPS = 200
const SEED = Number(process.env.CHAOS_SEED ?? 7)

function seeded(seed) {
  let state = seed
  return (below) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0
    return Math.floor((state / 2 ** 32) * below)
  }
}

test(`after each disturbance the panel equals the app (seed ${SEED})`, async ({ page, open, inspect, chromium }) => {
  test.setTimeout(240_000)
  const random = seeded(SEED)
  let panel = await open('list')
  let [ticks, nextId] = [[], 100]

  async function tick(times) {
    const from = await store(page, (state) => state.ticks)
    await page.evaluate((times) => {
      for (let done = 0; done < times; done++) vio.dispatch('tick')
    }, times)
    for (let n = from; n < from + times; n++) ticks.push(`tick · ticks ${n} → ${n + 1}`)
  }

  async function expectInStep() {
    const { rows, ticks: count } = await store(page)
    const onList = (await page.locator('h1').textContent()) !== 'Other'
    await panel.view('Components')
    await expect
      .poll(() => panel.outline('Components'))
      .toEqual(
        onList ? ['App', '  Title', '  List', ...rows.map(({ id }) => `    Row key=${id}`)] : ['Other', '  Title'],
      )
    await panel.view('Store')
    if ((await panel.item('Store', 'rows').getAttribute('aria-expanded')) === 'false')
      await panel.expand('Store', 'rows')
    const rowLines = rows.map(({ id, label, done }, at) => `  ${at}: {id: ${id}, label: "${label}", done: ${done}}`)
    await expect
      .poll(() => panel.outline('Store'))
      .toEqual([expect.stringMatching(/^rows: /), ...rowLines, `ticks: ${count}`])

    await panel.showEvents('-route: -component: -batch: -state:change -rows -edit -reverse')
    await expect(async () => {
      const shown = await panel.allSummaries()
      const marked = shown[0]?.startsWith('Earlier events are missing')
      expect(shown.slice(marked ? 1 : 0)).toEqual(marked ? ticks.slice(ticks.length - (shown.length - 1)) : ticks)
      if (ticks.length > 0 && shown.length > 1) expect(shown.at(-1)).toBe(ticks.at(-1))
    }).toPass({ timeout: 10_000 })
  }

  const quiet = [
    () => tick(1 + random(25)),
    async () =>
      (await store(page, ({ rows }) => rows.length)) < 6
        ? dispatch(page, 'prepend', nextId++)
        : dispatch(page, 'shift'),
    async () => dispatch(page, 'toggle', await store(page, ({ rows }) => rows[0].id)),
    () => dispatch(page, 'reverse'),
    async () => {
      const other = (await page.locator('h1').textContent()) !== 'Other'
      await page.evaluate((hash) => location.assign(hash), other ? '#/other' : '#/')
      await expect(page.locator('h1')).toHaveText(other ? 'Other' : 'Rows')
    },
    async () => {
      const value = 1_000 * (1 + random(1_000))
      await panel.view('Store')
      await panel.edit('Store', 'ticks', String(value))
      expect(await store(page, (state) => state.ticks)).toBe(value)
    },
  ]
  const reload = async () => {
    await page.reload()
    ticks = []
  }
  const restartWorker = () => Promise.all([stopWorker(chromium.extension), tick(10)])
  const reopen = async () => {
    await panel.close()
    await tick(random(120))
    panel = await attached(await inspect())
  }
  const disturbances = [reload, reload, restartWorker, restartWorker, restartWorker, reopen]

  const seen = new Set()
  for (let step = 0; step < STEPS; step++) {
    const disturbs = random(8) === 0
    const action = disturbs ? disturbances[random(disturbances.length)] : quiet[random(quiet.length)]
    seen.add(action)
    await action()
    if (disturbs || step === STEPS - 1) await expectInStep()
  }
  expect(seen).toEqual(new Set([...quiet, ...disturbances]))
})
