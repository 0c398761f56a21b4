import * as v from 'valibot'
import { CodePlace } from '../code-place'
import { command, Done, None } from '../command'

const Known = v.nullable(CodePlace)

/** These need the Vite plugin. Without it no place is known. */
export const source = {
  /** A component is named by its id. */
  'source.find': command(v.object({ what: v.picklist(['component', 'action']), name: v.string() }), Known),
  /** In the order of the route table. */
  'source.routes': command(None, v.array(Known)),
  'source.openInEditor': command(CodePlace, Done),
}
