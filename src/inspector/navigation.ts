import type { RouterState } from '../protocol/shapes'
import { readRouter } from '../vio/routes'
import type { Session } from './session'

export function routerState({ app, travel }: Session, preview = ''): RouterState {
  return readRouter(app, travel.shownRoute, preview)
}

/** Returns whether a route took the path. Flat Vio does not say, except by sending no event. */
export function navigate({ app, recorder, travel }: Session, path: string): boolean {
  if (path === '') throw new Error('The path is empty')
  travel.resume() // Guards must see the present.
  const { last } = recorder.log
  app.navigate(path.replace(/^#/, ''))
  return recorder.log.after(last).some(({ type }) => type === 'route:change')
}
