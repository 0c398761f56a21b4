import type { CommandsOf } from '../../../protocol/commands'
import type { AroundAction } from '../../../vio/actions'
import type { RenderObserver } from '../../../vio/components/model'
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
  // Each has its own, so that an agent never erases what the person recorded.
  const [panel, agents] = [new Profiler(), new Profiler()]
  const watching = new Map<Profiler, Undo>()
  let agentsStarted = false

  function start(profiler: Profiler): void {
    app.require('instances')
    profiler.start()
    const observe: RenderObserver = (render) => silence.active || profiler.noteRender(render)
    if (!watching.has(profiler)) watching.set(profiler, watchRenders(observe))
  }

  function stop(profiler: Profiler): void {
    profiler.stop()
    watching.get(profiler)?.()
    watching.delete(profiler)
  }

  const timed =
    (profiler: Profiler, next: AroundAction): AroundAction =>
    (name, state, payload, run) =>
      profiler.recording ? profiler.timeAction(() => next(name, state, payload, run)) : next(name, state, payload, run)

  return {
    wrapAction: (next) => timed(panel, timed(agents, next)),
    onEntry(entry) {
      panel.noteEvent(entry)
      agents.noteEvent(entry)
    },

    commands: {
      'profiler.record': ({ on }) => (on ? start(panel) : stop(panel)),
      'profiler.read': () => panel.read(),
      'profiler.renders': ({ update }) => panel.renders(update),
    },

    tools: {
      profile({ action }) {
        if (action === 'start') start(agents)
        else if (action === 'stop') stop(agents)
        agentsStarted ||= action === 'start'
        return summaryOf((agentsStarted ? agents : panel).read())
      },
    },
  }
}
