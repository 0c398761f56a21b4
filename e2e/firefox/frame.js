// A document of the extension's, as a person uses it: by roles and names, with Firefox's own clicks and keys.
import { expect } from '@playwright/test'

export const KEYS = { Enter: '\uE006', Escape: '\uE00C', ArrowRight: '\uE014', Backspace: '\uE003' }
const ACCEL = process.platform === 'darwin' ? '\uE03D' : '\uE009'

/** Runs in the document. A name matches whole, or by its start if it ends with `…`. */
function findAll({ role, name, within, text }) {
  const tags = {
    button: 'button',
    checkbox: 'input[type=checkbox]',
    heading: 'h1, h2, h3',
    listitem: 'li',
    list: 'ul, ol',
    searchbox: 'input[type=search]',
    spinbutton: 'input[type=number]',
    status: 'output',
    textbox: 'input:not([type]), input[type=text], textarea',
  }
  const nameOf = (element) => (element.ariaLabel ?? element.labels?.[0]?.textContent ?? element.textContent).trim()
  const named = (element) =>
    name.endsWith('…') ? nameOf(element).startsWith(name.slice(0, -1)) : nameOf(element) === name
  const selector = `[role=${role}], :is(${tags[role] ?? role}):not([role])`
  return (within ? findAll(within) : [document])
    .flatMap((root) => [...root.querySelectorAll(selector)])
    .filter(
      (element) =>
        element.checkVisibility() && (!name || named(element)) && (!text || element.textContent.includes(text)),
    )
}

/** Marionette cannot switch to a panel, but the actor that does its work is in every document. */
const WITH_ACTOR = `
  const actor = BrowsingContext.get(args[0]).currentWindowGlobal.getActor('MarionetteCommands')
  const found = await actor.executeScript(args[1], [], { timeout: 10000 })
  const capabilities = { toJSON: () => ({ 'moz:webdriverClick': true }) }`

export const eventually = (read) => expect.poll(read, { intervals: [30], timeout: 8_000 })

class Locator {
  constructor(frame, query) {
    Object.assign(this, { frame, query })
  }

  role = (role, name) => new Locator(this.frame, { role, name, within: this.query })
  having = (text) => new Locator(this.frame, { ...this.query, text })
  #all = () => `(${findAll})(${JSON.stringify(this.query)})`
  map = (read) => this.frame.run(`${this.#all()}.map(${read})`)
  texts = () => this.map((element) => element.textContent)
  names = () => this.map((element) => element.ariaLabel)
  waitFor = () => eventually(this.texts).not.toEqual([])

  #act(action, ...args) {
    const first = `document.hasFocus() && ${this.#all()}.find((element) => !element.disabled)`
    return expect(async () => {
      await this.frame.focus()
      const acted = await this.frame.run(first, `if (found) await ${action}; return Boolean(found)`, ...args)
      expect(acted, `${JSON.stringify(this.query)} is there`).toBe(true)
    }).toPass({ intervals: [30], timeout: 8_000 })
  }

  click = () => this.#act('actor.clickElement(found, capabilities)')
  type = (text) => this.#act('actor.sendKeysToElement(found, args[2], capabilities)', text)

  /** Selects all first. A modifier is down until it is typed again. */
  fill = (text) => this.type(`${ACCEL}a${ACCEL}${text || KEYS.Backspace}`)

  async enter(text) {
    await this.fill(text)
    await this.type(KEYS.Enter)
  }
}

export class Frame {
  constructor(firefox, browsingContext) {
    Object.assign(this, { firefox, browsingContext })
  }

  /** Evaluates `expression` in the document, as `found`, and then runs `then` in the browser. */
  run = (expression, then = 'return found', ...args) =>
    this.firefox.runInBrowser(`${WITH_ACTOR}\n${then}`, this.browsingContext, `return ${expression}`, ...args)

  /** A person's click would do this, but Marionette's starts inside the document. */
  focus = () => this.firefox.runInBrowser('BrowsingContext.get(args[0]).embedderElement.focus()', this.browsingContext)

  role = (role, name) => new Locator(this, { role, name })
  button = (name) => this.role('button', name)
  text = () => this.run('document.body.innerText')
}

export class Panel extends Frame {
  view = (name) => this.role('tab', `${name}…`).click()
  item = (tree, key) => this.role('tree', tree).role('treeitem', `${key}: …`)
  components = () => this.role('tree', 'Components').role('treeitem')
  row = (text) => this.role('grid', 'Events').role('row').having(text)

  async edit(tree, key, text) {
    await this.item(tree, key).type(KEYS.Enter)
    await this.role('textbox', 'Value').enter(text)
  }

  async dispatch(action, payload) {
    await this.view('Store')
    await this.role('combobox', 'Action').fill(action)
    await this.role('textbox', 'Payload').fill(payload)
    await this.button('Dispatch').click()
  }
}
