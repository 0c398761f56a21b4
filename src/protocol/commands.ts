import * as v from 'valibot'
import { LIMITS } from '../limits'
import {
  ActionInfo,
  AppInfo,
  ChangeLine,
  ComponentRow,
  Count,
  EncodedValue,
  EventRows,
  OpenNode,
  Options,
  PathChange,
  Place,
  Profile,
  ProfileRender,
  RouterState,
  Source,
  StackFrame,
  Travel,
  ValueTree,
  WireEdit,
} from './shapes'

const command = <P extends v.GenericSchema, R extends v.GenericSchema>(
  params: P,
  result: R,
): { params: P; result: R } => ({ params, result })

const None = v.object({})
const Done = v.optional(v.null())
const Id = v.object({ id: v.string() })
const Seq = v.object({ seq: Count })
const Picked = v.nullable(v.object({ app: v.string(), id: v.string() }))
const Notes = v.array(v.string())

export const AppList = v.pipe(v.array(AppInfo), v.maxLength(LIMITS.appsPerDocument))

/** Commands for a document as a whole. */
export const DOCUMENT_COMMANDS = {
  'apps.list': command(None, AppList),
  /** Answers when the person has clicked, or has cancelled. */
  'pick.start': command(None, Picked),
  'pick.cancel': command(None, Done),
  'pick.fromElements': command(None, Picked),
}

/** Commands for one app. The panel and agents are both clients of this set. */
export const APP_COMMANDS = {
  'app.status': command(
    None,
    v.object({ travel: v.nullable(Travel), lastEdit: v.nullable(v.string()), faults: Notes }),
  ),
  'app.configure': command(Options, Done),
  'app.actions': command(None, v.array(ActionInfo)),
  'app.registered': command(None, v.array(v.string())),
  'app.dispatch': command(v.object({ action: v.string(), payload: EncodedValue }), Done),
  'app.emit': command(v.object({ type: v.string(), payload: EncodedValue }), Done),
  'app.batch': command(v.object({ operations: EncodedValue }), Done),
  /** Sets a value aside for the panel to pass to DevTools' `inspect`. */
  'app.offer': command(v.object({ what: v.picklist(['element', 'render', 'action']), name: v.string() }), Done),

  'components.list': command(
    v.object({
      from: Count,
      count: Count,
      collapsed: v.array(v.string()),
      selected: v.nullable(v.string()),
      query: v.string(),
    }),
    v.object({
      total: Count,
      from: Count,
      rows: v.array(ComponentRow),
      /** The selection that was asked about, and what it points to now. */
      wanted: v.nullable(v.string()),
      selected: v.nullable(v.object({ id: v.string(), index: v.nullable(Count) })),
      matches: Count,
      /** Which match is selected, from 1; 0 if none is. */
      position: Count,
    }),
  ),
  'components.find': command(
    v.object({ query: v.string(), from: v.nullable(v.string()), direction: v.picklist([-1, 0, 1]) }),
    v.nullable(v.string()),
  ),
  'components.search': command(
    v.object({ query: v.string(), count: Count }),
    v.array(v.object({ id: v.string(), name: v.string(), key: v.optional(v.string()) })),
  ),
  'components.detail': command(
    Id,
    v.nullable(
      v.object({
        id: v.string(),
        name: v.string(),
        key: v.optional(v.string()),
        slot: v.nullable(v.string()),
        hasElement: v.boolean(),
        ancestors: v.array(v.object({ id: v.string(), name: v.string() })),
      }),
    ),
  ),
  'components.select': command(Id, Done),
  'components.outline': command(v.object({ id: v.nullable(v.string()) }), Done),
  'components.scrollTo': command(Id, Done),
  'components.remove': command(Id, Done),

  'values.read': command(v.object({ source: Source, open: v.array(OpenNode), filter: v.string() }), ValueTree),
  'values.peek': command(v.object({ places: v.array(Place) }), v.array(v.nullable(v.string()))),
  'values.text': command(v.object({ ...Place.entries, purpose: v.picklist(['edit', 'copy']) }), v.string()),
  'values.edit': command(v.object({ ...Place.entries, stamp: v.number(), edit: WireEdit }), Done),
  'values.undo': command(None, Done),
  'values.runGetter': command(Place, Done),
  'values.toGlobal': command(Place, v.string()),
  'values.form': command(v.object({ ...Place.entries, action: v.picklist(['validate', 'reset']) }), v.string()),

  /** Answers as soon as there is anything newer than the cursor. */
  'history.poll': command(
    v.object({ after: Count, revision: Count }),
    v.object({
      rows: EventRows,
      revised: v.optional(EventRows),
      revision: Count,
      first: Count,
      last: Count,
      dropped: Count,
    }),
  ),
  'history.detail': command(
    Seq,
    v.object({
      changes: v.array(ChangeLine),
      total: Count,
      stack: v.array(StackFrame),
      replayable: v.boolean(),
      undoable: v.boolean(),
    }),
  ),
  'history.changesTo': command(Place, v.object({ changes: v.array(PathChange), complete: v.boolean() })),
  'history.clear': command(None, Done),
  'history.undo': command(Seq, Done),
  'history.replay': command(Seq, Done),
  /** Hands over a recording piece by piece; `restart` begins a new one. */
  'history.export': command(
    v.object({ restart: v.boolean() }),
    v.object({ text: v.string(), progress: v.number(), done: v.boolean() }),
  ),

  'travel.go': command(v.object({ seq: v.nullable(Count), skipped: v.array(Count) }), Done),
  'travel.resume': command(None, Notes),
  'travel.keep': command(None, Done),
  'travel.load': command(
    v.object({
      store: EncodedValue,
      components: v.array(v.tuple([v.string(), EncodedValue])),
      route: v.nullable(v.string()),
    }),
    Notes,
  ),

  'router.read': command(v.object({ preview: v.string() }), RouterState),
  'router.navigate': command(v.object({ path: v.string() }), v.object({ matched: v.boolean() })),

  'profiler.record': command(v.object({ on: v.boolean() }), Done),
  'profiler.read': command(None, Profile),
  'profiler.renders': command(v.object({ update: Count }), v.array(ProfileRender)),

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
type Returned<C extends Command> = undefined extends Result<C> ? unknown : Result<C> | Promise<Result<C>>

export type Handlers<C extends Command, Context> = { [K in C]: (params: Params<K>, context: Context) => Returned<K> }

export type CommandsOf<Area extends string> = Extract<Command, `${Area}.${string}`>

export const hasResult = (name: Command): boolean => COMMANDS[name].result !== Done
