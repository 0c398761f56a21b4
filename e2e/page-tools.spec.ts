import { shownPanel, showPanel } from './support/browser.js'
import { dispatch, expect, store, test } from './support/fixtures.js'
import { named } from './support/panel.js'

const selected = (panel) => panel.tree('Components').getByRole('treeitem', { selected: true })
const drawn = (page) => page.locator('[data-vio-panel] div')

test('hovering outlines an element, and the picker selects without clicking the app', async ({ page, open }) => {
  const panel = await open('list')
  await panel.component('Row key=2').hover()
  await expect(drawn(page).last()).toHaveText(/^Row\s+\d+ × \d+$/)
  expect(await drawn(page).first().boundingBox()).toEqual(await page.getByText('Row 2').boundingBox())
  await panel.role('tab', 'Store').hover()
  await expect(page.locator('[data-vio-panel]')).toHaveCount(0)

  await panel.pick(page.getByText('Row 3'))
  await expect(selected(panel)).toHaveAccessibleName(named('Row key=3'))
  expect(await store(page, ({ rows }) => rows[2].done)).toBe(false)

  for (const keyboard of [panel.devtools.keyboard, page.keyboard]) {
    await panel.button('Pick a component').click()
    await expect(async () => {
      await page.mouse.move(0, 0)
      await page.getByText('Row 1').hover()
      expect(await drawn(page).count()).toBe(2)
    }).toPass()
    await keyboard.press('Escape')
    await expect(panel.button('Pick a component')).toHaveAttribute('aria-pressed', 'false')
    await expect(drawn(page)).toHaveCount(0)
  }
  await page.getByText('Row 1').click()
  expect(await store(page, ({ rows }) => rows[0].done)).toBe(true)
})

test('the picker works in a shadow root, on a custom element and in a frame', async ({ page, mount, url }) => {
  const panel = await mount(() => {
    customElements.define(
      'fancy-badge',
      class extends HTMLElement {
        connectedCallback() {
          this.attachShadow({ mode: 'open' }).innerHTML = '<b>inside the badge</b>'
        }
      },
    )
    const root = document
      .querySelector('#app')
      .attachShadow({ mode: 'open' })
      .appendChild(document.createElement('div'))
    const Badge = { name: 'Badge', render: () => ({ tag: 'fancy-badge' }) }
    const Shell = { name: 'Shell', render: () => ({ tag: 'div', children: ['text', null, '', { tag: Badge }] }) }
    return { root, routes: [{ path: '/', component: Shell }] }
  })
  await panel.pick(page.getByText('inside the badge'))
  await expect(selected(panel)).toHaveAccessibleName(named('Badge'))

  const src = url('counter').replace('127.0.0.1', 'localhost')
  await page.evaluate(
    (src) => document.body.append(Object.assign(document.createElement('iframe'), { src, height: 300 })),
    src,
  )
  await expect(panel.role('combobox', 'App')).toBeVisible()
  await panel.pick(page.frameLocator('iframe').locator('#total'))
  await expect(selected(panel)).toHaveAccessibleName(named('Total'))
  await panel.button('Reveal in Elements').click()
  await expect.poll(() => shownPanel(panel.devtools)).toBe('elements')
  await expect(panel.devtools.locator('.elements-tree-outline li.selected')).toContainText('output')
})

test('Elements, Sources and the console follow the component, and back', async ({ page, open }) => {
  const panel = await open('list/?rows=200&shown=200')
  const { devtools } = panel
  await panel.component('Title').click()
  await expect
    .poll(() => page.evaluate(() => [$vio.name, $vio.props.text, $vio.element.localName]))
    .toEqual(['Title', 'Rows', 'h1'])
  await panel.button('Reveal in Elements').click()
  const inElements = devtools.locator('.elements-tree-outline li.selected')
  await expect(inElements).toContainText('h1')
  await devtools.locator('.elements-tree-outline li', { hasText: '<ul' }).first().click()
  await showPanel(devtools)
  await expect(selected(panel)).toHaveAccessibleName(named('List'))

  await panel.button('Open render in Sources').click()
  await expect.poll(() => shownPanel(devtools)).toBe('sources')
  await expect(devtools.getByRole('tab', { name: /\.js/, selected: true })).toContainText('main.js')
  // Sources also reopens, hidden, the files that earlier tests showed in this browser.
  await expect(devtools.locator('.cm-content:visible')).toContainText(/name: .List.,\s*render/, { timeout: 15_000 })
  await showPanel(devtools)

  await panel.role('searchbox', 'Search components').fill('200')
  await expect(selected(panel)).toHaveAccessibleName(named('Row key=200'))
  await panel.button('Scroll into view').click()
  await expect(page.getByText('Row 200')).toBeInViewport()

  await panel.view('Store')
  await panel.role('combobox', 'Action').fill('tick')
  await panel.button('Open in Sources').click()
  await expect.poll(() => shownPanel(devtools)).toBe('sources')
})

test('"Highlight updates" flashes what rendered', async ({ page, open }) => {
  const panel = await open('list')
  await page.evaluate(() => {
    window.flashed = 0
    new MutationObserver(() => {
      flashed = Math.max(flashed, document.querySelector('[data-vio-panel]')?.shadowRoot.childElementCount ?? 0)
    }).observe(document.documentElement, { childList: true })
  })
  await panel.button('Highlight updates').click()
  await expect(async () => {
    await dispatch(page, 'tick')
    expect(await page.evaluate(() => flashed)).toBe(6)
  }).toPass()
  await expect(page.locator('[data-vio-panel]')).toHaveCount(0)
})
