import { matchPath, splitPath } from '../shared/paths.js'

export class Router {
  current = null
  storeGetter = null

  constructor(routes, bus) {
    this.routes = routes
    this.bus = bus
  }

  setStoreGetter(getter) {
    this.storeGetter = getter
  }

  resolve(full) {
    const { path, query } = splitPath(full)
    for (const route of this.routes) {
      const params = matchPath(route.path, path)
      if (!params) continue
      // Without a store the guard is not run, and the route is open.
      if (route.guard && this.storeGetter && !route.guard(this.storeGetter())) continue
      return { component: route.component, params, path, query }
    }
    return null
  }

  navigate(to) {
    const match = this.resolve(to)
    if (!match) return null
    const from = this.current?.path ?? null
    this.bus.emit('route:before', { from, to })
    this.current = match
    this.bus.emit('route:change', { from, to, params: match.params })
    this.bus.emit('route:after', { path: to, params: match.params })
    return match
  }

  getCurrentRoute() {
    return this.current
  }
}
