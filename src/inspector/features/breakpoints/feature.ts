import type { Core } from '../../core/core'
import type { Feature } from '../../feature'
import { Breakpoints } from './breakpoints'

export function breakpointsFeature({ app, recorder }: Pick<Core, 'app' | 'recorder'>): Feature {
  const breakpoints = new Breakpoints()
  return {
    onEntry: (entry) => breakpoints.check(entry, recorder.world),
    configure: (options) => breakpoints.set(app, recorder.world, options.breakpoints),
    panelLeft: () => breakpoints.set(app, recorder.world, []),
  }
}
