import { isRecord } from '../../values/reading/kind'
import { brief } from '../../values/reading/preview'
import { decode } from '../../values/saving/decode'
import { runBatch } from '../../vio/run-batch'
import { unwrapped } from '../../wrap'
import { navigate, routerState } from '../navigation'
import type { AreaHandlers } from './context'

export const runtimeHandlers: AreaHandlers<'app' | 'router' | 'profiler'> = {
  'app.status': (_, { session }) => ({
    travel: session.travel.state,
    lastEdit: session.editor.lastEdit,
    faults: session.faults.splice(0),
  }),
  'app.configure': (options, { session }) => session.configure(options),
  'app.actions': (_, { session }) => session.app.actions(),
  'app.registered': (_, { session }) => session.app.raw.getRegisteredComponents(),
  'app.dispatch': ({ action, payload }, { session }) => session.app.dispatch(action, decode(payload)),
  'app.batch': ({ operations }, { session }) => runBatch(session.app, decode(operations)),

  'app.emit'({ type, payload }, { session }) {
    const value = decode(payload) ?? {}
    if (type === '') throw new Error('The event needs a type')
    if (!isRecord(value)) throw new Error(`An event's payload must be an object, not ${brief(value)}`)
    session.app.raw.emit(type, value)
  },

  'app.offer'({ what, name }, { session: { app, tree }, inspector }) {
    if (what === 'element') inspector.offered = tree.model.elementOf(tree.get(name))
    else inspector.offered = unwrapped(what === 'action' ? app.internals.actions?.[name] : tree.get(name).def?.render)
    if (!inspector.offered) throw new Error(`${name} has no ${what} that can be shown`)
  },

  'router.read': ({ preview }, { session }) => routerState(session, preview),
  'router.navigate': ({ path }, { session }) => ({ matched: navigate(session, path) }),

  'profiler.record': ({ on }, { session }) => session.setProfiling(on),
  'profiler.read': (_, { session }) => session.profiler.read(),
  'profiler.renders': ({ update }, { session }) => session.profiler.renders(update),
}
