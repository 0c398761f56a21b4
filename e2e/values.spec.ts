import { resizePanel } from './support/browser.js'
import { dispatch, expect, test } from './support/fixtures.js'

test('every kind of value is shown as what it is, and the app sees no error', async ({ page, mount, url }) => {
  const errors = []
  page.on('pageerror', (error) => errors.push(error))
  const panel = await mount(
    () => ({ store: { freeze: false, state: {}, actions: { load: () => window.values } } }),
    'Store',
  )
  await resizePanel(panel, 900, 900)
  await page.evaluate(
    async (src) => {
      const frame = document.body.appendChild(Object.assign(document.createElement('iframe'), { src }))
      await new Promise((resolve) => frame.addEventListener('load', resolve))
      const revoked = Proxy.revocable({}, {})
      revoked.revoke()
      class Point {
        x = 1
      }
      window.values = {
        nothing: undefined,
        nan: Number.NaN,
        zero: -0,
        far: -Infinity,
        big: 12n,
        symbol: Symbol('s'),
        date: new Date(0),
        invalid: new Date(Number.NaN),
        pattern: /a+/gi,
        map: new Map([[1, 2]]),
        set: new Set([1]),
        error: new TypeError('bad'),
        bytes: new Uint8Array([1, 2]),
        promise: Promise.resolve(),
        call() {},
        point: new Point(),
        node: document.querySelector('#app'),
        foreign: frame.contentWindow,
        revoked: revoked.proxy,
        eager: new Proxy({}, { get: () => 1, has: () => true }),
      }
      vio.dispatch('load')
    },
    url('blank').replace('127.0.0.1', 'localhost'),
  )
  await expect
    .poll(() => panel.outline('Store'))
    .toEqual([
      'nothing: undefined',
      'nan: NaN',
      'zero: -0',
      'far: -Infinity',
      'big: 12n',
      'symbol: Symbol(s)',
      'date: 1970-01-01T00:00:00.000Z',
      'invalid: Invalid Date',
      'pattern: /a+/gi',
      'map: Map(1) {1 => 2}',
      'set: Set(1) {1}',
      'error: TypeError: bad',
      'bytes: Uint8Array(2) [1, 2]',
      'promise: Promise',
      'call: ƒ call()',
      'point: Point {x: 1}',
      'node: <div#app>',
      'foreign: Window (cross-origin)',
      'revoked: Proxy (revoked or unreadable)',
      'eager: {}',
    ])
  await panel.view('Events')
  await panel.row('load').click()
  await expect(panel.role('list', 'Diff')).toContainText('Window (cross-origin)')
  expect((await panel.download(() => panel.button('Export').click())).text).toContain('["lost","ƒ call()"]')
  await expect(panel.alert).toHaveCount(0)
  expect(errors).toEqual([])
})

test('no getter runs until clicked, and only a cycle is marked', async ({ page, mount }) => {
  const panel = await mount(() => {
    window.runs = 0
    const shared = { n: 1 }
    const loop = { twice: shared, again: shared }
    loop.self = loop
    const lazy = {
      get counted() {
        return ++runs
      },
      get broken() {
        throw new Error('no value')
      },
      fine: 1,
    }
    return {
      store: { freeze: false, state: { lazy, loop }, actions: { touch: (state) => ({ ...state, touched: true }) } },
    }
  }, 'Store')
  await resizePanel(panel, 900, 700)
  await panel.expand('Store', 'lazy')
  await dispatch(page, 'touch')
  await panel.edit('Store', 'fine', '2')
  expect(await page.evaluate(() => runs)).toBe(0)
  await panel.item('Store', 'counted').getByRole('button', { name: 'Run getter' }).click()
  await panel.expectValue('Store', 'counted', '1')
  await panel.item('Store', 'broken').press('Enter')
  await expect(panel.item('Store', 'broken')).toContainText('no value')
  await panel.expectValue('Store', 'fine', '2')
  expect(await page.evaluate(() => runs)).toBe(1)

  await panel.expand('Store', 'loop', 'twice', 'again', 'self')
  await expect(panel.item('Store', 'n')).toHaveCount(2)
  await expect(panel.tree('Store').getByRole('treeitem', { name: /circular$/ })).toHaveText([/^self/, /^self/])
})

test('huge values are cut or paged, and later updates still arrive', async ({ page, mount }) => {
  const panel = await mount(() => {
    const huge = () => {
      let deep = {}
      for (let level = 0; level < 10_000; level++) deep = { deep }
      return { text: 'x'.repeat(100_000_000), million: Array.from({ length: 1_000_000 }, (_, at) => at), deep }
    }
    const actions = { grow: (state) => ({ ...state, ...huge() }), tick: (state) => ({ ...state, n: state.n + 1 }) }
    return { store: { freeze: false, state: { n: 0 }, actions } }
  }, 'Store')
  await dispatch(page, 'grow')
  await panel.expectValue('Store', 'text', /… \(100,000,000 characters\)$/)
  await panel.menu('Store', 'text', 'Copy value')
  await expect(panel.alert).toContainText('the limit is')
  await dispatch(page, 'grow')
  await dispatch(page, 'tick')
  await panel.expectValue('Store', 'n', '1')
  await panel.expand('Store', 'million')
  await panel.press('End')
  await expect(panel.text('999,900 more')).toBeVisible()
  await panel.view('Events')
  await expect(panel.row('tick · n 0 → 1')).toBeVisible()
})

test('markup and quotes in names, keys, types and URLs are text everywhere', async ({ page, mount }) => {
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it is the hostile text
  const evil = '<img src=x onerror=hit()>"\'`${hit()}'
  await page.addInitScript((text) => {
    window.evil = text
    window.hits = 0
    window.hit = () => hits++
  }, evil)
  const panel = await mount(() => {
    const component = { name: evil, state: { [evil]: evil }, render: () => ({ tag: 'p', children: ['ready'] }) }
    return {
      routes: [{ path: '*', component }],
      store: { state: {}, actions: { [evil]: (state) => ({ ...state, [evil]: 1 }) } },
    }
  })
  await expect(panel.components).toContainText([evil])
  await panel.edit('State', evil, '1')
  await panel.dispatch(evil)
  await expect(panel.item('Store', evil)).toBeVisible()
  await page.evaluate(() => {
    vio.emit(evil, { [evil]: evil })
    vio.navigate(`/${evil}`)
  })
  await panel.view('Events')
  await expect(panel.rows.locator('.type', { hasText: evil })).toHaveCount(1)
  await panel.view('Router')
  await expect(panel.text('onerror').first()).toBeVisible()
  await panel.view('Components')
  await panel.components.hover()
  await expect(page.locator('[data-vio-panel] div').last()).toContainText(evil)
  await panel.button('Reveal in Elements').click()
  await expect(panel.devtools.locator('.elements-tree-outline li.selected')).toContainText('ready')
  await expect(panel.frame.locator('img')).toHaveCount(0)
  expect(await page.evaluate(() => hits)).toBe(0)
})
