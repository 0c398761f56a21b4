import type { AppCommand, CommandsOf, Handlers, Result } from '../protocol/commands'
import type { Options } from '../protocol/shapes'
import type { AgentMethod, AgentParams, SnapshotMethod } from '../protocol/tools'
import type { Hooks } from './core/hooks'

/** The session answers the others itself, by asking every feature. */
export type FeatureCommand = Exclude<AppCommand, 'app.status' | 'app.configure' | CommandsOf<'agent'>>
export type FeatureTool = Exclude<AgentMethod, 'listApps' | SnapshotMethod>

export type ToolHandlers<T extends FeatureTool> = { [M in T]: (params: AgentParams<M>) => unknown }

export interface Lifecycle {
  /** Its share of the answer to `app.status`. */
  status?(): Partial<Result<'app.status'>>
  /** The panel has opened, or its options have changed. */
  configure?(options: Options): void
  /** Stands around each write of an agent's, and gives its answer. */
  aroundWrite?(write: () => unknown): unknown
  /** The history is about to be cleared. */
  beforeClear?(): void
  /** Turn off what only a panel uses. Agents may stay. It is called before `dispose` too. */
  panelLeft?(): void
  /** Put back whatever was wrapped. */
  dispose?(): void
}

/** One job of the inspector's, for one app: what it listens to, and the commands `C` and agent tools `T` that it answers. */
export type Feature<C extends FeatureCommand = never, T extends FeatureTool = never> = Hooks &
  Lifecycle &
  ([C] extends [never] ? unknown : { commands: Handlers<C> }) &
  ([T] extends [never] ? unknown : { tools: ToolHandlers<T> })

export type AnyFeature = Hooks & Lifecycle & { commands?: object; tools?: object }

type KeysAt<F, Field extends string> = F extends Record<Field, infer Table> ? keyof Table : never
type Unanswered<F> = Exclude<FeatureCommand, KeysAt<F, 'commands'>> | Exclude<FeatureTool, KeysAt<F, 'tools'>>

/** Has the type checker name any command or tool that no feature in the list answers. */
export const complete = <F extends AnyFeature[]>(
  features: [...F] & ([Unanswered<F[number]>] extends [never] ? unknown : { unanswered: Unanswered<F[number]> }),
): AnyFeature[] => features
