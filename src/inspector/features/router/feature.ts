import type { CommandsOf } from '../../../protocol/commands'
import { readRouter } from '../../../vio/routes'
import { writeJson } from '../../../write-json'
import { bounded, SUCCESS } from '../../core/agent-json'
import type { Core } from '../../core/core'
import type { Feature } from '../../feature'
import type { TimeTravel } from '../travel/time-travel'

export function routerFeature(
  { app, recorder }: Pick<Core, 'app' | 'recorder'>,
  travel: Pick<TimeTravel, 'shownRoute' | 'resume'>,
): Feature<CommandsOf<'router'>, 'navigate' | 'listRoutes'> {
  /** Returns whether a route took the path. Flat Vio does not say, except by sending no event. */
  function navigate(path: string): boolean {
    if (path === '') throw new Error('The path is empty')
    travel.resume() // Guards must see the present.
    const { last } = recorder.log
    app.navigate(path.replace(/^#/, ''))
    return recorder.log.after(last).some(({ type }) => type === 'route:change')
  }

  return {
    commands: {
      'router.read': ({ preview }) => readRouter(app, travel.shownRoute, preview),
      'router.navigate': ({ path }) => ({ matched: navigate(path) }),
    },

    tools: {
      navigate({ path }) {
        if (!navigate(path)) throw new Error(`No route took ${path}: none matches, or a guard refused it`)
        return SUCCESS
      },
      listRoutes() {
        const { current, routes } = readRouter(app, travel.shownRoute, '')
        const here = current && {
          path: current.path,
          params: Object.fromEntries(current.params),
          query: Object.fromEntries(current.query),
        }
        return bounded(JSON.parse(writeJson({ current: here, routes })))
      },
    },
  }
}
