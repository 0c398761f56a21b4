import type { AppCommand, DocumentCommand, Handlers, Result } from '../../protocol/commands'
import { callAgentMethod } from '../agent/methods'
import type { Inspector } from '../inspector'
import { componentOf, type Hit } from '../page/picker'
import { runtimeHandlers } from './app'
import { componentHandlers } from './components'
import type { Context } from './context'
import { historyHandlers } from './history'
import { valueHandlers } from './values'

const picked = (hit: Hit | undefined): Result<'pick.start'> => (hit ? { app: hit.session.id, id: hit.node.id } : null)

export const documentHandlers: Handlers<DocumentCommand, Inspector> = {
  'apps.list'(_, inspector) {
    inspector.scan()
    return inspector.apps
  },
  'pick.start': async (_, { picker }) => picked(await picker.pick()),
  'pick.cancel': (_, { picker }) => picker.cancel(),
  'pick.fromElements'(_, inspector) {
    // An element that the panel revealed may be a child's too, and the selection must not move there.
    const element = inspector.inspectedElement === inspector.offered ? undefined : inspector.inspectedElement
    inspector.inspectedElement = inspector.offered = undefined
    return picked(element instanceof Node ? componentOf(inspector.sessions, element) : undefined)
  },
}

export const appHandlers: Handlers<AppCommand, Context> = {
  ...runtimeHandlers,
  ...componentHandlers,
  ...valueHandlers,
  ...historyHandlers,
  'agent.call': ({ method, params }, { session }) => callAgentMethod(session, method, params),
}
