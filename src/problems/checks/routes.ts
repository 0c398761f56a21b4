import type { Finding } from '../../protocol/problems'
import { covers, type RouteTable } from '../../vio/route-table'
import { guardWithoutStore, hiddenRoute } from '../wording/routes'

/** Routes that no path can reach, and guards that nothing runs. */
export function* checkRoutes(table: RouteTable): Generator<Finding> {
  const routes = table.routes ?? []
  for (const [at, route] of routes.entries()) {
    const earlier = routes
      .slice(0, at)
      .find((each) => covers(each.path, route.path) && !(table.runsGuards && table.isGuarded(each)))
    if (earlier) yield hiddenRoute(route.path, earlier.path)
    if (!table.runsGuards && table.isGuarded(route)) yield guardWithoutStore(route.path)
  }
}
