import { ownValue } from '../../values/reading/kind'
import type { Method } from '../../wrap'
import type { VioApp } from '../app'
import { childrenOf, elementOf, inPageOrder } from '../slots/page-order'
import type { Definition, Instance, VioEvent } from '../types'
import { describeDrawn } from './drawn'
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
  /** Boundaries that show their fallback, each with the output that it had. Vio keeps that one, not the fallback. */
  private readonly fallen = new WeakMap<Instance, unknown>()
  private readonly abandoned = new WeakSet<Instance>()

  constructor(
    private readonly app: VioApp,
    private readonly instances: Map<string, Instance>,
    private readonly onFault: (error: unknown) => void,
  ) {
    const events = app.raw.getEventHistory()
    for (const event of events.slice(events.findLastIndex(({ type }) => type === 'store:change') + 1))
      this.notice(event)
  }

  roots(): ComponentNode[] {
    this.cached ??= this.build()
    return this.cached
  }

  /** A route whose first render threw is worth looking into, until the app goes elsewhere. */
  private shownRoot(): Instance | undefined {
    const mounted = this.app.root()
    const roots = [...this.instances.values()].filter(({ parentId }) => !parentId)
    const shown = mounted ?? (this.app.raw.getRoute?.() === null ? undefined : roots.at(-1))
    for (const root of roots) if (root !== shown) this.abandoned.add(root)
    return mounted ?? (shown && !this.abandoned.has(shown) ? shown : undefined)
  }

  private build(): ComponentNode[] {
    const { slots } = this.app
    slots?.settle()
    const nodeOf = (instance: Instance, parent?: ComponentNode): ComponentNode => {
      const { id, def, key, props = {} } = instance
      const children = childrenOf(this.instances, instance).filter((child) => slots?.of(child) !== undefined)
      const output = this.outputOf(instance, children)
      const slot = slots?.of(instance)
      const node: ComponentNode = {
        id,
        slot,
        name: nameOf(def),
        key,
        def,
        hasState: true,
        instance,
        props,
        output,
        parent,
        children: [],
      }
      node.children = inPageOrder(this.instances, instance, children).map((child) => nodeOf(child, node))
      return node
    }
    const root = this.shownRoot()
    return root ? [nodeOf(root)] : []
  }

  private outputOf(instance: Instance, children: Instance[]): unknown {
    if (!this.fallen.has(instance) || this.fallen.get(instance) !== instance.node) return instance.node
    const tags = new Map(children.map((child) => [elementOf(this.instances, child), child.def]))
    const element = elementOf(this.instances, instance)
    return element && describeDrawn(element, (inner) => tags.get(inner))
  }

  elementOf({ instance }: ComponentNode): Element | null {
    return instance ? elementOf(this.instances, instance) : null
  }

  notice({ type, payload }: VioEvent): void {
    this.cached = undefined
    const fell = type === 'component:error' && ownValue(payload, 'phase') === 'boundary'
    if (!fell && (!this.observer || type !== 'component:mount')) return
    const instance = this.instances.get(String(ownValue(payload, 'id')))
    if (instance && fell) this.fallen.set(instance, instance.node)
    else if (instance) this.cover(instance)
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
      for (const { tag } of componentsIn(output)) this.wrappers.cover(tag)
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
    if (!observer) {
      this.dispose()
      return
    }
    for (const instance of this.instances.values()) this.cover(instance)
    for (const { component } of this.app.internals.routes ?? []) if (component) this.wrappers.cover(component)
  }

  dispose(): void {
    this.wrappers.dispose()
    this.previous = new WeakMap()
  }
}
