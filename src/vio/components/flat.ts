import { isObject } from '../../values/reading/kind'
import type { Method } from '../../wrap'
import type { VioApp } from '../app'
import type { Definition, Instance, VioEvent } from '../types'
import { addChildren, NO_CHILDREN, NO_PROPS, type Node, nameChildren, nodeFor, placeChildren, walk } from './flat-nodes'
import {
  type ComponentModel,
  type ComponentNode,
  type HowRenderFailed,
  type RenderFailure,
  type RenderInput,
  type RenderObserver,
  RenderWrappers,
} from './model'

/**
 * Flat Vio keeps no record of the components inside the route's own. It renders them depth first, each
 * after its parent has returned, so following those calls rebuilds the tree.
 */
export class FlatModel implements ComponentModel {
  private readonly wrappers = new RenderWrappers(
    (def) => (original, self, args) => this.onRender(def, original, self, args),
  )
  private readonly routeDefs = new WeakSet<Definition>()
  /** The last render of the whole tree that ran to its end, and the one under way. */
  private finished?: Node
  private started?: Node
  private expected: Node[] = []
  private published: Node[] = []
  /** The output that the tree was last read for; a frozen definition renders without being seen. */
  private renderedAs: unknown
  private rendering = false
  private mounting = false
  private observer?: RenderObserver
  private onFailure?: (failure: RenderFailure) => void
  private previous = new Map<string | undefined, RenderInput>()

  constructor(
    private readonly app: VioApp,
    private readonly instances: Map<string, Instance>,
    private readonly onFault: (error: unknown) => void,
  ) {}

  private get instance(): Instance | undefined {
    return this.instances.values().next().value
  }

  coverRoute(def: Definition): void {
    this.routeDefs.add(def)
    this.wrappers.cover(def)
  }

  private begin(def: Definition, state: unknown, instance?: Instance): Node {
    this.mounting = false
    if (this.expected.length > 0) this.expected = []
    if (this.previous.size > 0) this.previous.clear()
    if (this.observer && instance && this.finished)
      this.named(this.finished, (node) => this.previous.set(node.path, node as RenderInput))
    const root = nodeFor(def, NO_PROPS, undefined)
    root.instance = instance
    root.state = state
    root.path = ''
    this.started = root
    return root
  }

  private nodeBeingRendered(def: Definition, state: unknown): Node | undefined {
    if (this.rendering) return undefined // One render is calling another as a plain function.
    const isNext = this.expected.at(-1)?.def === def
    if ((!isNext || def === this.started?.def || this.mounting) && this.routeDefs.has(def)) {
      const { instance } = this
      if (instance ? instance.state === state : this.mounting) return this.begin(def, state, instance)
    }
    return isNext ? this.expected.pop() : undefined
  }

  private onRender(def: Definition, original: Method, self: unknown, args: unknown[]): unknown {
    const node = this.nodeBeingRendered(def, args[0])
    if (!node) return Reflect.apply(original, self, args)
    const start = this.observer ? performance.now() : 0
    this.rendering = true
    try {
      node.output = Reflect.apply(original, self, args)
    } catch (error) {
      this.fail(node, { error })
      throw error
    } finally {
      this.rendering = false
    }
    try {
      if (node.output === null || node.output === undefined) this.fail(node, { output: node.output })
      const ms = this.observer ? performance.now() - start : 0
      this.expand(node)
      if (this.observer) this.report(node, ms, this.observer)
    } catch (error) {
      this.onFault(error)
    }
    return node.output
  }

  private fail(node: Node, how: HowRenderFailed): void {
    const root = this.started as Node
    this.named(root, () => {})
    const id = root.instance && root.instance.id + node.path
    this.onFailure?.({ id, name: node.name, props: node.parent && node.props, state: node.state, ...how })
  }

  private expand(node: Node): void {
    if (isObject(node.output)) addChildren(node, node.output)
    const { children } = node
    let covered: Definition | undefined
    for (let at = children.length - 1; at >= 0; at--) {
      const child = children[at] as Node
      if (child.def !== covered) this.wrappers.cover(child.def)
      covered = child.def
      this.expected.push(child)
    }
    if (this.expected.length === 0) this.finished = this.started
  }

  private report(node: Node, ms: number, observer: RenderObserver): void {
    nameChildren(node)
    const { name, props, state, output, path, parent } = node
    const root = this.started?.name
    const parentId = parent && `${root}${parent.path}`
    observer({ id: `${root}${path}`, name, parentId, props, state, output, ms, previous: this.previous.get(path) })
  }

  /** For a tree that rendered before anyone watched, or unseen: call the renders, and throw their output away. */
  private rehearse(instance: Instance): void {
    this.coverRoute(instance.def)
    const root = this.begin(instance.def, instance.state, instance)
    this.expected.push(root)
    this.rendering = true
    for (let node = this.expected.pop(); node; node = this.expected.pop()) {
      try {
        node.output = node.def.render(node === root ? instance.state : { ...node.def.state, ...(node.props as object) })
      } catch (error) {
        node.output = error // Shown as what it rendered.
      }
      this.expand(node)
    }
    this.rendering = false
  }

  private named(root: Node, visit: (node: Node) => void): void {
    walk(root, (node) => {
      if (node.children[0] && node.children[0].path === undefined) nameChildren(node)
      visit(node)
    })
  }

  roots(): ComponentNode[] {
    const { instance } = this
    if (!instance) return NO_CHILDREN
    const unseen = Object.isFrozen(instance.def) && this.renderedAs !== instance.node
    if (this.finished?.instance !== instance || this.started !== this.finished || unseen) this.rehearse(instance)
    this.renderedAs = instance.node
    const root = this.finished as Node
    if (this.published[0] !== root) {
      this.named(root, (node) => {
        node.id = instance.id + node.path
      })
      this.published = [root]
    }
    return this.published
  }

  elementOf(component: ComponentNode): Element | null {
    const node = component as Node
    if (!node.parent) {
      const element = node.instance?.element ?? null
      // After a render changes the root's tag, Vio goes on pointing at the element that it replaced.
      node.element = element?.parentNode
        ? element
        : ((this.app.container() as Element | undefined)?.firstElementChild ?? null)
    } else if (node.element === undefined) {
      this.elementOf(node.parent)
      placeChildren(node.parent)
    }
    return node.element ?? null
  }

  notice({ type }: VioEvent): void {
    if (type === 'route:after') this.mounting = true
    if (type !== 'component:mount') return
    this.mounting = false
    const { instance, finished } = this
    if (instance && finished?.def === instance.def && !finished.instance) finished.instance = instance
    else if (this.observer || this.onFailure) this.roots()
  }

  observe(observer: RenderObserver | undefined): void {
    this.observer = observer
    if (!observer) return
    this.roots()
    for (const { component } of this.app.internals.routes ?? []) if (component) this.coverRoute(component)
  }

  watchFailures(onFailure: (failure: RenderFailure) => void): void {
    this.onFailure = onFailure
    this.roots()
  }

  dispose(): void {
    this.wrappers.dispose()
  }
}
