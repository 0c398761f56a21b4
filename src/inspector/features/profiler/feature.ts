import type { CommandsOf } from '../../../protocol/commands'
import type { Undo } from '../../../wrap'
import type { Core } from '../../core/core'
import type { Feature } from '../../feature'
import { Profiler } from './profiler'
import { summaryOf } from './summary'

export function profilerFeature({
  app,
  silence,
  watchRenders,
}: Pick<Core, 'app' | 'silence' | 'watchRenders'>): Feature<CommandsOf<'profiler'>, 'profile'> {
  const profiler = new Profiler()
  let stopWatching: Undo | undefined

  function start(): void {
    app.require('instances')
    profiler.start()
    stopWatching ??= watchRenders((render) => silence.active || profiler.noteRender(render))
  }

  function stop(): void {
    profiler.stop()
    stopWatching?.()
    stopWatching = undefined
  }

  return {
    wrapAction: (next) => (name, state, payload, run) =>
      profiler.recording ? profiler.timeAction(() => next(name, state, payload, run)) : next(name, state, payload, run),
    onEntry: (entry) => profiler.noteEvent(entry),

    commands: {
      'profiler.record': ({ on }) => (on ? start() : stop()),
      'profiler.read': () => profiler.read(),
      'profiler.renders': ({ update }) => profiler.renders(update),
    },

    tools: {
      profile({ action }) {
        if (action === 'start') start()
        else if (action === 'stop') stop()
        return summaryOf(profiler.read())
      },
    },
  }
}
