import { isObject } from '../../values/reading/kind'
import { type Around, type Undo, undoAll, wrapMethod } from '../../wrap'
import type { Definition, Instance, VioEvent } from '../types'

export interface ComponentNode {
  id: string
  /** Where nested Vio has it stand. Unlike the id, that never comes to mean another component. */
  slot?: string
  name: string
  key?: unknown
  def?: Definition
  /** False for a component that flat Vio renders inline. */
  hasState: boolean
  instance?: Instance
  props: unknown
  output: unknown
  parent?: ComponentNode
  children: ComponentNode[]
}

export interface RenderInput {
  props: unknown
  state: unknown
  output: unknown
}

export interface Render extends RenderInput {
  id: string
  name: string
  parentId?: string
  ms: number
  previous?: RenderInput
}

export type RenderObserver = (render: Render) => void

export type HowRenderFailed = { error: unknown } | { output: null | undefined }

/** It has no id if the route's component is not mounted yet. */
export type RenderFailure = HowRenderFailed & { id?: string; name: string; props: unknown; state: unknown }

/** The component tree of one app. */
export interface ComponentModel {
  /** The same array for as long as the tree has not changed. */
  roots(): ComponentNode[]
  elementOf(node: ComponentNode): Element | null
  notice(event: VioEvent): void
  /** Reports every render from now on; with no observer, it stops. */
  observe(observer: RenderObserver | undefined): void
  /** Only flat Vio has these two. It sends no event for a render that fails, and must be told of routes not yet shown. */
  watchFailures?(onFailure: (failure: RenderFailure) => void): void
  coverRoute?(def: Definition): void
  dispose(): void
}

export interface Descriptor {
  tag: unknown
  key?: unknown
  props?: Record<string, unknown>
  children?: unknown[]
}

export type ComponentDescriptor = Descriptor & { tag: Definition }

/** Vio renders any object that has a `render`, named or not. */
export const nameOf = ({ name }: { name?: unknown }): string => (typeof name === 'string' && name) || 'Anonymous'

export const isComponent = (descriptor: Descriptor): descriptor is ComponentDescriptor =>
  isObject(descriptor.tag) && 'render' in descriptor.tag

/** The components in a render's output, in page order, without looking inside them. Nested Vio renders lists in lists. */
export function componentsIn(output: unknown, found: ComponentDescriptor[] = []): ComponentDescriptor[] {
  if (!isObject(output)) return found
  if (Array.isArray(output)) for (const child of output) componentsIn(child, found)
  const descriptor = output as Descriptor
  if (typeof descriptor.tag !== 'string') {
    if (isComponent(descriptor)) found.push(descriptor)
  } else if (descriptor.children) for (const child of descriptor.children) componentsIn(child, found)
  return found
}

/** Wraps the `render` of each definition once, and puts them all back. */
export class RenderWrappers {
  private defs = new WeakSet<Definition>()
  private readonly undos: (Undo | undefined)[] = []

  constructor(private readonly around: (def: Definition) => Around) {}

  cover(def: Definition): void {
    if (this.defs.has(def)) return
    this.defs.add(def)
    this.undos.push(wrapMethod(def, 'render', this.around(def)))
  }

  dispose(): void {
    undoAll(this.undos)()
    this.defs = new WeakSet()
  }
}
