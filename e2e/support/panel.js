// The panel as a person uses it: by roles and names.
import { readFile } from 'node:fs/promises'
import { expect } from '@playwright/test'

const escaped = (text) => text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&')

/** Matches the whole accessible name of a component's row, but for the id that ends it. */
export const named = (name) => new RegExp(`^${escaped(name)}(, [^ ]+)?$`)

export class Panel {
  constructor({ devtools, frame, close }) {
    Object.assign(this, { devtools, frame, close })
    this.alert = frame.getByRole('alert')
    this.rows = frame.getByRole('grid', { name: 'Events' }).getByRole('row')
    this.summaries = this.rows.locator('.text')
    this.problems = frame.getByRole('list', { name: 'Problems' }).getByRole('listitem')
    this.components = this.tree('Components').getByRole('treeitem')
  }

  role = (role, name) => this.frame.getByRole(role, { name, exact: true })
  button = (name) => this.role('button', name)
  textbox = (name) => this.role('textbox', name)
  text = (text) => this.frame.getByText(text).filter({ visible: true })
  tree = (name) => this.role('tree', name)
  tab = (name) => this.role('tab', new RegExp(`^${name}( \\d+)?$`))
  view = (name) => this.tab(name).click()
  press = (key) => this.devtools.keyboard.press(key)
  row = (text) => this.rows.filter({ hasText: text })
  item = (tree, key) => this.tree(tree).getByRole('treeitem', { name: new RegExp(`^${escaped(key)}: `) })
  component = (name) => this.tree('Components').getByRole('treeitem', { name: new RegExp(`^${escaped(name)}([ ,]|$)`) })

  /** The accessible names of a tree's rows, indented by depth. A component's id is left off. */
  outline = (tree) =>
    this.tree(tree)
      .getByRole('treeitem')
      .evaluateAll((items) => items.map((item) => '  '.repeat(item.ariaLevel - 1) + item.ariaLabel))
      .then((names) => (tree === 'Components' ? names.map((name) => name.split(', ')[0]) : names))

  /** The summary of every row that passes the filter. The list is windowed, so this scrolls through it. */
  allSummaries = () =>
    this.role('grid', 'Events').evaluate(async (grid) => {
      const texts = []
      for (let top = 0; top === 0 || top < grid.scrollHeight; top += grid.clientHeight + 200) {
        grid.scrollTop = top
        grid.dispatchEvent(new Event('scroll'))
        await new Promise((resolve) => setTimeout(resolve))
        for (const row of grid.querySelectorAll('[role=row]'))
          texts[row.ariaRowIndex - 1] = row.querySelector('.text').textContent
      }
      grid.scrollTop = grid.scrollHeight
      return texts
    })

  async expectValue(tree, key, text) {
    await expect(this.item(tree, key).locator('.value')).toHaveText(text)
  }

  async expand(tree, ...keys) {
    for (const key of keys) {
      const item = this.item(tree, key).last()
      await item.press('ArrowRight')
      await expect(this.item(tree, key).and(this.frame.locator('[aria-selected=true]'))).toHaveAttribute(
        'aria-expanded',
        'true',
      )
    }
  }

  async type(tree, key, text) {
    await this.item(tree, key).press('Enter')
    await this.textbox('Value').fill(text)
  }

  async edit(tree, key, text) {
    await this.type(tree, key, text)
    await this.press('Enter')
    await expect(this.textbox('Value')).toBeHidden()
  }

  async menu(tree, key, label) {
    await this.item(tree, key).locator('.key').click({ button: 'right' })
    await this.role('menuitem', label).click()
  }

  async dispatch(action, payload = '') {
    await this.view('Store')
    await this.role('combobox', 'Action').fill(action)
    await this.textbox('Payload').fill(payload)
    await this.button('Dispatch').click()
  }

  async showEvents(filter) {
    await this.view('Events')
    await this.role('searchbox', 'Filter events').fill(filter)
  }

  async jumpTo(text) {
    await this.row(text).click()
    await this.button('Jump to state').click()
    await expect(this.row(text)).toHaveClass(/\bnow\b/)
  }

  async pick(target) {
    await this.button('Pick a component').click()
    await expect(async () => {
      await target.page().mouse.move(0, 0)
      await target.hover()
      expect(await target.evaluate((element) => element.ownerDocument.querySelector('[data-vio-panel]') !== null)).toBe(
        true,
      )
    }).toPass()
    await target.click()
    await expect(this.button('Pick a component')).toHaveAttribute('aria-pressed', 'false')
  }

  async setting(label, value) {
    await this.button('Settings').click()
    const field = this.frame.getByLabel(label)
    await (typeof value === 'boolean' ? field.setChecked(value) : field.fill(String(value)))
    await this.button('Close').click()
  }

  async download(start) {
    const [download] = await Promise.all([this.devtools.waitForEvent('download'), start()])
    return { name: download.suggestedFilename(), text: await readFile(await download.path(), 'utf8') }
  }

  async import(buffer, name = 'recording.json') {
    await this.view('Events')
    const [chooser] = await Promise.all([this.devtools.waitForEvent('filechooser'), this.button('Import').click()])
    await chooser.setFiles({ name, mimeType: 'application/json', buffer: Buffer.from(buffer) })
  }
}
