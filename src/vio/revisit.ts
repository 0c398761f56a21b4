import { undoAll, wrapMethod } from '../wrap'
import type { VioApp } from './app'
import { findFlatRoutes } from './flat-routes'
import { findRoutesBy } from './reach'
import { looseName } from './slots/names'
import type { Route } from './types'

const foundRoutes = new WeakMap<VioApp, Route[]>()

function isRootAt(app: VioApp, { component }: Route, rootSlot: string | undefined): boolean {
  const label = component && app.slots?.labelOf(component)
  return label !== undefined && rootSlot !== undefined && looseName(label) === looseName(rootSlot)
}

/**
 * Goes back to a page that the app has shown before. Its guards were asked then, and could answer otherwise now, so they
 * are made to allow the same component again. `rootSlot` is undefined where no route took the path.
 */
export function revisit(app: VioApp, path: string, rootSlot: string | undefined): void {
  function showThrough(routes: Route[] | undefined): boolean {
    const restore = undoAll(
      (routes ?? []).map((route) => wrapMethod(route, 'guard', () => isRootAt(app, route, rootSlot))),
    )
    try {
      app.showRoute(path)
    } finally {
      restore()
    }
    return looseName(app.slotOf(app.rootId() ?? '')) === looseName(rootSlot ?? '')
  }

  const known = app.internals.routes ?? foundRoutes.get(app)
  if (showThrough(known ?? findFlatRoutes(app.raw)) || known) return
  // The guard of flat Vio's first route is still out of reach.
  foundRoutes.set(app, findRoutesBy(() => app.showRoute(path)) ?? [])
  showThrough(foundRoutes.get(app))
}
