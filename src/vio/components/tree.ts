import { brief } from '../../values/reading/preview'
import type { VioApp } from '../app'
import { looseName, slotLabel } from '../slots/names'
import type { PublicTree } from '../types'
import { FlatModel } from './flat'
import { type ComponentModel, type ComponentNode, nameOf } from './model'
import { NestedModel } from './nested'

export interface Listed {
  node: ComponentNode
  depth: number
}

/** What is left when the instances cannot be reached: the tree that the app itself reports. */
function publicModel(app: VioApp): ComponentModel {
  const convert = ({ id, name, key, props, children }: PublicTree, parent?: ComponentNode): ComponentNode => {
    const node: ComponentNode = {
      id,
      name: nameOf({ name }),
      key,
      hasState: true,
      props: props ?? {},
      output: undefined,
      parent,
      children: [],
    }
    node.children = children.map((child) => convert(child, node))
    return node
  }
  const nothing = (): void => {}
  const roots = (): ComponentNode[] => [app.raw.getComponentTree()].filter(({ id }) => id).map((tree) => convert(tree))
  return { roots, elementOf: () => null, notice: nothing, observe: nothing, dispose: nothing }
}

/** The component tree as a list in page order, with lookups. */
export class ComponentTree {
  readonly model: ComponentModel
  private roots?: ComponentNode[]
  private listed: Listed[] = []
  private byId?: Map<string, ComponentNode>
  private byElement?: Map<Element | null, ComponentNode>

  constructor(
    private readonly app: VioApp,
    onFault: (error: unknown) => void,
  ) {
    const { instances } = app.internals
    if (!instances) this.model = publicModel(app)
    else
      this.model =
        app.generation === 'flat' ? new FlatModel(app, instances, onFault) : new NestedModel(app, instances, onFault)
  }

  list(): Listed[] {
    const roots = this.model.roots()
    if (roots === this.roots) return this.listed
    this.roots = roots
    this.listed = []
    this.byId = this.byElement = undefined
    for (const stack = roots.map((node) => ({ node, depth: 0 })).reverse(); stack.length > 0; ) {
      const item = stack.pop() as Listed
      this.listed.push(item)
      for (const node of item.node.children.toReversed()) stack.push({ node, depth: item.depth + 1 })
    }
    return this.listed
  }

  /** Takes Vio's id, or a slot. */
  find(component: string): ComponentNode | undefined {
    const listed = this.list()
    const root = listed[0]?.node
    if (root?.id === component || root?.slot === component) return root
    this.byId ??= new Map(listed.map(({ node }) => [node.id, node]))
    return this.byId.get(this.app.idOf(component))
  }

  get(id: string): ComponentNode {
    const node = this.find(id)
    if (!node) throw new Error(`No component has the id ${brief(id, 200)}`)
    return node
  }

  private isUnder(root: ComponentNode | undefined, component: string): root is ComponentNode {
    const [head = ''] = component.split('/', 1)
    return root !== undefined && looseName(this.app.guessSlot(head)) === looseName(this.app.guessSlot(root.id))
  }

  /** The same component, even though flat Vio renumbers the root each time it mounts. */
  followStrictly(component: string): ComponentNode | undefined {
    const root = this.list()[0]?.node
    const renumbered = this.app.generation === 'flat' && this.isUnder(root, component)
    return this.find(renumbered ? root.id + component.replace(/^[^/]*/, '') : component)
  }

  /** The same component, or the only one of its name there. Once the app is on another route, the root. */
  follow(component: string | null): ComponentNode | undefined {
    const root = this.list()[0]?.node
    if (component === null) return root
    const same = this.followStrictly(component)
    if (same || !this.isUnder(root, component)) return same ?? root
    const label = slotLabel(component)
    const namesakes = this.list().filter(({ node }) => node.slot !== undefined && slotLabel(node.slot) === label)
    return namesakes.length === 1 ? namesakes[0]?.node : undefined
  }

  /** The innermost component that rendered a node of the page, looking out through shadow roots. */
  ownerOf(start: Node): ComponentNode | undefined {
    const listed = this.list()
    this.byElement ??= new Map(listed.map(({ node }) => [this.model.elementOf(node), node]))
    for (
      let node: Node | null = start;
      node;
      node = node.parentNode ?? (node.nodeType === 11 ? (node as ShadowRoot).host : null)
    ) {
      const owner = this.byElement.get(node as Element)
      if (owner) return owner
    }
    return undefined
  }
}
