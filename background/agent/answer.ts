import { hasDebugger } from '../../src/platform/browser-kind'
import { chooseApp } from '../../src/protocol/agent'
import { isAgentMethod, isSnapshotMethod } from '../../src/protocol/tools'
import { ownValue } from '../../src/values/reading/kind'
import type { SharedTab } from './shared-tab'
import { answerSnapshots } from './snapshots'

/** Answers one request of the wire protocol, from whichever shared tab holds the app. */
export async function answer(
  tabs: SharedTab[],
  mayLookUp: boolean,
  method: string,
  { app, ...params }: Record<string, unknown>,
): Promise<unknown> {
  if (!isAgentMethod(method)) throw new Error(`Unknown method: ${method}`)
  const targets = (await Promise.all(tabs.map((tab) => tab.targets(mayLookUp)))).flat()
  if (method === 'listApps') return targets.map((target) => target.tab.describe(target))
  const target = chooseApp(targets, app)
  if (isSnapshotMethod(method)) return answerSnapshots(target, method, params)
  const result = await target.tab.call(target, method, params)
  if ((method !== 'listRoutes' && method !== 'manifest') || ownValue(result, 'routes') !== null) return result
  if (!mayLookUp)
    return {
      ...(result as object),
      note: `This app does not list its routes. Reading them needs the scope lookup, which ${hasDebugger ? 'is turned off in the settings' : 'Firefox does not allow'}.`,
    }
  await target.tab.lookUp()
  return target.tab.call(target, method, params)
}
