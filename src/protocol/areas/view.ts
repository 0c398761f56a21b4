import * as v from 'valibot'
import { LIMITS } from '../../limits'
import { command } from '../command'
import { Count } from '../shapes'
import { history } from './history'

const many = <S extends v.GenericSchema>(schema: S): v.GenericSchema<v.InferOutput<S>[]> =>
  v.pipe(v.array(schema), v.maxLength(LIMITS.pendingCalls)) as v.GenericSchema<v.InferOutput<S>[]>

/** A command that only reads, and the tag of the answer that the client has to it. */
const Read = v.object({ command: v.string(), params: v.unknown(), tag: v.optional(Count) })
export type Read = v.InferOutput<typeof Read>

/** Zero stands for the answer that the client has. */
const Answer = v.union([v.literal(0), v.object({ error: v.string() }), v.object({ tag: Count, result: v.unknown() })])
export type Answer = v.InferOutput<typeof Answer>

const poll = history['history.poll']

/** A message costs the page more than most answers do, so all that a view reads travels in one. */
export const view = {
  'view.read': command(v.object({ reads: many(Read) }), many(Answer)),
  /** As `history.poll`. The reads are answered with it, unless that was done a moment ago. */
  'view.follow': command(
    v.object({ ...poll.params.entries, reads: many(Read) }),
    v.object({ ...poll.result.entries, answers: v.optional(many(Answer)) }),
  ),
}
