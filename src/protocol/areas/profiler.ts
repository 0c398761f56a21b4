import * as v from 'valibot'
import { command, Done, None } from '../command'
import { Count, Profile, ProfileRender } from '../shapes'

export const profiler = {
  'profiler.record': command(v.object({ on: v.boolean() }), Done),
  'profiler.read': command(None, Profile),
  'profiler.renders': command(v.object({ update: Count }), v.array(ProfileRender)),
}
