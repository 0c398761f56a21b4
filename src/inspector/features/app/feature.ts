import { LIMITS } from '../../../limits'
import { isRecord } from '../../../values/reading/kind'
import { brief } from '../../../values/reading/preview'
import { decode } from '../../../values/saving/decode'
import { eachToJson } from '../../../values/saving/json'
import { runBatch } from '../../../vio/run-batch'
import { unwrapped } from '../../../wrap'
import { bounded, rootJson, succeed } from '../../core/agent-json'
import type { Core } from '../../core/core'
import type { Feature, FeatureCommand } from '../../feature'
import type { Page } from '../../page/page'

type Commands = Extract<FeatureCommand, `app.${string}`>
type Tools = 'getStore' | 'dispatch' | 'emit' | 'batch' | 'listActions' | 'getRegisteredComponents' | 'getEventHistory'

/** The calls of the app object itself. */
export function appFeature(
  { app, tree }: Pick<Core, 'app' | 'tree'>,
  page: Pick<Page, 'offered' | 'appChanged'>,
): Feature<Commands, Tools> {
  return {
    onEntry({ type }) {
      if (type !== 'app:destroy') return
      app.isNew = false
      page.appChanged()
    },

    commands: {
      'app.actions': () => app.actions(),
      'app.registered': () => app.raw.getRegisteredComponents(),
      'app.dispatch': ({ action, payload }) => app.dispatch(action, decode(payload)),
      'app.batch': ({ operations }) => runBatch(app, decode(operations)),
      'app.emit'({ type, payload }) {
        const value = decode(payload) ?? {}
        if (type === '') throw new Error('The event needs a type')
        if (!isRecord(value)) throw new Error(`An event's payload must be an object, not ${brief(value)}`)
        app.raw.emit(type, value)
      },
      'app.offer'({ what, name }) {
        if (what === 'element') page.offered = tree.model.elementOf(tree.get(name))
        else page.offered = unwrapped(what === 'action' ? app.internals.actions?.[name] : tree.get(name).def?.render)
        if (!page.offered) throw new Error(`${name} has no ${what} that can be shown`)
      },
    },

    tools: {
      getStore: () => rootJson(app.raw.getStore()),
      dispatch: ({ action, payload }) => succeed(() => app.dispatch(action, payload)),
      emit: ({ event, payload }) => succeed(() => app.raw.emit(event, payload ?? {})),
      batch: ({ operations }) => succeed(() => runBatch(app, operations)),
      listActions: () => bounded(app.actions()),
      getRegisteredComponents: () => bounded(app.raw.getRegisteredComponents()),
      getEventHistory() {
        const events = app.raw.getEventHistory()
        const payloads = eachToJson(
          events.map(({ payload }) => payload),
          LIMITS.agentChars,
        )
        return events.map(({ type, timestamp }, at) => ({
          type: String(type).slice(0, LIMITS.previewChars),
          payload: payloads[at],
          timestamp,
        }))
      },
    },
  }
}
