import { dispatch, expect, test } from './support/fixtures.js'
import { named } from './support/panel.js'

const overlay = (page) => page.locator('[data-vio-panel]')
const rounded = (box) => box && Object.values(box).map(Math.round)

async function expectOutlineOn(page, target) {
  await expect(async () =>
    expect(rounded(await overlay(page).locator('div').first().boundingBox())).toEqual(
      rounded(await target.boundingBox()),
    ),
  ).toPass({ timeout: 5_000 })
}

/** Each part is a component, with the style of its root. */
function styledApp() {
  const part = (name, style, ...children) => ({
    tag: { name, render: () => ({ tag: 'div', props: { id: name }, children }) },
    style: `#${name} { ${style} }`,
  })
  const parts = [
    part('Plain', 'width: 200px', 'plain'),
    part('Ghost', 'pointer-events: none !important; width: 200px', 'ghost'),
    part('Turned', 'transform: translate(40px, 4px) scale(1.5); width: 100px', 'turned'),
    part('Hidden', 'display: none', 'hidden'),
    part('Floats', '', { tag: 'b', children: ['floated'] }),
    part('Contents', 'display: contents', { tag: 'p', children: ['far below'] }),
    part('Toasts', 'position: fixed; inset: 0; pointer-events: none'),
    part('Catcher', 'position: fixed; inset: 0; opacity: 0; background: red'),
  ]
  const style = `${parts.map(({ style }) => style).join('')} b { float: left } p { margin: 3000px 0 }
    html { zoom: 1.25 } ::backdrop { background: black } [popover] { margin: 50px !important }`
  document.head.append(Object.assign(document.createElement('style'), { textContent: style }))
  const Page = {
    name: 'Page',
    state: { shown: true },
    render: ({ shown }) => ({ tag: 'main', children: shown ? parts.map(({ tag }) => ({ tag })) : [] }),
  }
  return { routes: [{ path: '/', component: Page }] }
}

test('the outline lies on the component under any CSS, follows it, and goes with it', async ({ page, mount }) => {
  const panel = await mount(styledApp)
  for (const [name, target] of [
    ['Floats', 'b'],
    ['Contents', 'p'],
    ['Turned', '#Turned'],
  ]) {
    await panel.component(name).hover()
    await expectOutlineOn(page, page.locator(target))
  }
  expect(await overlay(page).evaluate((host) => getComputedStyle(host, '::backdrop').display)).toBe('none')
  await page.locator('#Turned').evaluate((element) => element.style.setProperty('margin-left', '90px'))
  await expectOutlineOn(page, page.locator('#Turned'))

  await panel.component('Hidden').hover()
  await expect(overlay(page).locator('div:visible')).toHaveText(/^Hidden\s+not displayed$/)

  await panel.component('Contents').click()
  await panel.button('Scroll into view').click()
  await expect(page.getByText('far below')).toBeInViewport()

  await panel.component('Plain').hover()
  await expect(overlay(page)).toContainText('Plain')
  await page.evaluate(() => vio.setState(vio.getComponentTree().id, { shown: false }))
  await expect(overlay(page).getByText('Plain')).toHaveCount(0)
})

test('the picker selects what is seen, whatever the pointer would hit', async ({ page, mount }) => {
  const panel = await mount(styledApp)
  await page.locator('#Floats').evaluate((element) => element.toggleAttribute('inert'))
  for (const [name, target, across] of [
    ['Ghost', '#Ghost', 0.05],
    ['Plain', '#Plain', 0.9],
    ['Turned', '#Turned', 0.5],
    ['Floats', 'b', 0.5],
  ]) {
    const { x, y, width, height } = await page.locator(target).boundingBox()
    await panel.button('Pick a component').click()
    await expect(async () => {
      await page.mouse.move(x + width * across, y + height / 2)
      await expect(overlay(page)).toContainText(name, { timeout: 500 })
    }).toPass({ timeout: 5_000 })
    await page.mouse.click(x + width * across, y + height / 2)
    await expect(panel.tree('Components').getByRole('treeitem', { selected: true })).toHaveAccessibleName(named(name))
  }
  expect(await page.evaluate(() => document.adoptedStyleSheets.length)).toBe(0)
})

test('outlines stay above a modal dialog that opens after them', async ({ page, open }) => {
  const panel = await open('list')
  await panel.button('Highlight updates').click()
  await panel.component('Title').hover()
  await expect(overlay(page)).toContainText('Title')
  await dispatch(page, 'tick')
  await page.evaluate(() => {
    const dialog = document.body.appendChild(document.createElement('dialog'))
    dialog.style.cssText = 'all: initial; position: fixed; inset: 0; background: white'
    dialog.showModal()
  })
  const cdp = await page.context().newCDPSession(page)
  const topmost = async () => {
    await cdp.send('DOM.getDocument')
    const { nodeIds } = await cdp.send('DOM.getTopLayerElements')
    return (await cdp.send('DOM.describeNode', { nodeId: nodeIds.at(-1) })).node.attributes
  }
  await expect.poll(topmost).toContain('data-vio-panel')
})
