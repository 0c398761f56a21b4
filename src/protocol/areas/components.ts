import * as v from 'valibot'
import { command, Done, Id } from '../command'
import { ComponentRow, Count } from '../shapes'

export const components = {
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
      selected: v.nullable(v.object({ id: v.string(), place: v.string(), index: v.nullable(Count) })),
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
        place: v.string(),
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
}
