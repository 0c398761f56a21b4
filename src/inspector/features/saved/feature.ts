import { rewind } from '../../../history/world'
import type { Captured, Loaded } from '../../../protocol/areas/saved'
import type { CommandsOf } from '../../../protocol/commands'
import { messageOf } from '../../../values/reading/kind'
import { addressOf } from '../../../vio/app'
import type { Core } from '../../core/core'
import { liveWorld } from '../../core/recorder'
import type { Feature } from '../../feature'
import type { TimeTravel } from '../travel/time-travel'
import { readSaved, type Saved, writeSaved } from './format'
import { Load, STORE } from './load'
import { removedKeys } from './revive'
import { Unload } from './unload'

type Needs = Pick<Core, 'app' | 'recorder' | 'silence' | 'catchUp' | 'onBehalfOf'>

const keysOnly = (store: unknown): object => Object.fromEntries(Object.keys(store ?? {}).map((key) => [key, null]))

/** Whether the person opened this page at a route of their own choice, which a reload never is. */
function isDeepLink(route: string): boolean {
  const [load] = window.performance.getEntriesByType('navigation') as PerformanceNavigationTiming[]
  return window === top && load?.type === 'navigate' && load.name.includes('#') && load.name !== addressOf(route)
}

/** Saves an app's whole state as text, and loads it again, perhaps into code that has changed since. */
export function savedFeature(
  core: Needs,
  travel: Pick<TimeTravel, 'resume' | 'shownRoute'>,
): Feature<CommandsOf<'saved'>> {
  const { app, recorder } = core
  const unload = new Unload()
  /** The earliest store that is known. It is `exact` if no event came before it. */
  let earliest: { store?: unknown; exact?: boolean } = {}
  let restoring: Promise<Loaded> | undefined
  let onMounted: (() => void) | undefined
  /** The last event, when the state was last handed over, or when an earlier one could not be restored. */
  let [handedOverAt, failedAt] = [-1, -1]

  function capture(): string {
    app.require('travel')
    const world = liveWorld(app, travel.shownRoute)
    const removed = app.mounted().flatMap(({ id, slot, state }) => {
      return removedKeys(app.internals.instances?.get(id)?.def.state, state, [slot])
    })
    return writeSaved(world, new Set([...removed, ...removedKeys(earliest.store, world.store, [STORE])]))
  }

  function load(saved: Saved, label: string, initialStore: unknown): Loaded {
    app.require('travel')
    travel.resume()
    return new Load(core, saved).run(label, initialStore)
  }

  async function restore(saved: Saved): Promise<Loaded> {
    while (saved.components.size > 0 && !app.rootId()) {
      await new Promise<void>((resolve) => {
        onMounted = resolve
      })
    }
    onMounted = undefined
    if (saved.route !== null && isDeepLink(saved.route)) saved.route = null
    const initial = { ...keysOnly(app.raw.getStore()), ...(earliest.store as object) }
    try {
      return core.onBehalfOf('panel', () => load(saved, 'Restored the state from before the reload.', initial))
    } catch (error) {
      failedAt = recorder.log.last
      throw error
    }
  }

  function atUnload(event: string): Captured | undefined {
    try {
      core.catchUp()
      const { last } = recorder.log
      // Until the app is used again, the state that it threw on is worth more: the next save may mend the code.
      if (last === failedAt || (event === 'pagehide' && last === handedOverAt)) return undefined
      handedOverAt = last
      return { state: capture() }
    } catch (error) {
      return { refusal: messageOf(error) }
    }
  }

  return {
    onStart() {
      const { log, world } = recorder
      earliest = { store: rewind(log, world, log.first - 1).world.store, exact: log.find(1)?.kind !== 'marker' }
    },
    onEntry: () => onMounted?.(),
    panelLeft() {
      onMounted = undefined
      unload.stop()
    },

    commands: {
      'saved.capture': capture,
      'saved.load'({ name, state }) {
        // A store from later on could hold entries of a collection, which must not pass for keys of new code.
        const { store, exact } = earliest
        return load(readSaved(state), `Loaded the snapshot "${name}".`, exact ? store : keysOnly(store))
      },
      'saved.restore'({ state }) {
        restoring ??= restore(readSaved(state))
        return restoring
      },
      'saved.atUnload': () => unload.next(atUnload),
      'saved.stop': () => unload.stop(),
    },
  }
}
