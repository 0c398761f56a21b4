const LIVE = new Set(['value', 'checked', 'selected'])
const handlers = new WeakMap()

function refusalOf(name, value) {
  if (value == null) return null
  if (/^(innerHTML|outerHTML|srcdoc)$/i.test(name)) return 'blocked-prop'
  if (name.startsWith('on') && typeof value === 'string') return 'inline-handler'
  return /^(href|src|action)$/.test(name) && /^\s*(javascript:|data:text\/html)/i.test(value) ? 'unsafe-url' : null
}

// The element's listener is Vio's, so an app's handler is never the outermost frame of a stack.
function forward(event) {
  handlers.get(event.currentTarget).get(event.type)?.(event)
}

function listen(element, type, handler) {
  if (!handlers.has(element)) handlers.set(element, new Map())
  if (typeof handler === 'function') {
    handlers.get(element).set(type, handler)
    element.addEventListener(type, forward)
  } else handlers.get(element).delete(type)
}

export const handledTypes = (element) => [...(handlers.get(element)?.keys() ?? [])]

const classNames = (value) =>
  [value].flat(Infinity).flatMap((part) => {
    if (!part) return []
    return typeof part === 'object' ? Object.keys(part).filter((name) => part[name]) : [part]
  })

function restyle(element, style) {
  element.style.cssText = typeof style === 'string' ? style : ''
  if (typeof style !== 'object') return
  for (const [name, value] of Object.entries(style ?? {})) {
    if (name.includes('-')) element.style.setProperty(name, value)
    else element.style[name] = value ?? ''
  }
}

function setProp(element, name, value) {
  if (name.startsWith('on')) listen(element, name.slice(2).toLowerCase(), value)
  else if (name === 'class' || name === 'className') element.setAttribute('class', classNames(value).join(' '))
  else if (name === 'style') restyle(element, value)
  else if (value == null || value === false) element.removeAttribute(name)
  else element.setAttribute(name, value === true ? '' : String(value))
}

export function patchProps(element, prev, next, blocked) {
  for (const name of Object.keys({ ...prev, ...next })) {
    const value = next[name]
    if (LIVE.has(name) && name in element) {
      // Each render takes back what the user has typed or ticked since.
      const wanted = name === 'value' ? String(value ?? '') : Boolean(value)
      if (element[name] !== wanted) element[name] = wanted
    } else if (name !== 'key' && name !== 'ref' && prev[name] !== value) {
      const reason = refusalOf(name, value)
      if (reason) blocked({ reason, tag: element.localName, prop: name })
      else setProp(element, name, value)
    }
  }
}
