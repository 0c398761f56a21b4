import { ownValue } from '../values/reading/kind'
import { type Method, shadowMethod, type Undo, undoAll, unwrapped, wrapMethod } from '../wrap'
import { routesFromPlugin } from './dev-server'
import type { Actions, AppObject, Internals, Route } from './types'

/**
 * Vio keeps its internals in closures. Each probe here watches a built-in for the length of one
 * call with a made-up key, sees which object the key is looked up on, and puts the built-in back.
 */

const KEY = '@vio-panel/probe'

function probe<T>(watch: (see: (found: unknown) => void) => Undo | undefined, call: () => void): T | undefined {
  let seen: unknown
  const undo = watch((found) => {
    seen ??= found
  })
  try {
    if (undo) call()
  } catch {
    // A made-up action is meant to throw. Whatever is not found is reported as a missing capability.
  } finally {
    undo?.()
  }
  return seen as T | undefined
}

const watchLookup = (owner: object, method: string, see: (found: unknown) => void): Undo | undefined =>
  wrapMethod(owner, method, (original, self, args) => {
    if (args[0] === KEY) see(self)
    return Reflect.apply(original, self, args)
  })

const findMap = <T>(call: () => void): T | undefined => probe<T>((see) => watchLookup(Map.prototype, 'get', see), call)

function findActions(app: AppObject): Actions | undefined {
  const { prototype } = Object
  const watch = (see: (found: unknown) => void): Undo | undefined => {
    function get(this: unknown): void {
      see(this)
    }
    const added = Reflect.defineProperty(prototype, KEY, { get, configurable: true })
    return undoAll([
      added ? () => Reflect.deleteProperty(prototype, KEY) : undefined,
      watchLookup(prototype, 'hasOwnProperty', see),
    ])
  }
  return probe(watch, () => Reflect.apply(unwrapped(app.dispatch) as Method, app, [KEY]))
}

/** `manifest` deep-copies the state of every instance it finds, so it is called while it can find none. */
export function readManifest(
  app: AppObject,
  instances: Internals['instances'],
): ReturnType<NonNullable<AppObject['manifest']>> | undefined {
  const undo = instances && shadowMethod(instances, 'get', () => undefined)
  try {
    return app.manifest?.()
  } finally {
    undo?.()
  }
}

/** Watches an array method until it is called on a table of routes. */
const watchRoutes = (method: PropertyKey, see: (found: unknown) => void): Undo | undefined =>
  wrapMethod(Array.prototype, method, (original, self, args) => {
    const first = ownValue(self, 0)
    if (typeof ownValue(first, 'path') === 'string' && ownValue(first, 'component')) see(self)
    return Reflect.apply(original, self, args)
  })

function findRoutes(app: AppObject, instances: Internals['instances']): Route[] | undefined {
  if (!app.manifest) return undefined
  return probe(
    (see) => watchRoutes('map', see),
    () => readManifest(app, instances),
  )
}

/**
 * Flat Vio shows its routes only by looking through them, so this starts a navigation and stops it there. It is a last
 * resort: engines spread arrays more slowly once their iterator has been touched.
 */
export function findRoutesBy(navigate: () => void): Route[] | undefined {
  return probe((see) => {
    const stop = (routes: unknown): never => {
      see(routes)
      throw new Error('The routes are found')
    }
    return watchRoutes(Symbol.iterator, stop)
  }, navigate)
}

export function reachInternals(app: AppObject): Internals {
  const instances = findMap<Internals['instances']>(() => app.getState(KEY))
  const listeners = findMap<Internals['listeners']>(() => app.on(KEY, () => {})())
  listeners?.delete(KEY)
  const routes = findRoutes(app, instances) ?? routesFromPlugin(app)
  return { instances, listeners, actions: findActions(app), routes }
}
