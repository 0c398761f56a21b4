import * as v from 'valibot'

const Position = v.pipe(v.number(), v.integer(), v.minValue(0))

/** A place in the app's code. Lines and columns count from 1. A stack frame is one too. */
export const CodePlace = v.object({
  url: v.string(),
  line: Position,
  column: Position,
  /** It is in a file as its author wrote it, so no source map applies. */
  original: v.optional(v.boolean()),
})
export type CodePlace = v.InferOutput<typeof CodePlace>
