// Reads the page into entries: { ref, element, role, name, children }. Its roles are Vio's own, not ARIA's.
import { handledTypes } from '../props.js'

const OWN_NAME = /^(h[1-6]|main|nav|form|table|dialog|details|summary|button|select|img)$/
const RENAMED = { ul: 'list', ol: 'list', li: 'item', tr: 'row', td: 'cell', th: 'cell', textarea: 'textbox' }
const INPUTS = { checkbox: 'checkbox', radio: 'radio', submit: 'button', button: 'button' }
const INLINE = /^(span|b|i|em|strong|small|code|label)$/
const LEAF_ROLES = /^(h[1-6]|button|link|textbox)$/

const tidy = (text) => text.replace(/\s+/g, ' ').trim()
export const isLeaf = ({ children }) => children.length === 0
export const flatten = (entry) => [entry, ...entry.children.flatMap(flatten)]

export const textOf = (node) => (node instanceof Text ? node.data : tidy([...node.childNodes].map(textOf).join(' ')))

function roleOf(element) {
  const tag = element.localName
  if (element.hasAttribute('role')) return element.getAttribute('role')
  if (tag === 'input') return INPUTS[element.type] ?? 'textbox'
  if (tag === 'a' && element.hasAttribute('href')) return 'link'
  if (OWN_NAME.test(tag) || (tag === 'section' && element.hasAttribute('aria-label'))) return tag
  return RENAMED[tag] ?? (handledTypes(element).length > 0 ? tag : null)
}

const isHidden = (element) =>
  element.matches('[hidden], [aria-hidden=true], input[type=hidden]') || element.style.display === 'none'

const givenName = (element) =>
  ['aria-label', 'placeholder', 'alt'].map((name) => element.getAttribute(name)).find(Boolean)

const isText = (part) => typeof part === 'string' || part.role === 'text'
const joined = (parts) => tidy(parts.map((part) => part.name ?? part).join(' '))

/** Gives loose texts and entries. `refOf` numbers an element when it is first asked about it. */
function partsOf(node, refOf) {
  if (node instanceof Text) return node.data.trim() ? [node.data] : []
  if (!(node instanceof Element) || isHidden(node)) return []
  const role = roleOf(node)
  return role ? [scan(node, role, refOf)] : plainParts(node, refOf)
}

const partsIn = (element, refOf) => [...element.childNodes].flatMap((node) => partsOf(node, refOf))

/** An element with no role gives way to its children, unless it has text to show. */
function plainParts(element, refOf) {
  const parts = partsIn(element, refOf)
  if (INLINE.test(element.localName) && parts.every((part) => typeof part === 'string')) return parts
  const entry = (role, texts, children = []) => ({ ref: refOf(element), element, role, name: joined(texts), children })
  const entries = parts.filter((part) => typeof part !== 'string')
  if (!entries.every(isLeaf)) {
    const loose = parts.filter((part) => typeof part === 'string')
    return loose.length > 0 ? [entry('text', loose), ...entries] : entries
  }
  const [texts, others] = [parts.filter(isText), parts.filter((part) => !isText(part))]
  return texts.length > 0 ? [entry(others.length > 0 ? 'group' : 'text', texts, others)] : others
}

export function scan(element, role, refOf) {
  const ref = refOf(element)
  const parts = LEAF_ROLES.test(role) ? [textOf(element)] : partsIn(element, refOf)
  const absorbsText = role !== 'select' && role !== 'app' && parts.every(isText)
  const isName = (part) => absorbsText || typeof part === 'string'
  const name = givenName(element) ?? joined(parts.filter(isName))
  return { ref, element, role, name, children: parts.filter((part) => !isName(part)) }
}
