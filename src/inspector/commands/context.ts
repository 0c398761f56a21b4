import type { CommandsOf, Handlers } from '../../protocol/commands'
import type { Inspector } from '../inspector'
import type { Session } from '../session'

export interface Context {
  session: Session
  inspector: Inspector
}

export type AreaHandlers<Area extends string> = Handlers<CommandsOf<Area>, Context>
