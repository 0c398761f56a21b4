import * as v from 'valibot'
import { LIMITS } from '../../limits'
import { command } from '../command'
import { Count, EventRows } from '../shapes'

const many = <S extends v.GenericSchema>(schema: S): v.GenericSchema<v.InferOutput<S>[]> =>
  v.pipe(v.array(schema), v.maxLength(LIMITS.pendingCalls)) as v.GenericSchema<v.InferOutput<S>[]>

/** A command that only reads, and the tag of the answer that the client has to it. */
const Read = v.object({ command: v.string(), params: v.unknown(), tag: v.optional(Count) })
export type Read = v.InferOutput<typeof Read>

/** Zero stands for the answer that the client has. */
const Answer = v.union([v.literal(0), v.object({ error: v.string() }), v.object({ tag: Count, result: v.unknown() })])
export type Answer = v.InferOutput<typeof Answer>

const Cursor = v.object({ after: Count, revision: Count })
export type Cursor = v.InferOutput<typeof Cursor>

/** What the history has gained, and which of its rows have changed, since a cursor. */
const News = v.object({
  rows: EventRows,
  revised: v.optional(EventRows),
  revision: Count,
  first: Count,
  last: Count,
  dropped: Count,
})
export type News = v.InferOutput<typeof News>

/** How long a `view.follow` lasts. The client then asks again. */
export const FOLLOW_MS = 5_000

/** A message costs the page more than most answers do, so all that a view reads travels in one. */
export const view = {
  'view.read': command(v.object({ reads: many(Read) }), many(Answer)),
  /**
   * Answers as soon as there is anything newer than the cursor. For events that come one by one, the reads are answered
   * too, and the call stays open. It takes the place of the last one from the same `client`.
   */
  'view.follow': command(
    v.object({ ...Cursor.entries, client: v.string(), reads: many(Read) }),
    v.object({ ...News.entries, answers: v.optional(many(Answer)) }),
  ),
}
