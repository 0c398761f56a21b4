import * as v from 'valibot'
import { command, Done, Id } from '../command'
import { Count, OpenNode, Path } from '../shapes'

/** A place in the store, and the pages that a value tree must list to show it. */
export const StorePath = v.object({ path: Path, open: v.array(OpenNode) })
export type StorePath = v.InferOutput<typeof StorePath>

export const reads = {
  /** The top-level store keys that a component's last render read. `partial`: it may have read more. */
  'reads.keys': command(Id, v.object({ keys: v.array(v.string()), partial: v.boolean() })),
  /** A component's props that are the very objects in the store. */
  'reads.props': command(Id, v.array(v.object({ prop: v.string(), ...StorePath.entries }))),
  /** The components that read a store path's top-level key, or get an object on that path as `prop`. */
  'reads.readers': command(
    v.object({ path: Path }),
    v.object({
      readers: v.array(
        v.object({ id: v.string(), name: v.string(), key: v.optional(v.string()), prop: v.optional(v.string()) }),
      ),
      total: Count,
      partial: v.boolean(),
    }),
  ),
  'reads.outline': command(v.object({ ids: v.array(v.string()) }), Done),
}
