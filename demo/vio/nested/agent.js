// The calls that let an agent read and drive the page. Small, but they act on the real DOM.

const ROLES = { a: 'link', button: 'button', select: 'combobox', textarea: 'textbox', input: 'textbox' }

function roleOf(element) {
  if (element.hasAttribute('role')) return element.getAttribute('role')
  if (element.type === 'checkbox' || element.type === 'radio') return element.type
  return /^h[1-6]$/.test(element.localName) ? 'heading' : ROLES[element.localName]
}

function nameOf(element) {
  const label = element.getAttribute('aria-label') ?? element.labels?.[0]?.textContent
  return (label ?? element.getAttribute('placeholder') ?? element.textContent).trim()
}

export function agentCalls({ container, store, getRoute, dispatch }) {
  const refs = new Map()
  const elements = new Map()

  function refOf(element) {
    if (!refs.has(element)) {
      refs.set(element, `e${refs.size + 1}`)
      elements.set(refs.get(element), element)
    }
    return refs.get(element)
  }

  function outline(node) {
    if (node instanceof Text) return node.data.trim() ? [JSON.stringify(node.data.trim())] : []
    if (!(node instanceof Element) || node.hidden) return []
    const role = roleOf(node)
    const inside = () => [...node.childNodes].flatMap(outline)
    if (!role) return inside()
    const line = `${role}#${refOf(node)} ${JSON.stringify(nameOf(node))}`
    return node.childElementCount ? [line, ...inside().map((text) => `  ${text}`)] : [line]
  }

  function find(query) {
    const [role, name = ''] = query.split(/:(.*)/s)
    const matches = [...container.querySelectorAll('*')].filter(
      (element) => roleOf(element) === role && nameOf(element).includes(name),
    )
    const best = matches.find((element) => nameOf(element) === name) ?? matches[0]
    return best ? refOf(best) : null
  }

  return {
    see: () => outline(container).join('\n'),
    find,
    async act(ref, verb, value) {
      const element = elements.get(ref)
      if (!element?.isConnected) throw new Error(`Unknown ref: "${ref}"`)
      if (verb === 'click') element.click()
      else if (verb === 'fill') {
        element.value = value
        for (const type of ['input', 'change']) element.dispatchEvent(new Event(type, { bubbles: true }))
      } else throw new Error(`Unknown verb: "${verb}"`)
      return { ok: true }
    },
    async invoke(action, payload, { confirm } = {}) {
      if (store?.meta[action]?.confirm && !confirm) throw new Error(`Action "${action}" needs confirm: true`)
      dispatch(action, payload)
      return { ok: true }
    },
    async assert({ text, route }) {
      if (text !== undefined && !container.textContent.includes(text)) {
        return { pass: false, detail: `Text "${text}" not found` }
      }
      const path = getRoute()?.path ?? null
      if (route !== undefined && route !== path) return { pass: false, detail: `Route is ${path}, not ${route}` }
      return { pass: true }
    },
  }
}
