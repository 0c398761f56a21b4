import type { Method } from '../../wrap'
import type { Definition, Instance, VioEvent } from '../types'
import {
  type ComponentModel,
  type ComponentNode,
  componentsIn,
  nameOf,
  type RenderInput,
  type RenderObserver,
  RenderWrappers,
} from './model'

const inputOf = ({ props, state, node }: Instance): RenderInput => ({ props, state, output: node })

/** Nested Vio has an instance for every component. They are read as they are, with nothing copied. */
export class NestedModel implements ComponentModel {
  private readonly wrappers = new RenderWrappers(
    (def) => (original, self, args) => this.onRender(def, original, self, args),
  )
  private cached?: ComponentNode[]
  private observer?: RenderObserver
  private previous = new WeakMap<Instance, RenderInput>()

  constructor(
    private readonly instances: Map<string, Instance>,
    private readonly onFault: (error: unknown) => void,
  ) {}

  roots(): ComponentNode[] {
    this.cached ??= this.build()
    return this.cached
  }

  private build(): ComponentNode[] {
    const nodes = new Map<string, ComponentNode>()
    const roots: ComponentNode[] = []
    for (const instance of this.instances.values()) {
      const { id, def, key, props, node: output } = instance
      nodes.set(id, {
        id,
        name: nameOf(def),
        key,
        def,
        hasState: true,
        instance,
        props: props ?? {},
        output,
        children: [],
      })
    }
    for (const node of nodes.values()) {
      node.parent = nodes.get(node.instance?.parentId ?? '')
      ;(node.parent?.children ?? roots).push(node)
    }
    for (const node of nodes.values()) if (node.children.length > 1) this.sortByPage(node)
    return roots
  }

  /** Vio lists children in the order they were made. One that renders nothing stays behind its elder sibling. */
  private sortByPage(parent: ComponentNode): void {
    const elements = parent.children.map((child) => this.elementOf(child))
    if (elements.every((element, at) => at === 0 || (element && elements[at - 1]?.nextElementSibling === element)))
      return
    const positions = new Map(
      Array.from(this.elementOf(parent)?.querySelectorAll('*') ?? [], (element, at) => [element, at]),
    )
    let position = -1
    const placed = parent.children.map((child, at) => {
      position = positions.get(elements[at] as Element) ?? position
      return { child, position }
    })
    parent.children = placed.sort((a, b) => a.position - b.position).map(({ child }) => child)
  }

  elementOf(node: ComponentNode): Element | null {
    const element = node.instance?.element ?? null
    // A component that only wraps another keeps its old element when that one changes its tag.
    const [only] = node.children
    return element && !element.parentNode && only ? this.elementOf(only) : element
  }

  notice({ type, payload }: VioEvent): void {
    this.cached = undefined
    if (!this.observer || type !== 'component:mount') return
    const instance = this.instances.get((payload as { id?: string } | undefined)?.id ?? '')
    if (instance) this.cover(instance)
  }

  private cover(instance: Instance): void {
    this.wrappers.cover(instance.def)
    if (!this.previous.has(instance)) this.previous.set(instance, inputOf(instance))
  }

  private onRender(def: Definition, original: Method, self: unknown, args: unknown[]): unknown {
    const start = performance.now()
    const output = Reflect.apply(original, self, args)
    const ms = performance.now() - start
    try {
      const context = args[1] as { id?: string; props?: unknown } | undefined
      const instance = this.instances.get(context?.id ?? '')
      // Two apps can share a definition, and use the same ids.
      if (instance?.def !== def || instance.props !== context?.props) return output
      for (const { tag } of componentsIn(output, true)) this.wrappers.cover(tag)
      const input = { ...inputOf(instance), output }
      const previous = this.previous.get(instance)
      this.previous.set(instance, input)
      this.observer?.({
        ...input,
        id: instance.id,
        name: nameOf(def),
        parentId: instance.parentId ?? undefined,
        ms,
        previous,
      })
    } catch (error) {
      this.onFault(error)
    }
    return output
  }

  observe(observer: RenderObserver | undefined): void {
    this.observer = observer
    if (observer) for (const instance of this.instances.values()) this.cover(instance)
    else this.dispose()
  }

  dispose(): void {
    this.wrappers.dispose()
    this.previous = new WeakMap()
  }
}
