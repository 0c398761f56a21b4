import { eventually } from './frame.js'

/** The inspected tab. */
export class Page {
  constructor(firefox) {
    this.firefox = firefox
  }

  goto = (url) => this.firefox.send('WebDriver:Navigate', { url })

  async evaluate(work, ...args) {
    const script = `return (${work})(...arguments)`
    return (await this.firefox.send('WebDriver:ExecuteScript', { script, args })).value
  }

  expectText = (selector, text) =>
    eventually(() => this.evaluate((css) => document.querySelector(css)?.textContent, selector)).toBe(text)

  // Arguments are given to the app as JSON, so that its objects are the page's own.
  dispatch = (action, payload) =>
    this.evaluate((json) => void vio.dispatch(...JSON.parse(json)), JSON.stringify([action, payload]))

  async #mouse(selector, ...actions) {
    const { value: origin } = await this.firefox.send('WebDriver:FindElement', {
      using: 'css selector',
      value: selector,
    })
    await this.evaluate((element) => element.scrollIntoView({ block: 'center' }), origin)
    const moves = [1, 0].map((x) => ({ type: 'pointerMove', origin, x, y: 0 }))
    await this.firefox.send('WebDriver:PerformActions', {
      actions: [{ type: 'pointer', id: 'mouse', actions: [...moves, ...actions] }],
    })
  }

  hover = (selector) => this.#mouse(selector)
  click = (selector) => this.#mouse(selector, { type: 'pointerDown', button: 0 }, { type: 'pointerUp', button: 0 })
}
