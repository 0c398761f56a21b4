import { DEV_SERVER_KEY, type DevServer } from '../protocol/dev-server'
import { kindOf, ownValue } from '../values/reading/kind'
import type { AppObject, Route } from './types'

/** What the Vite plugin has left in the page, if the page has it. */
export function devServer(): DevServer | undefined {
  const server = ownValue(globalThis, Symbol.for(DEV_SERVER_KEY))
  return typeof ownValue(server, 'url') === 'string' ? (server as DevServer) : undefined
}

export function routesFromPlugin(app: AppObject): Route[] | undefined {
  const routes = devServer()?.routes?.get?.(app)
  return kindOf(routes) === 'array' ? (routes as Route[]) : undefined
}
