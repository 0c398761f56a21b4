// A record remembers what was put on the page: { dom } for text, { dom, tag, key, props, children } for an
// element, and { view } for a component, whose own record is `view.output`.
import { drawsNothing } from '../shared/definitions.js'

const SVG = 'http://www.w3.org/2000/svg'
const LIVE_PROPS = new Set(['value', 'checked', 'selected'])

export const domOf = (record) => (record.view ? domOf(record.view.output) : record.dom)
export const keyOf = (desc) => desc.key ?? desc.props?.key

const isComponent = (desc) => typeof desc === 'object' && typeof desc.tag !== 'string'
const isUnsafe = (name, value) =>
  /^(innerHTML|outerHTML|srcdoc)$/i.test(name) || (/^(href|src|action)$/.test(name) && /^\s*javascript:/i.test(value))

/** `scope` belongs to the component being rendered: { component(desc, svg), refs, blocked(tag, prop) }. */
export function patch(old, desc, scope, svg) {
  // A component that renders nothing keeps its place with an empty text node.
  if (drawsNothing(desc)) return patchText(old, '')
  if (typeof desc !== 'object') return patchText(old, String(desc))
  if (isComponent(desc)) return { view: scope.component(desc, svg) }

  const { tag, props = {} } = desc
  const inSvg = svg || tag === 'svg'
  const kept = old?.tag === tag ? old : null
  const dom = kept?.dom ?? (inSvg ? document.createElementNS(SVG, tag) : document.createElement(tag))
  const children = patchChildren(dom, kept?.children ?? [], desc.children, scope, inSvg && tag !== 'foreignObject')
  // After the children, so that a select has its options before it gets a value.
  patchProps(dom, kept?.props ?? {}, props ?? {}, scope)
  return { dom, tag, key: keyOf(desc), props, children }
}

function patchText(old, text) {
  if (!old?.dom || old.tag) return { dom: document.createTextNode(text) }
  if (old.dom.data !== text) old.dom.data = text
  return old
}

function patchProps(dom, prev, next, scope) {
  if (next.ref) scope.refs.set(next.ref, dom)
  for (const name of Object.keys({ ...prev, ...next })) {
    const value = next[name]
    if (name === 'key' || name === 'ref' || prev[name] === value) continue
    if (isUnsafe(name, value)) scope.blocked(dom.localName, name)
    else if (name.startsWith('on')) dom[name.toLowerCase()] = value ?? null
    else if (LIVE_PROPS.has(name) && name in dom) dom[name] = value ?? ''
    else if (value == null || value === false) dom.removeAttribute(name)
    else if (name === 'style' && typeof value === 'object') Object.assign(dom.style, value)
    else dom.setAttribute(name, value === true ? '' : String(value))
  }
}

function patchChildren(parent, old, descs, scope, svg) {
  // Components are left out: they are found again by id.
  const reusable = old.filter((record) => !record.view)
  const keyed = new Map(reusable.filter((record) => record.key != null).map((record) => [record.key, record]))
  const unkeyed = reusable.filter((record) => record.key == null).values()

  const take = (desc) => {
    if (isComponent(desc)) return undefined
    const key = keyOf(desc)
    if (key == null) return unkeyed.next().value
    const record = keyed.get(key)
    keyed.delete(key)
    return record
  }

  const records = [descs]
    .flat(Infinity)
    .filter((desc) => !drawsNothing(desc))
    .map((desc) => patch(take(desc), desc, scope, svg))
  if (old.length || records.length) place(parent, records.map(domOf))
  return records
}

/** Makes `doms` the children of `parent` in one pass, leaving alone those already in order. */
function place(parent, doms) {
  const wanted = new Set(doms)
  for (const child of [...parent.childNodes]) if (!wanted.has(child)) child.remove()
  let cursor = parent.firstChild
  for (const dom of doms) {
    if (dom === cursor) cursor = cursor.nextSibling
    else parent.insertBefore(dom, cursor)
  }
}
