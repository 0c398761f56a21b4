import type { VioApp } from './app'
import { findFirstRoute, findFlatRoutes } from './flat-routes'
import { matchPattern } from './routes'
import type { Route } from './types'

const partsOf = (pattern: string): string[] => pattern.split('/').filter(Boolean)

/** Whether every path that `later` matches is matched by `earlier` too. */
export function covers(earlier: string, later: string): boolean {
  if (earlier === '*' || later === '*') return earlier === '*'
  const [wide, narrow] = [partsOf(earlier), partsOf(later)]
  return wide.length === narrow.length && wide.every((part, at) => part.startsWith(':') || part === narrow[at])
}

/** An app's routes, as far as they can be known without the debugger. */
export class RouteTable {
  private probed?: Route[]
  /** The stand-in for flat Vio's first route, until it is known to have no guard. */
  private veiled?: { route: Route; guarded?: true }

  constructor(private readonly app: VioApp) {
    if (app.generation !== 'flat' || app.internals.routes) return
    this.probed = findFlatRoutes(app.raw)
    const first = this.probed?.[0]
    if (first && !first.component) this.veiled = { route: first }
  }

  get routes(): Route[] | undefined {
    return this.app.internals.routes ?? this.probed
  }

  matching(path: string): Route[] {
    return this.routes?.filter((route) => matchPattern(route.path, path, false)) ?? []
  }

  /** Its guard, if it has one, cannot be watched. */
  isVeiled(route: Route | undefined): route is Route {
    return route !== undefined && route === this.veiled?.route
  }

  /** This runs a veiled route's guard, once. So ask only where the answer matters. */
  isGuarded(route: Route): boolean {
    const { veiled, probed } = this
    if (veiled?.route !== route || !probed) return Boolean(route.guard)
    const found = veiled.guarded ? undefined : findFirstRoute(this.app.raw, probed)
    if (!found) veiled.guarded = true
    else {
      route.component = found.component
      this.veiled = undefined
    }
    return !found
  }

  get runsGuards(): boolean {
    return this.app.generation === 'nested' || this.app.hasStore
  }
}
