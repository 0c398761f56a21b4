import * as v from 'valibot'
import { command, Done, None } from '../command'
import { Count, Profile, ProfileRender } from '../shapes'

export const profiler = {
  'profiler.record': command(v.object({ on: v.boolean() }), Done),
  /** Reloads the page, and profiles it from its start. */
  'startup.profile': command(None, Done),
  'profiler.read': command(None, Profile),
  'profiler.renders': command(v.object({ update: Count }), v.array(ProfileRender)),
}
