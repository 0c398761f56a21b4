import * as v from 'valibot'
import { command, Done, None } from '../command'
import { ProblemKind, Problems } from '../problems'
import { Count } from '../shapes'

export const problems = {
  /** `hidden` has the kind of each muted problem, and `dropped` counts those beyond the limit. */
  'problems.list': command(None, v.object({ problems: Problems, hidden: v.array(ProblemKind), dropped: Count })),
  'problems.clear': command(None, Done),
}
