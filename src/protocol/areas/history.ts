import * as v from 'valibot'
import { command, Done, None, Seq } from '../command'
import { Choices, PathReports } from '../masking'
import { Finding } from '../problems'
import { ChangeLine, Count, PathChange, Place, StackFrame } from '../shapes'

export const history = {
  'history.detail': command(
    Seq,
    v.object({
      changes: v.array(ChangeLine),
      total: Count,
      stack: v.array(StackFrame),
      failure: v.optional(Finding),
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
    v.object({ restart: v.boolean(), choices: v.optional(Choices) }),
    v.object({ text: v.string(), progress: v.number(), done: v.boolean(), paths: v.optional(PathReports) }),
  ),
}
