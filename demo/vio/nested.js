// A test stand-in for the nested generation of Vio. Its quirks are deliberate: e2e/conformance/ pins them.
import { agentCalls } from './nested/agent.js'
import { runBatch } from './nested/batch.js'
import { GuardedBus } from './nested/bus.js'
import { Renderer } from './nested/renderer.js'
import { pathWithQuery, Router } from './nested/router.js'
import { FrozenStore } from './nested/store.js'
import { deepMerge } from './nested/values.js'
import { containerOf } from './shared/app.js'
import { definer, Registry } from './shared/definitions.js'
import { pathInUrl, splitPath } from './shared/paths.js'

export { createForm } from './shared/form.js'
export const defineComponent = definer('onError')

const describeAction = ({ params, doc, confirm } = {}) =>
  [params, doc, confirm && 'confirm'].filter(Boolean).join(' · ')

// No closure here may name the returned object: it must stay out of the hashchange listener's scopes.
export function createApp(config) {
  const bus = new GuardedBus()
  const registry = new Registry()
  const store = config.store ? new FrozenStore(config.store, bus) : null
  const router = config.routes ? new Router(config.routes, bus) : null
  const container = containerOf(config)
  const renderer = new Renderer(container, bus, { getStore, getRoute, dispatch })
  router?.setStoreGetter(getStore)
  store?.subscribe(() => renderer.renderAll())
  let shownHash = null

  function getStore() {
    return store?.getState() ?? {}
  }

  function getRoute() {
    if (!router?.current) return null
    const { path, params, query } = router.current
    return { path, params, query }
  }

  function dispatch(action, payload) {
    if (!store) throw new Error('No store configured')
    store.dispatch(action, payload)
  }

  function show(path) {
    const match = router.navigate(path)
    // A redirect takes the place of the refused path in the browser's history.
    if (match && match.path !== splitPath(path).path) window.history.replaceState(null, '', `#${pathWithQuery(match)}`)
    shownHash = pathInUrl()
    if (match) renderer.mount(match.component, { params: match.params, query: match.query })
    else renderer.unmount(renderer.getRootId())
    return match !== null
  }

  function navigate(path) {
    if (!router) throw new Error('No routes configured')
    window.location.hash = path
    return show(path)
  }

  function onHashChange() {
    if (pathInUrl() !== shownHash) show(pathInUrl())
  }

  function removeComponent(id) {
    if (id === renderer.getRootId()) window.removeEventListener('hashchange', onHashChange)
    renderer.unmount(id)
  }

  return {
    mount() {
      if (!router) return
      show(pathInUrl())
      window.addEventListener('hashchange', onHashChange)
    },
    setState: (id, partial) => renderer.setState(id, partial),
    getState: (id) => renderer.getState(id),
    patchState: (id, patch) => renderer.setState(id, deepMerge(renderer.getState(id), patch)),
    dispatch,
    getStore,
    on: (type, handler) => bus.on(type, handler),
    emit: (type, payload) => bus.emit(type, payload),
    register: (def) => registry.register(def),
    getRegisteredComponents: () => registry.list(),
    removeComponent,
    getComponentTree: () => renderer.getComponentTree(),
    navigate,
    getRoute,
    batch: (operations) => runBatch(operations, { renderer, store, bus, navigate }),
    getEventHistory: () => bus.getHistory(),
    manifest: () => ({
      route: router?.current ? pathWithQuery(router.current) : null,
      routes: (config.routes ?? []).map(({ path, guard }) => (guard ? `${path} (guard)` : path)),
      actions: Object.fromEntries(
        Object.keys(store?.actions ?? {}).map((name) => [name, describeAction(store.meta[name])]),
      ),
      components: registry.list(),
    }),
    destroy() {
      removeComponent(renderer.getRootId())
      bus.emit('app:destroy')
      bus.clear()
    },
    ...agentCalls({ container, store, getRoute, dispatch }),
  }
}
