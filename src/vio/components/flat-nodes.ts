// The nodes of the tree that is rebuilt for flat Vio: their names, and their elements.
import { isObject } from '../../values/reading/kind'
import type { Definition } from '../types'
import { type ComponentNode, type Descriptor, isComponent, nameOf } from './model'

export interface Node extends ComponentNode {
  def: Definition
  parent?: Node
  children: Node[]
  /** The id after the root's, such as `/List/Item[a]`. Set only once someone asks. */
  path?: string
  state?: unknown
  element?: Element | null
}

export const NO_PROPS = Object.freeze({})
export const NO_CHILDREN: Node[] = []

export const nodeFor = (def: Definition, props: unknown, key: unknown, parent?: Node): Node => ({
  id: '',
  name: nameOf(def),
  key,
  def,
  hasState: !parent,
  props,
  output: undefined,
  parent,
  children: NO_CHILDREN,
})

/** Adds the components in a render's output, in page order. It runs at every render, so a leaf allocates nothing. */
export function addChildren(node: Node, output: object): void {
  const descriptor = output as Descriptor
  if (typeof descriptor.tag === 'string') {
    if (descriptor.children) for (const child of descriptor.children) if (isObject(child)) addChildren(node, child)
  } else if (isComponent(descriptor)) {
    const { tag, props, key } = descriptor
    if (node.children === NO_CHILDREN) node.children = []
    node.children.push(nodeFor(tag, props ?? NO_PROPS, key ?? props?.key, node))
  }
}

export function nameChildren(node: Node): void {
  const taken = new Map<string, number>()
  for (const child of node.children) {
    const base = child.key === undefined || child.key === null ? child.name : `${child.name}[${String(child.key)}]`
    const repeats = taken.get(base) ?? 0
    taken.set(base, repeats + 1)
    child.path = `${node.path}/${base}${repeats ? `.${repeats}` : ''}`
  }
}

export function walk(root: Node, visit: (node: Node) => void): void {
  for (const stack = [root]; stack.length > 0; ) {
    const node = stack.pop() as Node
    visit(node)
    for (let at = node.children.length - 1; at >= 0; at--) stack.push(node.children[at] as Node)
  }
}

function makesDomNode(child: unknown): boolean {
  if (!isObject(child)) return typeof child === 'number' || (typeof child === 'string' && child !== '')
  return typeof (child as Descriptor).tag === 'string' || isComponent(child as Descriptor)
}

/** Output and DOM match index for index, which gives each inline child its element. */
export function placeChildren(node: Node): void {
  let next = 0
  const visit = (output: unknown, dom: ChildNode | null | undefined): void => {
    if (!isObject(output)) return
    const descriptor = output as Descriptor
    const child = isComponent(descriptor) ? node.children[next++] : undefined
    if (child) child.element = dom?.nodeType === 1 ? (dom as Element) : null
    else if (typeof descriptor.tag === 'string') {
      let sibling = dom?.firstChild
      for (const inner of descriptor.children?.filter(makesDomNode) ?? []) {
        visit(inner, sibling)
        sibling = sibling?.nextSibling
      }
    }
  }
  visit(node.output, node.element)
}
