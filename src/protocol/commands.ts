import * as v from 'valibot'
import { LIMITS } from '../limits'
import { app } from './areas/app'
import { components } from './areas/components'
import { history } from './areas/history'
import { problems } from './areas/problems'
import { profiler } from './areas/profiler'
import { reads } from './areas/reads'
import { router } from './areas/router'
import { saved } from './areas/saved'
import { source } from './areas/source'
import { travel } from './areas/travel'
import { values } from './areas/values'
import { view } from './areas/view'
import { command, Done, None } from './command'
import { Finding } from './problems'
import type { Series } from './series'
import { AppInfo } from './shapes'

const Picked = v.nullable(v.object({ app: v.string(), id: v.string() }))

export const AppList = v.pipe(v.array(AppInfo), v.maxLength(LIMITS.appsPerDocument))

/** Commands for a document as a whole. */
export const DOCUMENT_COMMANDS = {
  'apps.list': command(None, AppList),
  /** The first errors that reached the page, which may be why it has no app. */
  'page.errors': command(None, v.array(Finding)),
  /** Answers when the person has clicked, or has cancelled. */
  'pick.start': command(None, Picked),
  'pick.cancel': command(None, Done),
  'pick.fromElements': command(None, Picked),
}

/** Commands for one app. The panel and agents are both clients of this set. */
export const APP_COMMANDS = {
  ...app,
  ...components,
  ...values,
  ...view,
  ...history,
  ...travel,
  ...saved,
  ...router,
  ...profiler,
  ...problems,
  ...reads,
  ...source,
  /** Runs a command for a tool that the background answers, and adds what any write of an agent's is told. */
  'agent.write': command(v.object({ command: v.string(), params: v.unknown() }), v.record(v.string(), v.unknown())),
  /** A method of the agent wire protocol. */
  'agent.call': command(v.object({ method: v.string(), params: v.record(v.string(), v.unknown()) }), v.unknown()),
}

export const COMMANDS = { ...DOCUMENT_COMMANDS, ...APP_COMMANDS }

export type DocumentCommand = keyof typeof DOCUMENT_COMMANDS
export type AppCommand = keyof typeof APP_COMMANDS
export type Command = keyof typeof COMMANDS
export type Params<C extends Command> = v.InferOutput<(typeof COMMANDS)[C]['params']>
export type Result<C extends Command> = v.InferOutput<(typeof COMMANDS)[C]['result']>

/** A command without a result may return nothing. */
type Returned<C extends Command> =
  undefined extends Result<C> ? unknown : Result<C> | Promise<Result<C>> | Series<Result<C>>

export type Handlers<C extends Command> = { [K in C]: (params: Params<K>) => Returned<K> }

export type CommandsOf<Area extends string> = Extract<Command, `${Area}.${string}`>

export const hasResult = (name: Command): boolean => COMMANDS[name].result !== Done
