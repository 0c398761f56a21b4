// A test stand-in for the nested generation of Vio. Its quirks are deliberate: e2e/conformance/ pins them.
import { Address } from './nested/address.js'
import { Agent } from './nested/agent/agent.js'
import { agentCalls } from './nested/agent/calls.js'
import { runBatch } from './nested/batch.js'
import { GuardedBus } from './nested/bus.js'
import { patched } from './nested/json-patch.js'
import { Renderer } from './nested/renderer.js'
import { Router } from './nested/router.js'
import { FrozenStore } from './nested/store.js'
import { commonCalls, containerOf, present } from './shared/app.js'
import { definer, Registry } from './shared/definitions.js'
import { pathInUrl } from './shared/paths.js'

export { createForm } from './shared/form.js'
export const defineComponent = definer('onError', 'doc')

const describeAction = ({ params, doc, confirm } = {}) =>
  [params, doc, confirm && 'confirm'].filter(Boolean).join(' · ')

const namesIn = ({ name, children }) => (name ? [name, ...children.flatMap(namesIn)] : [])

// Inspectors read the hashchange listener's scopes. Each part, and `config`, is in them because a closure here
// names it. No closure may name the returned object.
export function createApp(config) {
  const bus = new GuardedBus()
  const registry = new Registry()
  const store = config.store ? new FrozenStore(config.store, bus) : null
  const router = config.routes ? new Router(config.routes, bus) : null
  const container = containerOf(config)
  const getStore = () => store?.getState() ?? {}
  const getRoute = () => address.route && { ...address.route }
  const dispatch = (action, payload) => present(store, 'No store configured').dispatch(action, payload)
  const renderer = new Renderer(container, bus, { getStore, getRoute, dispatch })
  const address = new Address({ router, renderer, bus })
  const agent = new Agent(container, address)
  const parts = () => ({ renderer, store, router, bus, registry, address, agent, container })
  router?.setStoreGetter(getStore)
  store?.subscribe(() => renderer.renderAll())

  function followHash() {
    if (pathInUrl() !== address.text) address.go(pathInUrl())
  }

  function removeComponent(id) {
    if (id === renderer.getRootId()) window.removeEventListener('hashchange', followHash)
    renderer.unmount(id)
  }

  return {
    mount() {
      if (!router) return
      address.go(pathInUrl())
      window.addEventListener('hashchange', followHash)
    },
    destroy() {
      removeComponent(renderer.getRootId())
      address.route = null
      bus.emit('app:destroy')
      bus.clear()
    },
    ...commonCalls(parts()),
    patchState(id, changes) {
      const { state } = present(renderer.getInstance(id), `E_NO_INSTANCE: no instance with id "${id}"`)
      renderer.setState(id, patched(state, changes))
    },
    removeComponent,
    getComponentTree: () => renderer.getComponentTree(),
    getRoute,
    navigate: (path) => present(router, 'No routes configured') && address.go(path),
    batch: (operations) => runBatch(operations, parts()),
    getEventHistory: () => bus.getHistory(),
    ...agentCalls(parts()),
    manifest: () => ({
      route: address.text,
      routes: (config.routes ?? []).map(({ path, guard }) => (guard ? `${path} (guard)` : path)),
      actions: Object.fromEntries(
        Object.keys(store?.actions ?? {}).map((name) => [name, describeAction(store.meta[name])]),
      ),
      components: [...new Set(namesIn(renderer.getComponentTree()))],
    }),
  }
}
