// Resolved nodes to DOM. Children are matched by index, keys are ignored, and there is no SVG namespace.

const isText = (node) => typeof node !== 'object'

// A nested array or a bare function makes no DOM, which puts its later siblings out of step with their nodes.
const hasDom = (node) => isText(node) || typeof node.tag === 'string'

// An empty value is skipped, so changing a prop to false leaves its attribute on.
function setProp(element, name, value) {
  if (name.startsWith('on') && typeof value === 'function') element[name.toLowerCase()] = value
  else if (name === 'class') element.className = value
  else if (value != null && value !== false) element.setAttribute(name, String(value))
}

function removeProp(element, name) {
  if (name.startsWith('on')) element[name.toLowerCase()] = null
  else if (name === 'class') element.className = ''
  else element.removeAttribute(name)
}

export function create(node) {
  if (isText(node)) return document.createTextNode(String(node))
  const element = document.createElement(node.tag)
  for (const [name, value] of Object.entries(node.props ?? {})) {
    if (name === 'style' && typeof value === 'object') Object.assign(element.style, value)
    else if (name !== 'ref' && value != null) setProp(element, name, value)
  }
  for (const child of node.children ?? []) if (hasDom(child)) element.appendChild(create(child))
  return element
}

export function patch(dom, prev, next) {
  if (isText(prev) && isText(next)) {
    if (prev !== next) dom.textContent = String(next)
  } else if (isText(prev) || isText(next) || prev.tag !== next.tag) {
    if (hasDom(next)) dom.replaceWith(create(next))
  } else if (dom instanceof Element) {
    patchProps(dom, prev.props ?? {}, next.props ?? {})
    patchChildren(dom, prev.children ?? [], next.children ?? [])
  }
}

function patchProps(element, prev, next) {
  for (const name of Object.keys(prev)) if (!(name in next)) removeProp(element, name)
  for (const [name, value] of Object.entries(next)) if (prev[name] !== value) setProp(element, name, value)
}

function patchChildren(element, prev, next) {
  const doms = [...element.childNodes]
  for (const [index, child] of next.entries()) {
    if (index >= prev.length && hasDom(child)) element.appendChild(create(child))
    else if (index < prev.length && doms[index]) patch(doms[index], prev[index], child)
  }
  for (const dom of doms.slice(next.length, prev.length)) dom.remove()
}
