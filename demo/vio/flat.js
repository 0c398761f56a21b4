// A test stand-in for the flat generation of Vio. Its quirks are deliberate: e2e/conformance/ pins them.
import { runBatch } from './flat/batch.js'
import { Routes } from './flat/routes.js'
import { Screen } from './flat/screen.js'
import { commonCalls, containerOf, noTree, present } from './shared/app.js'
import { definer, Registry } from './shared/definitions.js'
import { Bus } from './shared/events.js'
import { pathInUrl } from './shared/paths.js'
import { Store } from './shared/state.js'

export { createForm } from './shared/form.js'
export const defineComponent = definer()

// Inspectors read the hashchange listener's scopes. Each part, and `config`, is in them because a closure here
// names it. No closure may name the returned object.
export function createApp(config) {
  const bus = new Bus()
  const renderer = new Screen(containerOf(config), bus)
  const registry = new Registry()
  const store = config.store && new Store(config.store, bus)
  const router = config.routes && new Routes(config.routes, bus, store)
  const parts = () => ({ renderer, store, bus, registry, show })
  const page = { id: null, expectsEcho: false }

  function show(path) {
    const match = router?.navigate(path)
    if (!match) return
    renderer.unmount(page.id)
    page.id = renderer.open(match.component)
  }

  // `navigate` expects a hashchange of its own making. If the hash was the same, someone else's is dropped for it.
  function followHash() {
    const { expectsEcho } = page
    page.expectsEcho = false
    if (!expectsEcho) show(pathInUrl())
  }

  return {
    mount() {
      if (!config.routes) return
      show(pathInUrl())
      window.addEventListener('hashchange', followHash)
    },
    ...commonCalls(parts()),
    removeComponent(id) {
      renderer.unmount(id)
      if (id === page.id) window.removeEventListener('hashchange', followHash)
    },
    getComponentTree() {
      const root = renderer.getInstance(page.id)
      return { ...noTree(), ...(root && { id: root.id, name: root.def.name, state: { ...root.state } }) }
    },
    navigate(path) {
      present(router, 'No routes configured')
      page.expectsEcho = true
      window.location.hash = path
      show(path)
    },
    batch: (operations) => runBatch(operations, parts()),
    getEventHistory: () => bus.getHistory(),
  }
}
