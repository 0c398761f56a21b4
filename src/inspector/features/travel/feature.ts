import type { CommandsOf } from '../../../protocol/commands'
import { endsFailedBatch } from '../../../vio/events'
import { SUCCESS } from '../../core/agent-json'
import type { Core } from '../../core/core'
import type { Feature } from '../../feature'
import { loadState } from './load'
import type { TimeTravel } from './time-travel'

export function travelFeature(
  { app, recorder }: Pick<Core, 'app' | 'recorder'>,
  travel: TimeTravel,
): Feature<CommandsOf<'travel'>, 'timeTravel' | 'resume'> {
  return {
    admit: (event) => travel.admit(event),
    wrapAction: (next) => (name, state, payload, run) =>
      travel.underWay
        ? travel.runAction(state, (present) => next(name, present, payload, run))
        : next(name, state, payload, run),
    onEntry(_, event) {
      if (endsFailedBatch(event) && !travel.underWay) recorder.reconcile('The batch was rolled back.')
    },
    status: () => ({ travel: travel.state }),
    beforeClear: () => travel.resume(),
    // With no banner to say so, the app must not be left in the past.
    panelLeft: () => travel.resume(),

    commands: {
      'travel.go': ({ seq, skipped }) => travel.go(seq, skipped),
      'travel.resume': () => travel.resume(),
      'travel.keep': () => travel.keep(),
      'travel.load': (saved) => loadState(app, travel, saved),
    },

    tools: {
      timeTravel({ seq }) {
        travel.go(seq, [])
        return { ...SUCCESS, notRestored: travel.state?.notes }
      },
      resume: () => ({ ...SUCCESS, notRestored: travel.resume() }),
    },
  }
}
