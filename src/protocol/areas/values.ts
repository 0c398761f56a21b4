import * as v from 'valibot'
import { command, Done, None } from '../command'
import { OpenNode, Place, Source, ValueTree, WireEdit } from '../shapes'

export const values = {
  /** `only` leaves out every other top-level key. */
  'values.read': command(
    v.object({ source: Source, open: v.array(OpenNode), filter: v.string(), only: v.optional(v.string()) }),
    ValueTree,
  ),
  'values.peek': command(v.object({ places: v.array(Place) }), v.array(v.nullable(v.string()))),
  'values.text': command(v.object({ ...Place.entries, purpose: v.picklist(['edit', 'copy']) }), v.string()),
  'values.edit': command(v.object({ ...Place.entries, stamp: v.number(), edit: WireEdit }), Done),
  'values.undo': command(None, Done),
  'values.runGetter': command(Place, Done),
  'values.toGlobal': command(Place, v.string()),
  'values.form': command(v.object({ ...Place.entries, action: v.picklist(['validate', 'reset']) }), v.string()),
}
