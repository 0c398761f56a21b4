import { present } from '../../shared/app.js'
import { perform } from './gestures.js'
import { changesBetween, lineOf, outlineOf, snapshotOf } from './outline.js'
import { flatten, scan, textOf } from './scan.js'

const REF = /^e\d+$/

/** The entries among `candidates` for `role[.class][:name]`. A whole name beats a part of one. */
function matching(candidates, step) {
  const [selector, wanted] = step.split(/:(.*)/s)
  const [role, ...classes] = selector.split('.')
  const fitting = candidates.filter(
    (entry) => entry.role === role && classes.every((name) => entry.element.classList.contains(name)),
  )
  if (wanted === undefined) return fitting
  const named = (test) =>
    fitting.filter(({ name, element }) =>
      [name, ...Array.from(element.labels ?? [], textOf)].some((text) => test(text.toLowerCase())),
    )
  const whole = named((name) => name === wanted.toLowerCase())
  return whole.length > 0 ? whole : named((name) => name.includes(wanted.toLowerCase()))
}

/** The object behind `see`, `find` and `act`. Its own `act` answers nothing: the app adds what changed. */
export class Agent {
  #refs = new WeakMap()
  #issued = 0
  #lastSeen = null
  #container
  #address

  constructor(container, address) {
    this.#container = container
    this.#address = address
  }

  see({ diff, ref, ...limits } = {}) {
    const root = this.#scan()
    const [before, now] = [this.#lastSeen, { route: `route=${this.#address.text ?? '-'}`, refs: snapshotOf(root) }]
    this.#lastSeen = now
    if (!diff || !before) return [now.route, ...outlineOf(ref ? this.entryAt(ref) : root, limits)].join('\n')
    const moved = before.route === now.route ? [] : [`~ ${now.route}`]
    return [...moved, ...changesBetween(before.refs, now.refs)].join('\n') || 'no changes'
  }

  find(query) {
    return this.entryAt(query).ref
  }

  act(query, action, value) {
    perform(this.entryAt(query), action, value)
  }

  entries() {
    return flatten(this.#scan())
  }

  entryAt(query) {
    const steps = query.split('>').map((step) => step.trim())
    let candidates = this.entries()
    let found = []
    for (const [index, step] of steps.entries()) {
      const where = [step, ...steps.slice(0, index).reverse()].join(' inside ')
      found = REF.test(step) ? candidates.filter(({ ref }) => ref === step) : matching(candidates, step)
      const complaint = REF.test(step)
        ? `E_REF: ${step} is unknown or no longer on the page; call see() for fresh refs`
        : `E_FIND: no ${where}; call see() to check roles and names`
      present(found[0], complaint)
      if (found.length > 1) {
        const advice = 'Add :name, .class, or a parent> scope, or use a ref'
        throw new Error(`E_AMBIGUOUS: ${where} matches ${found.length}: ${found.map(lineOf).join('; ')}. ${advice}`)
      }
      candidates = flatten(found[0]).slice(1)
    }
    return found[0]
  }

  #scan() {
    return scan(this.#container, 'app', (element) => {
      if (!this.#refs.has(element)) this.#refs.set(element, `e${++this.#issued}`)
      return this.#refs.get(element)
    })
  }
}
