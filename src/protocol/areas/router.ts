import * as v from 'valibot'
import { command } from '../command'
import { RouterState } from '../shapes'

export const router = {
  'router.read': command(v.object({ preview: v.string() }), RouterState),
  'router.navigate': command(v.object({ path: v.string() }), v.object({ matched: v.boolean() })),
}
