import * as v from 'valibot'
import { Input } from '../history/input'
import { Finding } from '../protocol/problems'
import { Count, Doubt, EncodedValue, EVENT_KINDS, Origin, Path } from '../protocol/shapes'

export const FORMAT = 'vio-panel-recording'
/** Version 2 only adds to version 1, so one schema reads both. */
export const VERSION = 2
/** The range of a Date, either side of 1970. */
export const LATEST_TIME = 8.64e15
/** Far above any real count, and low enough that adding one still gives another number. */
const LAST_SEQ = 2 ** 50

const Route = v.nullable(v.string())
const Position = v.optional(Count)
const Splice = { op: v.literal('splice'), path: Path, index: Count }
const Items = v.array(EncodedValue)
const Pairs = v.array(v.strictTuple([EncodedValue, EncodedValue]))

const Patch = v.array(
  v.variant('op', [
    v.object({ op: v.literal('set'), path: Path, before: EncodedValue, after: EncodedValue }),
    v.object({ op: v.literal('add'), path: Path, after: EncodedValue, position: Position }),
    v.object({ op: v.literal('remove'), path: Path, before: EncodedValue, position: Position }),
    v.variant('of', [
      v.object({ ...Splice, of: v.picklist(['array', 'set']), before: Items, after: Items }),
      v.object({ ...Splice, of: v.literal('map'), before: Pairs, after: Pairs }),
    ]),
  ]),
)

export const SavedEvent = v.object({
  time: v.pipe(v.number(), v.minValue(-LATEST_TIME), v.maxValue(LATEST_TIME)),
  type: v.string(),
  kind: v.picklist(EVENT_KINDS),
  label: v.string(),
  payload: EncodedValue,
  deltas: v.array(
    v.variant('scope', [
      v.object({ scope: v.literal('store'), patch: Patch }),
      v.object({ scope: v.literal('state'), slot: v.string(), patch: Patch }),
      v.object({ scope: v.picklist(['mount', 'unmount']), slot: v.string(), state: EncodedValue }),
      v.object({ scope: v.literal('route'), from: Route, to: Route }),
    ]),
  ),
  isAction: v.optional(v.boolean()),
  unprompted: v.optional(v.boolean()),
  parent: v.optional(Count),
  slot: v.optional(v.string()),
  origin: v.optional(Origin),
  doubt: v.optional(Doubt),
  failure: v.optional(Finding),
  inputs: v.optional(v.array(Input)),
})

export const RecordedApp = v.object({
  name: v.string(),
  url: v.string(),
  generation: v.string(),
  /** The global that held the app, if one did. */
  global: v.optional(v.string()),
  /** The recording starts from the store that the app itself starts with. */
  fresh: v.optional(v.boolean()),
})
export type RecordedApp = v.InferOutput<typeof RecordedApp>

export const Recording = v.object({
  app: RecordedApp,
  firstSeq: v.pipe(Count, v.minValue(1), v.maxValue(LAST_SEQ)),
  start: v.object({ store: EncodedValue, components: v.array(v.tuple([v.string(), EncodedValue])), route: Route }),
  events: v.array(v.unknown()),
})
