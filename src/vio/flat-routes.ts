// Flat Vio shows its routes to nobody, and only loops over them. So these probes call `mount`, which starts by doing
// that, and stop it with an exception before it has changed anything.
//
// Replacing the arrays' iterator would hand over the whole table, but from then on the engine spreads every array in the
// page some thirty times slower. Catching the loop's own iterator costs nothing, and gives all but the first route.
import { isObject, ownValue } from '../values/reading/kind'
import { interceptMethod, type Undo, undoAll, unwrapped, wrapMethod } from '../wrap'
import type { AppObject, Route } from './types'

const STOP = new Error('Stopped by the inspector')

function stop(): never {
  throw STOP
}

const isRoute = (value: unknown): value is Route => typeof ownValue(value, 'path') === 'string'

/** Hears of each object that is asked for a property which it lacks. */
function watchMissing(key: string, see: (owner: unknown) => void): Undo | undefined {
  function get(this: unknown): void {
    see(this)
  }
  const added = !(key in Object.prototype) && Reflect.defineProperty(Object.prototype, key, { get, configurable: true })
  return added ? () => Reflect.deleteProperty(Object.prototype, key) : undefined
}

const watchSplit = (answer: (text: string, separator: unknown) => string[] | undefined): Undo | undefined =>
  wrapMethod(
    String.prototype,
    'split',
    (original, self, args) => answer(String(self), args[0]) ?? Reflect.apply(original, self, args),
  )

/** Whatever else happens, `mount` gets no further than its first event, which takes the time, or its listener. */
function startMounting(app: AppObject, watches: (Undo | undefined)[]): void {
  const undos = [...watches, wrapMethod(window.Date, 'now', stop), interceptMethod(window, 'addEventListener', stop)]
  try {
    if (undos.every(Boolean)) Reflect.apply(unwrapped(app.mount) as () => void, app, [])
  } catch {
    // It is meant to throw.
  } finally {
    undoAll(undos)()
  }
}

/** The table, with a stand-in for the first route that has only its path. No guard is run. */
export function findFlatRoutes(app: AppObject): Route[] | undefined {
  let first: Route | undefined
  let loop: unknown
  const meet = (route: Route): never => {
    first ??= route
    stop()
  }
  startMounting(app, [
    watchSplit((path, separator) => (separator === '/' ? meet({ path }) : undefined)),
    // The path `*` is not split.
    watchMissing('guard', (owner) => isRoute(owner) && meet(owner)),
    // A loop that is cut short asks its iterator for `return`.
    watchMissing('return', (owner) => {
      if (first) loop ??= owner
    }),
  ])
  const rest = isObject(loop) && Symbol.iterator in loop ? [...(loop as Iterable<unknown>)] : undefined
  return first && rest?.every(isRoute) ? [first, ...rest] : undefined
}

/** The first route itself if it has no guard. If it has one, that is run, and the answer is undefined. */
export function findFirstRoute(app: AppObject, [first, ...rest]: Route[]): Route | undefined {
  let found: Route | undefined
  startMounting(app, [
    // A pattern matches itself.
    watchSplit((_path, separator) => (separator === '?' && first ? [first.path] : undefined)),
    watchMissing('guard', (owner) => {
      if (!isRoute(owner)) return
      if (!rest.includes(owner)) found = owner
      stop()
    }),
    ...rest.flatMap((route) => wrapMethod(route, 'guard', stop) ?? []),
  ])
  return found
}
