// Resolved nodes to DOM. Children are matched by index, keys are ignored, and there is no SVG namespace.

const isText = (node) => typeof node !== 'object'

function setProp(element, name, value) {
  if (name.startsWith('on')) element[name.toLowerCase()] = value ?? null
  else if (value == null || value === false) element.removeAttribute(name)
  else if (name === 'style' && typeof value === 'object') Object.assign(element.style, value)
  else element.setAttribute(name, value === true ? '' : String(value))
}

export function create(node) {
  if (isText(node)) return document.createTextNode(String(node))
  const element = document.createElement(node.tag)
  for (const [name, value] of Object.entries(node.props ?? {})) setProp(element, name, value)
  for (const child of node.children ?? []) element.appendChild(create(child))
  return element
}

export function patch(dom, prev, next) {
  if (isText(prev) && isText(next)) {
    if (prev !== next) dom.textContent = String(next)
  } else if (isText(prev) || isText(next) || prev.tag !== next.tag) {
    dom.replaceWith(create(next))
  } else {
    patchProps(dom, prev.props ?? {}, next.props ?? {})
    patchChildren(dom, prev.children ?? [], next.children ?? [])
  }
}

function patchProps(element, prev, next) {
  for (const name of Object.keys({ ...prev, ...next })) {
    if (prev[name] !== next[name]) setProp(element, name, next[name])
  }
}

function patchChildren(element, prev, next) {
  const doms = [...element.childNodes]
  for (const [index, child] of next.entries()) {
    if (index >= prev.length) element.appendChild(create(child))
    else if (doms[index]) patch(doms[index], prev[index], child)
  }
  for (const dom of doms.slice(next.length, prev.length)) dom.remove()
}
