// The page in the terms of Vio's agent protocol, which flows and queries are written in. These are not ARIA's: a list
// item is `item`, a heading is `h2`, and a plain wrapper is `text`, `group` or nothing. A saved flow has to play in
// Vio's own runner too, so the rules here must give the roles and names that Vio gives.
import { collapse, inputType, labelsAmong } from './accessible'
import { hasHandler } from './handlers'

export interface OutlineNode {
  element: Element
  role: string
  /** The node's own text, without that of the nodes under it. */
  text: string
  children: OutlineNode[]
  /** A field's first `<label>`. */
  label?: Element
}

const words = (list: string): Set<string> => new Set(list.split(' '))

const UNRENDERED = words('head script style template noscript')
const OWN_ROLE = words('button select img nav main form dialog table details summary h1 h2 h3 h4 h5 h6')
const OWN_ROLE_IF_LABELLED = words('header footer aside section article')
const RENAMED = new Map(
  Object.entries({ textarea: 'textbox', ul: 'list', ol: 'list', li: 'item', tr: 'row', td: 'cell', th: 'cell' }),
)
const INLINE = words('span label b i u s q em strong small code kbd abbr cite mark sub sup time')
const NAMED_BY_CONTENT = words('button link item cell option summary tab menuitem status alert h1 h2 h3 h4 h5 h6')
const NAMED_BY_LABEL = words('textbox select checkbox radio')

export const isNamedByContent = (role: string): boolean => NAMED_BY_CONTENT.has(role)

function inputRole(type: string): string | undefined {
  if (type === 'checkbox' || type === 'radio') return type
  if (type === 'button' || type === 'submit' || type === 'reset') return 'button'
  return type === 'hidden' ? undefined : 'textbox'
}

function outlineRole(element: Element): string | undefined {
  const tag = element.localName
  const type = inputType(element)
  const stated = element.getAttribute('role') || RENAMED.get(tag)
  if (stated) return stated
  if (type !== undefined) return inputRole(type)
  if (tag === 'a' && element.hasAttribute('href')) return 'link'
  const stands =
    OWN_ROLE.has(tag) ||
    (OWN_ROLE_IF_LABELLED.has(tag) && element.hasAttribute('aria-label')) ||
    element.hasAttribute('tabindex') ||
    hasHandler(element)
  return stands ? tag : undefined
}

function hiddenByMarkup(element: Element): boolean {
  if (UNRENDERED.has(element.localName)) return true
  if (element.hasAttribute('hidden') || element.getAttribute('aria-hidden') === 'true') return true
  return element.hasAttribute('style') && (element as HTMLElement).style.display === 'none'
}

const joined = (first: string, second: string): string => (first && second ? `${first} ${second}` : first || second)

/** Puts what a plain `<div>` or `<span>` holds into its parent. A row made of text and controls stays whole, as a group. */
function dissolve(wrapper: OutlineNode, parent: OutlineNode, onNode?: (element: Element) => void): void {
  const keep = (node: OutlineNode): void => {
    onNode?.(node.element)
    parent.children.push(node)
  }
  const controls = wrapper.children.filter(({ role }) => role !== 'text')
  const text = wrapper.children.reduce(
    (all, node) => (node.role === 'text' ? joined(all, node.text) : all),
    wrapper.text,
  )
  if (text && controls.length === 0) {
    if (INLINE.has(wrapper.element.localName) || NAMED_BY_CONTENT.has(parent.role))
      parent.text = joined(parent.text, text)
    else keep({ ...wrapper, role: 'text', text, children: [] })
  } else if (text && controls.every(({ children }) => children.length === 0)) {
    keep({ ...wrapper, role: 'group', text, children: controls })
  } else {
    if (wrapper.text) keep({ ...wrapper, role: 'text', children: [] })
    for (const child of wrapper.children) parent.children.push(child)
  }
}

/** The outline of what is inside `root`, under a node with the role `app`. `onNode` hears of nodes in the order that Vio numbers them. */
export function outlineOf(root: Element, onNode?: (element: Element) => void): OutlineNode {
  const labels = labelsAmong((root.getRootNode() as ParentNode).querySelectorAll('label'))
  const read = (element: Element, role: string): OutlineNode => {
    if (role) onNode?.(element)
    const node: OutlineNode = { element, role, text: '', children: [], label: labels.get(element)?.[0] }
    for (let child = element.firstChild; child; child = child.nextSibling) {
      const { nodeType } = child
      if (nodeType === Node.TEXT_NODE) node.text = joined(node.text, collapse(child.nodeValue ?? ''))
      if (nodeType !== Node.ELEMENT_NODE) continue
      const inner = child as Element
      if (hiddenByMarkup(inner)) continue
      const innerRole = outlineRole(inner)
      if (innerRole) node.children.push(read(inner, innerRole))
      else dissolve(read(inner, ''), node, onNode)
    }
    return node
  }
  return read(root, 'app')
}

/** The name that a query matches. It is never a field's value. */
export function outlineName({ element, role, text, label }: OutlineNode): string {
  const attribute = (name: string): string | null => element.getAttribute(name)
  if (role === 'img') return collapse(attribute('alt') ?? '')
  if (!NAMED_BY_LABEL.has(role)) return collapse(attribute('aria-label') ?? text)
  const stated = attribute('aria-label') || label?.textContent
  return collapse(stated || (attribute('placeholder') ?? attribute('title') ?? ''))
}

/** Every node under `node`, in page order. */
export function nodesUnder(node: OutlineNode, found: OutlineNode[] = []): OutlineNode[] {
  for (const child of node.children) {
    found.push(child)
    nodesUnder(child, found)
  }
  return found
}
