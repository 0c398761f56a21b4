import type { CommandsOf } from '../../../protocol/commands'
import type { AroundAction } from '../../../vio/actions'
import { componentsIn, type RenderObserver } from '../../../vio/components/model'
import type { ReadTracker } from '../../../vio/reads/tracker'
import { type Undo, undoAll } from '../../../wrap'
import type { Core } from '../../core/core'
import type { Feature } from '../../feature'
import { Profiler } from './profiler'
import { summaryOf } from './summary'
import { Track } from './track'

export function profilerFeature(
  { app, tree, silence, watchRenders }: Pick<Core, 'app' | 'tree' | 'silence' | 'watchRenders'>,
  reads: ReadTracker,
): Feature<CommandsOf<'profiler'>, 'profile'> {
  // Each has its own, so that an agent never erases what the person recorded.
  const [panel, agents] = [new Profiler(), new Profiler()]
  const watching = new Map<Profiler, Undo>()
  const track = new Track()
  let stopTracking: Undo | undefined
  let agentsStarted = false

  function start(profiler: Profiler): void {
    app.require('instances')
    profiler.start()
    if (watching.has(profiler)) return
    stopTracking ??= watchRenders((render) => silence.active || track.noteRender(render))
    const observe: RenderObserver = (render) => {
      if (!silence.active) profiler.noteRender(render, reads.justRead(render.output))
      for (const { tag } of componentsIn(render.output)) reads.cover(tag)
    }
    watching.set(profiler, undoAll([watchRenders(observe), reads.followAll()]))
    for (const { node } of tree.list()) if (node.def) reads.cover(node.def)
  }

  function stop(profiler: Profiler): void {
    profiler.stop()
    watching.get(profiler)?.()
    watching.delete(profiler)
    if (watching.size > 0) return
    stopTracking?.()
    stopTracking = undefined
  }

  const tracked =
    (next: AroundAction): AroundAction =>
    (name, state, payload, run) =>
      stopTracking ? track.timeAction(name, () => next(name, state, payload, run)) : next(name, state, payload, run)

  const timed =
    (profiler: Profiler, next: AroundAction): AroundAction =>
    (name, state, payload, run) =>
      profiler.recording ? profiler.timeAction(() => next(name, state, payload, run)) : next(name, state, payload, run)

  return {
    wrapAction: (next) => tracked(timed(panel, timed(agents, next))),
    onEntry(entry) {
      panel.noteEvent(entry)
      agents.noteEvent(entry)
      if (stopTracking) track.noteEvent(entry)
      // A route's component, and a bare function, are in no output as a definition.
      const def =
        watching.size > 0 && entry.type === 'component:mount' && app.internals.instances?.get(entry.label)?.def
      if (def) reads.cover(def)
    },
    dispose() {
      stop(panel)
      stop(agents)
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
