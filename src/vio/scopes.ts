import type { Dictionary } from '../values/reading/kind'
import { nameOf } from './components/model'
import { hasMethods } from './shape'
import type {
  Actions,
  AppObject,
  Instance,
  Internals,
  Listener,
  Operation,
  PublicTree,
  Route,
  RouteMatch,
  VioEvent,
} from './types'

interface Renderer {
  instances: Map<string, Instance>
  container?: Node
  setState(id: string, partial: Dictionary): void
  unmount(id: string): void
  getRootId?(): string | null
  batch?(run: () => void): void
}

interface Store {
  actions: Actions
  meta?: Record<string, { params?: string; doc?: string; confirm?: boolean }>
  dispatch(action: string, payload?: unknown): void
  getState(): Dictionary
}

interface Bus {
  listeners: Map<string, Set<Listener>>
  on(type: string, listener: Listener): () => void
  emit(type: string, payload?: unknown): void
  getHistory(): VioEvent[]
}

interface Parts {
  renderer: Renderer
  bus: Bus
  router: { routes: Route[]; current: RouteMatch | null }
  store?: Store
  registry?: { list(): string[] }
}

export interface ScopedApp {
  raw: AppObject
  internals: Internals
}

/** Tells Vio's parts apart by shape, since a minifier renames the variables that hold them. */
function partsOf(values: unknown[]): Parts | undefined {
  const find = <T>(...methods: string[]): T | undefined =>
    values.find((value) => hasMethods(value, methods)) as T | undefined
  const renderer = find<Renderer>('getInstance', 'setState', 'unmount')
  const bus = find<Bus>('on', 'emit', 'getHistory')
  const router = find<Parts['router']>('resolve', 'navigate', 'getCurrentRoute')
  if (!renderer?.instances || !bus || !router) return undefined
  const store = find<Store>('dispatch', 'getState', 'subscribe')
  return { renderer, bus, router, store: store?.actions && store, registry: find('register', 'list') }
}

function rootOf(renderer: Renderer): Instance | undefined {
  const { instances } = renderer
  if (renderer.getRootId) return instances.get(renderer.getRootId() ?? '')
  return [...instances.values()].findLast(({ parentId }) => !parentId)
}

function treeOf(instances: Map<string, Instance>, instance: Instance | undefined): PublicTree {
  const children = [...(instance?.childIds ?? [])].map((id) => treeOf(instances, instances.get(id)))
  return { id: instance?.id ?? '', name: instance ? nameOf(instance.def) : '', state: { ...instance?.state }, children }
}

function manifestOf({ store, router }: Parts): ReturnType<NonNullable<AppObject['manifest']>> {
  const describe = (name: string): [string, string] => {
    const { params, doc, confirm } = store?.meta?.[name] ?? {}
    return [name, [params, doc, confirm && 'confirm'].filter(Boolean).join(' · ')]
  }
  return {
    routes: router.routes.map(({ path }) => path),
    actions: Object.fromEntries(Object.keys(store?.actions ?? {}).map(describe)),
  }
}

/** The app object is not in its listener's scopes, so this builds an equivalent from the parts that are. */
function facadeOf(parts: Parts, listener: () => void): AppObject {
  const { renderer, bus, store, registry } = parts
  const { instances } = renderer
  const nested = typeof renderer.batch === 'function'

  function route(path: string): void {
    const [address, before] = [location.href, bus.getHistory().at(-1)]
    history.replaceState(history.state, '', new URL(`#${path}`, address))
    listener()
    // Flat Vio ignores one hashchange after it has navigated to the path it was on.
    if (!nested && bus.getHistory().at(-1) === before) listener()
    history.replaceState(history.state, '', address)
  }

  function run({ action, target = '', payload }: Operation): void {
    if (action === 'setState') renderer.setState(target, payload as Dictionary)
    else if (action === 'removeComponent') renderer.unmount(target)
    else if (action === 'navigate') route(target)
    else app.dispatch((payload as Dictionary).action as string, (payload as Dictionary).value)
  }

  const app: AppObject = {
    mount: () => route(location.hash.slice(1) || '/'),
    setState: (id, partial) => renderer.setState(id, partial),
    getState: (id) => ({ ...instances.get(id)?.state }),
    dispatch(action, payload) {
      if (!store) throw new Error('No store configured')
      store.dispatch(action, payload)
    },
    getStore: () => store?.getState() ?? {},
    on: (type, handler) => bus.on(type, handler),
    emit: (type, payload) => bus.emit(type, payload),
    getRegisteredComponents: () => registry?.list() ?? [],
    removeComponent: (id) => renderer.unmount(id),
    getComponentTree: () => treeOf(instances, rootOf(renderer)),
    navigate(path) {
      const [oldURL, newURL] = [location.href, new URL(`#${path}`, location.href).href]
      if (newURL !== oldURL) history.pushState(null, '', newURL)
      window.dispatchEvent(new HashChangeEvent('hashchange', { oldURL, newURL }))
    },
    batch(operations) {
      bus.emit('batch:start', { operations: operations.length })
      for (const operation of operations) run(operation)
      bus.emit('batch:end', { operations: operations.length })
    },
    getEventHistory: () => bus.getHistory(),
  }
  return nested ? { ...app, manifest: () => manifestOf(parts) } : app
}

export function appFromScopes(listener: unknown, values: unknown[]): ScopedApp | undefined {
  const parts = partsOf(values)
  if (!parts || typeof listener !== 'function') return undefined
  const { renderer, bus, router, store } = parts
  return {
    raw: facadeOf(parts, listener as () => void),
    internals: {
      instances: renderer.instances,
      container: renderer.container,
      listeners: bus.listeners,
      store,
      actions: store?.actions,
      routes: router.routes,
      router,
    },
  }
}
