import { undoAll, wrapMethod } from '../wrap'
import type { VioApp } from './app'
import { findRoutesBy } from './reach'
import { looseName } from './slots/names'
import type { Route } from './types'

const foundRoutes = new WeakMap<VioApp, Route[] | undefined>()

function isRootAt(app: VioApp, { component }: Route, rootSlot: string | undefined): boolean {
  const label = component && app.slots?.labelOf(component)
  return label !== undefined && rootSlot !== undefined && looseName(label) === looseName(rootSlot)
}

/**
 * Goes back to a page that the app has shown before. Its guards were asked then, and could answer otherwise now, so they
 * are made to allow the same component again. `rootSlot` is undefined where no route took the path.
 */
export function revisit(app: VioApp, path: string, rootSlot: string | undefined): void {
  const routes = app.internals.routes ?? foundRoutes.get(app)
  const restore = undoAll(
    (routes ?? []).map((route) => wrapMethod(route, 'guard', () => isRootAt(app, route, rootSlot))),
  )
  try {
    app.showRoute(path)
  } finally {
    restore()
  }
  if (routes || foundRoutes.has(app) || rootSlot === undefined) return
  if (looseName(app.slotOf(app.rootId() ?? '')) === looseName(rootSlot)) return
  foundRoutes.set(
    app,
    findRoutesBy(() => app.showRoute(path)),
  )
  revisit(app, path, rootSlot)
}
