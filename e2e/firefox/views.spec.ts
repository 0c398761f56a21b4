import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { showPanel } from '../../src/cli/firefox/toolbox.ts'
import { attached, eventually, expect, test, WITH_TOOLBOX } from './fixtures.js'
import { KEYS } from './frame.js'

/** Takes the place of the system's file dialog, which a headless Firefox lacks, and chooses one file. */
const CHOOSE_FILE = `
  const file = await IOUtils.getFile(args[0])
  const picker = {
    QueryInterface: ChromeUtils.generateQI(['nsIFilePicker']),
    init() {}, appendFilter() {}, appendFilters() {}, appendRawFilter() {},
    mode: Ci.nsIFilePicker.modeOpen,
    file,
    open: (callback) => Services.tm.dispatchToMainThread(() => callback.done(Ci.nsIFilePicker.returnOK)),
  }
  Components.manager.QueryInterface(Ci.nsIComponentRegistrar)
    .registerFactory(Services.uuid.generateUUID(), '', '@mozilla.org/filepicker;1', { createInstance: () => picker })`

test('browse, edit, dispatch and watch, in one visit', async ({ page, open }) => {
  const panel = await open('counter')
  await eventually(panel.components().texts).toEqual([
    expect.stringMatching(/^Counter/),
    expect.stringMatching(/^Total/),
  ])

  await panel.edit('State', 'count', '41')
  await page.expectText('h1', 'Clicks: 41')
  await page.click('button')
  await panel.item('State', 'count').having('42').waitFor()

  await panel.dispatch('add', '7')
  await page.expectText('#total', '7')
  await panel.item('Store', 'total').having('7').waitFor()

  await panel.view('Events')
  for (const text of ['count 0 → 41', 'count 41 → 42', 'add · total 0 → 7']) await panel.row(text).waitFor()
  await panel.row('input:click').waitFor()
  expect(await panel.role('alert').texts()).toEqual([])
})

test('Components: the picker, and the way to the Inspector and back', async ({ firefox, page, open }) => {
  const panel = await open('list')
  const selected = async () =>
    (await panel.components().map((item) => item.ariaSelected === 'true' && item.ariaLabel)).find(Boolean)
  await panel.components().waitFor()
  await panel.button('Pick a component').click()
  await eventually(async () => {
    await page.hover('li:nth-child(3)')
    return page.evaluate(() => document.querySelector('[data-vio-panel]') !== null)
  }).toBe(true)
  await page.click('li:nth-child(3)')
  await eventually(selected).toMatch(/^Row key=3/)
  expect(await page.evaluate(() => vio.getStore().rows[2].done)).toBe(false)

  await panel.button('Row').waitFor() // The details follow the selection.
  await panel.button('Reveal in Elements').click()
  const inspected = `${WITH_TOOLBOX}\nreturn [toolbox.currentToolId, toolbox.selection.nodeFront?.nodeName]`
  await eventually(() => firefox.runInBrowser(inspected)).toEqual(['inspector', 'LI'])
  await firefox.runInBrowser(
    `${WITH_TOOLBOX}\ntoolbox.selection.setNodeFront(toolbox.selection.nodeFront.parentNode())`,
  )
  await showPanel(firefox)
  await eventually(selected).toMatch(/^List/)
})

test("Store: Firefox's built-in values are read and edited as what they are", async ({ page, open }) => {
  const panel = await open('counter', 'Store')
  await page.evaluate(() => {
    const map = new Map([['a', 1]])
    vio.dispatch('put', { map, when: new Date(0), error: new TypeError('no'), node: document.body, plain: { n: 1 } })
  })
  await panel.item('Store', 'value').type(KEYS.ArrowRight)
  await eventually(panel.role('tree', 'Store').role('treeitem').names).toEqual(
    expect.arrayContaining(
      [/^map: Map\(1\)/, /^when: .*1970-01-01/, /^error: TypeError: no/, /^node: <body/, /^plain: \{ ?n: 1/].map(
        (name) => expect.stringMatching(name),
      ),
    ),
  )
  await panel.item('Store', 'map').type(KEYS.ArrowRight)
  await panel.item('Store', 'a').type(KEYS.Enter)
  await panel.role('textbox', 'Value').enter('2')
  await eventually(() => page.evaluate(() => vio.getStore().value.map.get('a'))).toBe(2)
})

test('Events: time travel, export and import', async ({ firefox, installed, page, open, url }) => {
  const panel = await open('counter', 'Events')
  await attached(panel)
  await page.click('button:nth-of-type(2)')
  await page.dispatch('add', 10)
  await panel.row('total 0 → 1').click()
  await panel.button('Jump to state').click()
  await page.expectText('#total', '1')
  await panel.button('Resume').click()
  await page.expectText('#total', '11')

  await panel.button('Export').click()
  const saved = () =>
    readdirSync(installed.folder)
      .filter((name) => name.endsWith('.vio.json'))
      .map((name) => join(installed.folder, name))
  await eventually(() => saved().some((path) => !existsSync(`${path}.part`) && readFileSync(path).length > 0)).toBe(
    true,
  )

  await page.goto(url('counter'))
  await page.expectText('#total', '0')
  await firefox.runInBrowser(CHOOSE_FILE, saved()[0])
  await panel.button('Import').click()
  await eventually(panel.text).toContain('.vio.json')
  await panel.row('total 1 → 11').click()
  await panel.button('Load into app').click()
  await page.expectText('#total', '11')
})

test('Router: navigates, and offers no debugger', async ({ page, open, generation }) => {
  const panel = await open('counter', 'Router')
  await panel.role('textbox', 'Path').fill('/about')
  await panel.button('Navigate').click()
  await page.expectText('h1', 'About 0')
  await eventually(panel.text).toContain(generation === 'flat' ? 'Firefox gives extensions none' : '/about')
  expect(await panel.button('Read the route table').texts()).toEqual([])
})

test('Profiler: records the renders of a click, in the theme of the toolbox', async ({ firefox, page, open }) => {
  const panel = await open('list', 'Profiler')
  await panel.button('Record').click()
  await panel.button('Stop').waitFor()
  await page.click('li:nth-child(2)')
  await panel.button('Stop').click()
  await panel.role('listbox', 'Renders').role('option').having('props: row').waitFor()

  for (const theme of ['dark', 'light']) {
    await firefox.runInBrowser("Services.prefs.setStringPref('devtools.theme', args[0])", theme)
    await eventually(() => panel.run('document.documentElement.dataset.theme')).toBe(theme)
  }
})

test('Problems: each deliberate mistake is explained, and leads to its event', async ({ page, open }) => {
  const panel = await open('mistakes', 'Problems')
  await eventually(panel.text).toContain('No problems')
  const problems = panel.role('list', 'Problems').role('listitem')
  const explanations = [
    'addd is not an action. Did you mean add?',
    'The action signIn threw',
    'The action load is async',
    'The action double dropped user and tags',
    'The action tag ',
    'notes in the state of Mistakes was changed in place',
    'Greeting threw while rendering',
    'Mistakes gives the key same to more than one child',
    'A listener for saved threw',
    'Clock adds a tick listener to app at each mount',
    'No route matches /clok',
    'Unhandled rejection',
  ]
  // In the order of the buttons, but for the broken link, which may take them away.
  for (const at of [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 10]) {
    await page.click(`.row:nth-of-type(${at + 1}) button`)
    await problems.having(explanations[at]).waitFor()
  }
  expect(await problems.texts()).toHaveLength(explanations.length)

  await problems.having('action signIn').role('button', 'Show event').click()
  await eventually(panel.role('list', 'Stack trace').role('button').texts).toContainEqual(
    expect.stringMatching(/signIn main\.js:\d+/),
  )
})
