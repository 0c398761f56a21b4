import type { Resolution, RouterState, Verdict } from '../protocol/shapes'
import { isRecord, messageOf, ownValue } from '../values/reading/kind'
import { brief } from '../values/reading/preview'
import { type Method, unwrapped } from '../wrap'
import { addressOf, hashPath, type VioApp } from './app'
import { nameOf } from './components/model'
import { readManifest } from './reach'
import type { Route, RouteMatch } from './types'

type Pairs = [string, string][]
/** A route known only from the manifest has a guard that cannot be asked. */
type KnownRoute = Route & { guarded: boolean }

const MOST_REDIRECTS = 10
const GUARD_SUFFIX = ' (guard)'

export const pathnameOf = (path: string): string => path.split('?')[0] as string
const pairsOf = (record: unknown): Pairs =>
  Object.entries(isRecord(record) ? record : {}).map(([key, value]) => [key, String(value)])

function decoded(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text // Nested Vio also leaves a malformed escape as it is.
  }
}

export function matchPattern(pattern: string, path: string, decode: boolean): Pairs | undefined {
  if (pattern === '*') return []
  const [wanted, given] = [pattern, pathnameOf(path)].map((text) => text.split('/').filter(Boolean)) as [
    string[],
    string[],
  ]
  if (wanted.length !== given.length) return undefined
  const params: Pairs = []
  for (const [at, part] of wanted.entries()) {
    const value = given[at] as string
    if (part.startsWith(':')) params.push([part.slice(1), decode ? decoded(value) : value])
    else if (part !== value) return undefined
  }
  return params
}

function tableOf(app: VioApp): KnownRoute[] | undefined {
  const { routes, instances } = app.internals
  if (routes) return routes.map((route) => ({ ...route, guarded: route.guard !== undefined }))
  return readManifest(app.raw, instances)?.routes.map((text) => {
    const guarded = text.endsWith(GUARD_SUFFIX)
    return { path: guarded ? text.slice(0, -GUARD_SUFFIX.length) : text, guarded }
  })
}

function verdictOf(app: VioApp, route: KnownRoute): Verdict | undefined {
  if (!route.guarded) return undefined
  const flat = app.generation === 'flat'
  if (flat && !app.hasStore) return { outcome: 'not run' }
  if (!route.guard) return { outcome: 'unknown' }
  try {
    const answer = Reflect.apply(unwrapped(route.guard) as Method, route, [app.raw.getStore()])
    if (!flat && typeof answer === 'string') return { outcome: 'redirects', detail: answer }
    if (flat ? answer : answer === true) return { outcome: 'allows' }
    return { outcome: 'refuses', detail: answer === false ? undefined : `it returns ${brief(answer)}` }
  } catch (error) {
    return { outcome: 'throws', detail: messageOf(error) }
  }
}

function resolve(app: VioApp, table: KnownRoute[], path: string, steps: string[] = [], redirects = 0): Resolution {
  const none: Resolution = { match: null, params: [], steps, certain: true }
  for (const [match, route] of table.entries()) {
    const params = matchPattern(route.path, path, app.generation === 'nested')
    if (!params) continue
    const { outcome = 'allows', detail = '' } = verdictOf(app, route) ?? {}
    if (outcome === 'allows' || outcome === 'not run' || outcome === 'unknown') {
      return { match, params, steps, certain: outcome !== 'unknown' }
    }
    const guard = `The guard of ${route.path}`
    if (outcome === 'refuses') steps.push(`${guard} refuses.`)
    else if (outcome === 'throws') return { ...none, steps: [...steps, `${guard} throws: ${detail}`] }
    else if (redirects === MOST_REDIRECTS) return { ...none, steps: [`${guard} redirects in a loop.`] }
    else return resolve(app, table, detail, [...steps, `${guard} redirects to ${detail}.`], redirects + 1)
  }
  return none
}

const fullPath = ({ path, query }: RouteMatch): string => {
  const search = new URLSearchParams(query).toString()
  return search ? `${path}?${search}` : path
}

/** The match that the app itself holds, where it can be reached. */
function heldMatch(app: VioApp): RouteMatch | null | undefined {
  if (app.raw.getRoute) return app.raw.getRoute()
  const { router } = app.internals
  // A nested router keeps its last match after a path that matches nothing.
  return router && (app.generation === 'flat' || app.rootId() ? router.current : null)
}

/** The path being shown, with its query. `announced` is the last one that an event named. */
export function currentPath(app: VioApp, announced: string | null): string | null {
  const match = app.generation === 'nested' ? heldMatch(app) : undefined
  if (match && (announced === null || pathnameOf(announced) === match.path)) return fullPath(match)
  return announced ?? (app.rootId() ? hashPath() : null)
}

/** Nested Vio announces a path without its query. The match, or failing that the address, has it afterwards. */
export function withQuery(app: VioApp, announced: string): string {
  const match = app.generation === 'nested' ? heldMatch(app) : undefined
  if (match) return pathnameOf(announced) === match.path ? fullPath(match) : announced
  return match === null && pathnameOf(hashPath()) === announced ? hashPath() : announced
}

/** Nested Vio drops its match, unmounts the page, and only then says that no route took the path. */
export const hasNoMatch = (app: VioApp): boolean => app.raw.getRoute?.() === null

export function readRouter(app: VioApp, shown: string | null, preview: string): RouterState {
  const table = tableOf(app)
  const match = heldMatch(app)
  let current: RouterState['current'] = match
    ? { path: match.path, params: pairsOf(match.params), query: pairsOf(match.query) }
    : null
  if (match === undefined && shown !== null) {
    const query = [...new URLSearchParams(shown.split('?')[1]?.replaceAll('+', '%2B'))]
    current = { path: pathnameOf(shown), params: pairsOf(ownValue(app.lastRouteChange, 'params')), query }
  }
  const mounted = app.root()?.def
  const isActive = (route: KnownRoute): boolean =>
    current !== null &&
    matchPattern(route.path, current.path, false) !== undefined &&
    (!route.component || !mounted || route.component === mounted)
  const active = table?.findIndex(isActive)
  const atCurrent = current && addressOf(current.path) === addressOf(pathnameOf(hashPath()))
  return {
    current,
    unmatched: atCurrent || table?.length === 0 ? undefined : hashPath(),
    routes:
      table?.map((route, at) => ({
        path: route.path,
        component: route.component && nameOf(route.component),
        guard: verdictOf(app, route),
        active: at === active,
      })) ?? null,
    preview: table && preview ? resolve(app, table, preview) : undefined,
  }
}
