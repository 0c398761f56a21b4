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
    const route = this.routes.find((route) => matchPath(route.path, path) && this.#allows(route))
    return route ? { component: route.component, params: matchPath(route.path, path), path, query } : null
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
