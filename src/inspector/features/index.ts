import { HookTap } from '../../vio/components/hooks'
import { ReadTracker } from '../../vio/reads/tracker'
import { RouteTable } from '../../vio/route-table'
import type { Core } from '../core/core'
import { type AnyFeature, complete } from '../feature'
import type { Page } from '../page/page'
import { appFeature } from './app/feature'
import { breakpointsFeature } from './breakpoints/feature'
import { componentsFeature } from './components/feature'
import { driverFeature } from './driver/feature'
import { effectsFeature } from './effects/feature'
import { exportFeature } from './export/feature'
import { failuresFeature } from './failures/feature'
import { Ledger } from './failures/ledger'
import { highlightFeature } from './highlight/feature'
import { historyFeature } from './history/feature'
import { inputFeature } from './input/feature'
import { problemsFeature } from './problems/feature'
import { profilerFeature } from './profiler/feature'
import { readsFeature } from './reads/feature'
import { routerFeature } from './router/feature'
import { savedFeature } from './saved/feature'
import { sourceFeature } from './source/feature'
import { startupFeature } from './startup/feature'
import { travelFeature } from './travel/feature'
import { TimeTravel } from './travel/time-travel'
import { valuesFeature } from './values/feature'
import { type RunCommand, viewFeature } from './view/feature'

/** Every feature, each given what it needs. Hooks are called in this order, and features end in the reverse. */
export function featuresOf(core: Core, page: Page, beforeClear: () => void, run: RunCommand): AnyFeature[] {
  const travel = new TimeTravel(core)
  const components = componentsFeature(core, page, travel)
  const reads = new ReadTracker(core.app)
  const profiler = profilerFeature(core, reads)
  const router = routerFeature(core, travel)
  const watch = { ledger: new Ledger(core), hooks: new HookTap(core.app), table: new RouteTable(core.app) }
  return complete([
    // First, so that no other feature's look at the store passes for a render's.
    readsFeature(core, page, reads),
    travelFeature(core, travel),
    failuresFeature(core, watch, travel, page),
    problemsFeature(core, watch, travel),
    effectsFeature(core),
    inputFeature(core, watch.hooks),
    profiler,
    startupFeature(page, profiler.commands),
    appFeature(core, page),
    components,
    valuesFeature(core, page, travel),
    historyFeature(core, beforeClear),
    viewFeature(core, run),
    router,
    sourceFeature(core),
    savedFeature(core, travel),
    exportFeature(core),
    highlightFeature(core, page),
    driverFeature(core, travel, { ...components.tools, ...router.tools }),
    breakpointsFeature(core),
  ])
}
