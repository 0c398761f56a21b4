// Small apps with one mistake each, for the tests of failures and problems.
import type { Problem } from '../../../protocol/problems'
import type { EventRow } from '../../../protocol/shapes'
import type { AppObject } from '../../../vio/types'
import { type Inspected, inspect, makeApp, type Vio } from '../../testing'

// biome-ignore lint/suspicious/noExplicitAny: these stand for apps written in JavaScript, mistakes and all
export type Loose = any

export const h = (tag: unknown, ...children: unknown[]): object => ({ tag, children })
export const page = (name: string, more: object = {}): object => ({ name, render: () => h('p', name), ...more })

export function fail(message = 'broken'): never {
  throw new Error(message)
}

export interface Running extends Inspected {
  vio: AppObject
  /** After a sweep. */
  problems(): Problem[]
  failures(): EventRow[]
  /** Runs code as an event handler would: what it throws goes to the page. Returns that. */
  handle(run: () => unknown): unknown
}

export function watch(vio: AppObject): Running {
  const inspected = inspect(vio)
  return {
    ...inspected,
    vio,
    problems() {
      inspected.tool('getProblems')
      return inspected.call('problems.list', {}).problems
    },
    failures: () => inspected.rows().filter(({ failure }) => failure !== undefined),
    handle(run) {
      try {
        run()
        return undefined
      } catch (error) {
        dispatchEvent(new ErrorEvent('error', { error, message: String(error) }))
        return error
      }
    },
  }
}

export interface Setup {
  root?: object
  /** After the root's. */
  routes?: object[]
  /** Null for an app without a store. */
  state?: object | null
  actions?: Record<string, (state: Loose, payload: Loose) => unknown>
  freeze?: boolean
}

/** A mounted app. Its store has `count`, `items` and `user`, and the action `add`. */
export function mounted(Vio: Vio, { root = page('Home'), routes = [], state, actions, freeze }: Setup = {}): AppObject {
  const add = (now: Loose, by = 1): object => ({ ...now, count: now.count + by })
  const store = { state: state ?? { count: 0, items: [], user: null }, actions: { add, ...actions }, freeze }
  const vio = makeApp(Vio, {
    routes: [{ path: '/', component: root }, ...routes],
    store: state === null ? undefined : store,
  })
  vio.mount()
  return vio
}

export const start = (Vio: Vio, setup?: Setup): Running => watch(mounted(Vio, setup))

/** As a link does. */
export async function follow(path: string): Promise<void> {
  // happy-dom sends a `hashchange` from a timer, even for the `replaceState` that set up the app.
  await new Promise((resolve) => setTimeout(resolve))
  const heard = new Promise((resolve) => addEventListener('hashchange', resolve, { once: true }))
  location.hash = path
  await heard
}
