import { matchPath, splitPath } from '../shared/paths.js'

const MAX_REDIRECTS = 10

function decode(text) {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

export function pathWithQuery({ path, query }) {
  const search = String(new URLSearchParams(query))
  return search ? `${path}?${search}` : path
}

export class Router {
  current = null
  storeGetter = () => ({})

  constructor(routes, bus) {
    this.routes = routes
    this.bus = bus
  }

  setStoreGetter(getter) {
    this.storeGetter = getter
  }

  resolve(full, trail = []) {
    if (trail.length > MAX_REDIRECTS) {
      throw new Error(`E_REDIRECT_LOOP: more than ${MAX_REDIRECTS} redirects starting at "${trail[0]}"`)
    }
    const { path, query } = splitPath(full)
    for (const route of this.routes) {
      const raw = matchPath(route.path, path)
      if (!raw) continue
      const verdict = route.guard ? route.guard(this.storeGetter()) : true
      if (typeof verdict === 'string') return this.resolve(verdict, [...trail, full])
      if (verdict !== true) continue
      const params = Object.fromEntries(Object.entries(raw).map(([name, value]) => [name, decode(value)]))
      return { component: route.component, params, path, query }
    }
    return null
  }

  navigate(full) {
    const match = this.resolve(full)
    // `current` keeps the last match.
    if (!match) return null
    const from = this.current?.path ?? null
    const { path, params } = match
    this.bus.emit('route:before', { from, to: path })
    this.current = match
    this.bus.emit('route:change', { from, to: path, params })
    this.bus.emit('route:after', { path, params })
    return match
  }

  getCurrentRoute() {
    return this.current
  }
}
