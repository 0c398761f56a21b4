import { matchPath, splitPath } from '../shared/paths.js'

/** The router. Its events name a path with its query, and params stay encoded. */
export class Routes {
  current = null
  #bus
  #allows

  constructor(routes, bus, store) {
    this.routes = routes
    this.#bus = bus
    this.#allows = ({ guard }) => !guard || !store || guard(store.getState())
  }

  getCurrentRoute() {
    return this.current
  }

  resolve(address) {
    // A plus in a query stays a plus.
    const { path, query } = splitPath(address.replace(/\?.*/s, (search) => search.replaceAll('+', '%2B')))
    // Inspectors find the table by cutting this very loop short.
    for (const route of this.routes) {
      const params = matchPath(route.path, path)
      if (params && this.#allows(route)) return { component: route.component, params, path, query }
    }
    return null
  }

  navigate(to) {
    const match = this.resolve(to)
    if (match) this.#enter(match, { from: this.current?.path ?? null, to })
    return match
  }

  #enter(match, move) {
    const { params } = match
    this.#bus.emit('route:before', move)
    this.current = match
    this.#bus.emit('route:change', { ...move, params })
    this.#bus.emit('route:after', { path: move.to, params })
  }
}
