import type { Entry } from '../../../history/entry'
import type { HookTap } from '../../../vio/components/hooks'
import type { RouteTable } from '../../../vio/route-table'
import type { VioEvent } from '../../../vio/types'
import { undoAll } from '../../../wrap'
import type { Core } from '../../core/core'
import type { Feature } from '../../feature'
import type { Page } from '../../page/page'
import type { TimeTravel } from '../travel/time-travel'
import { ActionFailures } from './actions'
import { ComponentFailures } from './components'
import type { Ledger } from './ledger'
import { ListenerFailures } from './listeners'
import { NavigationFailures, type NavigationNeeds } from './navigation'
import { Uncaught } from './uncaught'

/** What failures and problems both work with. */
export interface Watch {
  ledger: Ledger
  hooks: HookTap
  table: RouteTable
}

/** Puts whatever throws, or comes to nothing, into the history. */
export function failuresFeature(
  core: NavigationNeeds & Pick<Core, 'aroundListeners'>,
  { ledger, hooks, table }: Watch,
  travel: Pick<TimeTravel, 'underWay'>,
  page: Pick<Page, 'errors'>,
): Feature {
  const { app, tree, recorder } = core
  const components = new ComponentFailures(app, ledger, () => recorder.log.last)
  const listeners = new ListenerFailures(app, ledger, components)
  const navigation = new NavigationFailures(core, ledger, table, components)
  const uncaught = new Uncaught(ledger, components, navigation)
  const actions = new ActionFailures(app, ledger)
  hooks.add((call, run) => {
    if (call.hook === 'dispatch' || call.hook === 'setState')
      return actions.calling(call.args.at(call.hook === 'dispatch' ? 1 : 0), run)
    return components.aroundHook(call, run)
  })
  let started = false

  function onEntry(entry: Entry, event: VioEvent): void {
    if (started) actions.onEntry(entry)
    else actions.onBacklog(entry)
    components.onEntry(entry, event, started)
    listeners.onEntry(entry, event)
    navigation.onEntry(entry, event, started)
  }

  return {
    wrapAction: actions.wrapAction,
    absorb: (event) => components.absorb(event) || listeners.absorb(event, started),
    onBacklog: onEntry,
    onEntry,
    onStart() {
      started = true
      tree.model.watchFailures?.(components.onRenderFailure)
      navigation.start()
      uncaught.catchUp(page.errors)
    },
    onCatchUp() {
      navigation.sync()
      navigation.settle()
    },
    status: () => ({ failedRenders: travel.underWay ? [] : components.failed }),
    dispose: undoAll([
      core.aroundListeners(listeners.deliver),
      uncaught.watch(),
      () => navigation.dispose(),
      actions.dispose,
      () => hooks.dispose(),
    ]),
  }
}
