import * as v from 'valibot'
import { LIMITS } from '../limits'
import { KINDS } from '../values/reading/kind'
import type { Encoded } from '../values/saving/encode'

export const Count = v.pipe(v.number(), v.integer(), v.minValue(0))
const Flag = v.optional(v.boolean())
const Text = v.optional(v.string())

/** Only the outer form is checked here; `decode` checks the rest as it reads. */
export const EncodedValue = v.custom<Encoded>(
  (input) => input === null || Array.isArray(input) || /^(string|number|boolean)$/.test(typeof input),
)

export const Step = v.union([
  v.string(),
  Count,
  v.strictObject({ mapKey: v.union([v.string(), v.number()]) }),
  v.strictObject({ entry: Count }),
  v.strictObject({ symbol: Count }),
])
export const Path = v.pipe(v.array(Step), v.maxLength(LIMITS.nesting), v.readonly())

/** The root of a value tree. */
export const Source = v.variant('kind', [
  v.object({ kind: v.literal('store') }),
  v.object({ kind: v.picklist(['state', 'props', 'output']), id: v.string() }),
  v.object({ kind: v.picklist(['payload', 'past']), seq: Count }),
  v.object({ kind: v.literal('change'), seq: Count, index: Count }),
])
export type Source = v.InferOutput<typeof Source>

export const Place = v.object({ source: Source, path: Path })
export type Place = v.InferOutput<typeof Place>

export const OpenNode = v.object({ path: Path, from: Count, count: Count, reveal: Flag })

export const ValueTree = v.object({
  kind: v.picklist(KINDS),
  text: v.string(),
  cut: Text,
  rows: v.pipe(
    v.array(
      v.variant('type', [
        v.object({
          type: v.literal('value'),
          depth: Count,
          step: Step,
          label: v.string(),
          kind: v.picklist(KINDS),
          text: v.string(),
          stamp: v.number(),
          expandable: Flag,
          open: Flag,
          mark: v.optional(v.picklist(['text', 'cycle', 'getter', 'got', 'failed', 'form', 'field', 'secret'])),
          problem: Text,
          readOnly: Flag,
        }),
        v.object({ type: v.picklist(['before', 'after']), depth: Count, hidden: Count }),
      ]),
    ),
    v.maxLength(2 * LIMITS.treeRows),
  ),
})

export const WireEdit = v.variant('op', [
  v.object({ op: v.literal('set'), value: EncodedValue }),
  v.object({ op: v.literal('add'), key: Text, value: EncodedValue }),
  v.object({ op: v.literal('rename'), key: v.string() }),
  v.object({ op: v.literal('delete') }),
])
export type WireEdit = v.InferOutput<typeof WireEdit>

export const AppInfo = v.object({
  /** New whenever recording starts afresh, so that a client knows when its cursor no longer applies. */
  id: v.string(),
  name: v.string(),
  generation: v.picklist(['flat', 'nested']),
  hasStore: v.boolean(),
  foundByLookup: v.boolean(),
  /** For each capability that is missing, the reason. */
  lacks: v.object({ instances: Text, actions: Text, storeEdits: Text, travel: Text }),
})
export type AppInfo = v.InferOutput<typeof AppInfo>

export const EVENT_KINDS = [
  'input',
  'store',
  'state',
  'component',
  'route',
  'batch',
  'custom',
  'effect',
  'error',
  'marker',
] as const
export type EventKind = (typeof EVENT_KINDS)[number]

export const Origin = v.picklist(['panel', 'agent'])
export type Origin = v.InferOutput<typeof Origin>

/** Why a diff may lack changes that were made in place. */
export const Doubt = v.picklist(['large', 'backlog', 'opaque'])
export type Doubt = v.InferOutput<typeof Doubt>

const Preview = v.pipe(v.string(), v.maxLength(1_000))
/** Where, the old value and the new. Null stands for a value that was, or is, not there. */
export const ChangeLine = v.tuple([Preview, v.nullable(Preview), v.nullable(Preview)])
export type ChangeLine = v.InferOutput<typeof ChangeLine>

export const EventRow = v.object({
  seq: Count,
  time: v.number(),
  type: Preview,
  kind: v.picklist(EVENT_KINDS),
  label: Preview,
  payload: v.optional(Preview),
  changes: v.optional(v.pipe(v.array(ChangeLine), v.maxLength(LIMITS.changesPerRow))),
  more: v.optional(Count),
  /** The batch that holds it, or the event that caused it. */
  parent: v.optional(Count),
  /** The slot of the component that it concerns. */
  slot: v.optional(Preview),
  origin: v.optional(Origin),
  doubt: v.optional(Doubt),
  /** What went wrong here, in one line. */
  failure: v.optional(Preview),
})
export type EventRow = v.InferOutput<typeof EventRow>

export const EventRows = v.pipe(v.array(EventRow), v.maxLength(LIMITS.rowsPerMessage))

export const StackFrame = v.object({ name: v.string(), url: v.string(), line: Count, column: Count })
export type StackFrame = v.InferOutput<typeof StackFrame>

export const PathChange = v.object({
  seq: Count,
  time: v.number(),
  label: v.string(),
  before: v.nullable(v.string()),
  after: v.nullable(v.string()),
})
export type PathChange = v.InferOutput<typeof PathChange>

export const Travel = v.object({
  seq: Count,
  skipped: v.array(Count),
  /** The later actions whose change, or a part of it, was taken from the record and not worked out again. */
  asRecorded: v.array(Count),
  /** What could not be restored. */
  notes: v.array(v.string()),
  /** How many events the app has added to the present since. */
  acted: Count,
})
export type Travel = v.InferOutput<typeof Travel>

export const Breakpoint = v.union([v.object({ place: Place }), v.object({ type: v.string(), label: Text })])
export type Breakpoint = v.InferOutput<typeof Breakpoint>

export const Options = v.object({
  historyLimit: v.pipe(Count, v.minValue(1), v.maxValue(LIMITS.historyMax)),
  recordEffects: v.boolean(),
  recordStacks: v.boolean(),
  highlightUpdates: v.boolean(),
  breakpoints: v.array(Breakpoint),
  mutedProblems: v.optional(v.array(v.string())),
})
export type Options = v.InferOutput<typeof Options>

export const ActionInfo = v.object({ name: v.string(), doc: v.string(), confirm: v.boolean() })
export type ActionInfo = v.InferOutput<typeof ActionInfo>

export const ComponentRow = v.object({
  id: v.string(),
  /** What to keep, to mean this component later. Any command takes it in place of the id. */
  place: v.string(),
  name: v.string(),
  key: Text,
  depth: Count,
  parent: Text,
  /** Missing for a component without children. */
  open: Flag,
  inline: Flag,
  match: Flag,
})
export type ComponentRow = v.InferOutput<typeof ComponentRow>

const Strings = v.array(v.tuple([v.string(), v.string()]))
const Verdict = v.object({
  outcome: v.picklist(['allows', 'refuses', 'redirects', 'throws', 'not run', 'unknown']),
  detail: Text,
})
export type Verdict = v.InferOutput<typeof Verdict>

const Resolution = v.object({
  /** The index of the route that wins. */
  match: v.nullable(Count),
  params: Strings,
  /** What happens on the way: refusals and redirects. */
  steps: v.array(v.string()),
  /** False if a guard on the way could not be asked. */
  certain: v.boolean(),
})
export type Resolution = v.InferOutput<typeof Resolution>

export const RouterState = v.object({
  current: v.nullable(v.object({ path: v.string(), params: Strings, query: Strings })),
  /** The path in the address bar, if no route took it. */
  unmatched: Text,
  /** Null where the table cannot be reached. */
  routes: v.nullable(
    v.array(v.object({ path: v.string(), component: Text, guard: v.optional(Verdict), active: v.boolean() })),
  ),
  preview: v.optional(Resolution),
})
export type RouterState = v.InferOutput<typeof RouterState>

export const ProfileRender = v.object({
  id: v.string(),
  name: v.string(),
  depth: Count,
  self: v.number(),
  total: v.number(),
  cause: v.string(),
  wasted: v.boolean(),
})
export type ProfileRender = v.InferOutput<typeof ProfileRender>

export const Profile = v.object({
  recording: v.boolean(),
  full: v.boolean(),
  updates: v.array(
    v.object({ label: v.string(), actionMs: v.number(), renderMs: v.number(), renders: Count, wasted: Count }),
  ),
  ranking: v.array(v.object({ name: v.string(), count: Count, wasted: Count, self: v.number(), total: v.number() })),
})
export type Profile = v.InferOutput<typeof Profile>
