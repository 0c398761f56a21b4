import * as v from 'valibot'
import { command, Done, None, Notes } from '../command'
import { Count, EncodedValue } from '../shapes'

export const travel = {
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
}
