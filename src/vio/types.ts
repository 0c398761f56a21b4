import type { Dictionary } from '../values/reading/kind'

/** The parts of Vio that the inspector touches. Optional members exist on the nested generation only. */

export interface VioEvent {
  type: string
  payload?: unknown
  timestamp?: number
  seq?: number
}

export type Listener = (event: VioEvent) => void
export type Action = (state: unknown, payload: unknown) => unknown
export type Actions = Record<string, Action>

export interface Definition {
  name: string
  state?: Dictionary
  render(...args: unknown[]): unknown
}

export interface Instance {
  id: string
  def: Definition
  state: Dictionary
  node: unknown
  element: Element | null
  props?: Dictionary
  key?: unknown
  parentId?: string | null
  /** What its render and hooks are handed. */
  ctx?: object
  childIds?: Iterable<string>
}

export interface Route {
  path: string
  component?: Definition
  guard?(store: Dictionary): unknown
}

export interface RouteMatch {
  path: string
  params: Record<string, string>
  query: Record<string, string>
}

export interface Operation {
  action: 'setState' | 'dispatch' | 'removeComponent' | 'navigate'
  target?: string
  payload?: unknown
}

export interface PublicTree {
  id: string
  name: string
  state: Dictionary
  props?: Dictionary
  key?: unknown
  children: PublicTree[]
}

export interface AppObject {
  mount(): void
  setState(id: string, partial: Dictionary): void
  getState(id: string): Dictionary
  dispatch(action: string, payload?: unknown): void
  getStore(): Dictionary
  on(type: string, listener: Listener): () => void
  emit(type: string, payload?: unknown): void
  getRegisteredComponents(): string[]
  removeComponent(id: string): void
  getComponentTree(): PublicTree
  navigate(path: string): unknown
  batch(operations: Operation[]): void
  getEventHistory(): VioEvent[]
  getRoute?(): RouteMatch | null
  manifest?(): { routes: string[]; actions: Record<string, string> }
}

export interface Internals {
  instances?: Map<string, Instance>
  actions?: Actions
  listeners?: Map<string, Set<Listener>>
  routes?: Route[]
  router?: { current: RouteMatch | null }
  /** Known only from a scope lookup. */
  store?: { getState(): Dictionary }
  container?: Node
}
