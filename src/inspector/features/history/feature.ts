import { changesTo } from '../../../history/path-changes'
import type { Result } from '../../../protocol/commands'
import type { Place } from '../../../protocol/shapes'
import { bounded, placeOf } from '../../core/agent-json'
import type { Core } from '../../core/core'
import { statePathOf } from '../../core/state-path'
import type { Feature } from '../../feature'
import { eventsSince, nextEvent } from './agent-events'

type Commands = `history.${'detail' | 'changesTo' | 'clear' | 'replay'}`

/** Answers for what has been recorded. */
export function historyFeature(
  core: Pick<Core, 'app' | 'recorder' | 'feed' | 'catchUp'>,
  beforeClear: () => void,
): Feature<Commands, 'getEvents' | 'waitForEvent' | 'getChanges'> {
  const { app, recorder, feed } = core
  const { log } = recorder
  const changesAt = (place: Place): Result<'history.changesTo'> =>
    changesTo(log, recorder.world, statePathOf(app, place))

  return {
    configure({ historyLimit, recordStacks }) {
      const { first } = log
      log.setLimit(historyLimit)
      if (log.first !== first) feed.revise()
      recorder.recordStacks = recordStacks
    },
    panelLeft() {
      recorder.recordStacks = false
    },

    commands: {
      'history.detail': ({ seq }) => recorder.history.detail(seq),
      'history.changesTo': changesAt,
      'history.clear'() {
        beforeClear()
        log.clear()
        feed.revise()
      },
      'history.replay'({ seq }) {
        const { isAction, label, payload } = log.get(seq)
        if (!isAction) throw new Error(`Event ${seq} is not an action`)
        app.dispatch(label, recorder.mirror.restore(payload, { live: 'as it is' }))
      },
    },

    tools: {
      getEvents: (params) => eventsSince(core, params),
      waitForEvent: (params) => nextEvent(core, params),
      getChanges: (params) => bounded(changesAt(placeOf(params))),
    },
  }
}
