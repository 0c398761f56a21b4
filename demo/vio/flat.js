// A test stand-in for the flat generation of Vio. Its quirks are deliberate: e2e/conformance/ pins them.
import { Renderer } from './flat/renderer.js'
import { Router } from './flat/router.js'
import { EventBus } from './shared/bus.js'
import { findContainer, Registry } from './shared/component.js'
import { pathInUrl } from './shared/paths.js'
import { Store } from './shared/store.js'

export { defineComponent } from './shared/component.js'
export { createForm } from './shared/form.js'

// No closure here may name the returned object: it must stay out of the hashchange listener's scopes.
export function createApp(config) {
  const bus = new EventBus()
  const registry = new Registry()
  const renderer = new Renderer(findContainer(config.root), bus)
  const store = config.store ? new Store(config.store, bus) : null
  const router = config.routes ? new Router(config.routes, bus) : null
  if (store) router?.setStoreGetter(() => store.getState())
  let ignoreHashChange = false
  let onHashChange = null
  let root = null

  function show(path) {
    const match = router?.navigate(path)
    if (!match) return
    if (root) renderer.unmount(root.id)
    // Assigned late, so the tree is empty during component:mount and onMount.
    root = renderer.mount(match.component)
  }

  function run({ action, target, payload }) {
    if (action === 'setState' && target) renderer.setState(target, payload)
    else if (action === 'removeComponent') renderer.unmount(target)
    else if (action === 'navigate' && target) show(target)
    else if (action === 'dispatch' && payload) store?.dispatch(payload.action, payload.value)
  }

  return {
    mount() {
      if (!config.routes) return
      show(pathInUrl())
      onHashChange = () => {
        if (ignoreHashChange) ignoreHashChange = false
        else show(pathInUrl())
      }
      window.addEventListener('hashchange', onHashChange)
    },
    setState: (id, partial) => renderer.setState(id, partial),
    getState: (id) => renderer.getState(id),
    dispatch(action, payload) {
      if (!store) throw new Error('No store configured')
      store.dispatch(action, payload)
    },
    getStore: () => store?.getState() ?? {},
    on: (type, handler) => bus.on(type, handler),
    emit: (type, payload) => bus.emit(type, payload),
    register: (def) => registry.register(def),
    getRegisteredComponents: () => registry.list(),
    removeComponent(id) {
      renderer.unmount(id)
      if (id !== root?.id) return
      root = null
      window.removeEventListener('hashchange', onHashChange)
    },
    getComponentTree() {
      const live = root && renderer.getInstance(root.id)
      return { id: live?.id ?? '', name: live?.def.name ?? '', state: { ...live?.state }, children: [] }
    },
    navigate(path) {
      if (!router) throw new Error('No routes configured')
      // Set even when the hash will not change, and then it swallows a later, real hashchange.
      ignoreHashChange = true
      window.location.hash = path
      show(path)
    },
    batch(operations) {
      bus.emit('batch:start', { operations: operations.length })
      for (const operation of operations) run(operation)
      bus.emit('batch:end', { operations: operations.length })
    },
    getEventHistory: () => bus.getHistory(),
  }
}
