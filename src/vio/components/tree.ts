import { brief } from '../../values/reading/preview'
import type { VioApp } from '../app'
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
        app.generation === 'flat' ? new FlatModel(app, instances, onFault) : new NestedModel(instances, onFault)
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

  find(id: string): ComponentNode | undefined {
    const listed = this.list()
    if (listed[0]?.node.id === id) return listed[0].node
    this.byId ??= new Map(listed.map(({ node }) => [node.id, node]))
    return this.byId.get(id)
  }

  get(id: string): ComponentNode {
    const node = this.find(id)
    if (!node) throw new Error(`No component has the id ${brief(id, 200)}`)
    return node
  }

  private renumbered(id: string): string | undefined {
    const root = this.list()[0]?.node
    const [head = ''] = id.split('/', 1)
    return root && this.app.slotOf(head) === this.app.slotOf(root.id) ? root.id + id.slice(head.length) : undefined
  }

  /** The same component, even though flat Vio renumbers the root each time it mounts. */
  followStrictly(id: string): ComponentNode | undefined {
    return this.find(id) ?? this.find(this.renumbered(id) ?? id)
  }

  /** The same component or, once the app is on another route, the root. */
  follow(id: string | null): ComponentNode | undefined {
    const root = this.list()[0]?.node
    return id === null ? root : (this.followStrictly(id) ?? (this.renumbered(id) === undefined ? root : undefined))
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
