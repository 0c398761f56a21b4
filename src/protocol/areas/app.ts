import * as v from 'valibot'
import { command, Done, None, Notes } from '../command'
import { FailedRender } from '../problems'
import { ActionInfo, Count, EncodedValue, Options, Travel } from '../shapes'

export const app = {
  'app.status': command(
    None,
    v.object({
      travel: v.nullable(Travel),
      lastEdit: v.nullable(v.string()),
      faults: Notes,
      problems: v.optional(Count),
      failedRenders: v.optional(v.array(FailedRender)),
      /** The base URL of the dev server, if the page has the Vite plugin. */
      devServer: v.optional(v.string()),
    }),
  ),
  'app.configure': command(Options, Done),
  'app.actions': command(None, v.array(ActionInfo)),
  'app.registered': command(None, v.array(v.string())),
  'app.dispatch': command(v.object({ action: v.string(), payload: EncodedValue }), Done),
  'app.emit': command(v.object({ type: v.string(), payload: EncodedValue }), Done),
  'app.batch': command(v.object({ operations: EncodedValue }), Done),
  /** Sets a value aside for the panel to pass to DevTools' `inspect`. */
  'app.offer': command(v.object({ what: v.picklist(['element', 'render', 'action']), name: v.string() }), Done),
}
