import type { World } from '../../../history/entry'
import { type Dictionary, isRecord, messageOf } from '../../../values/reading/kind'
import { addressOf, TRAVEL_ACTION, type VioApp } from '../../../vio/app'
import { currentPath } from '../../../vio/routes'
import type { Silence } from '../../core/silence'

/** Each pass can mount components whose own state decides what they mount in turn. */
const MOST_PASSES = 20
const MOST_NAMED = 5

/** Makes the real app render a given world, without that counting as something the app did. */
export class Stage {
  /** The route that the app is showing. */
  route: string | null = null

  constructor(
    private readonly app: VioApp,
    private readonly silence: Silence,
  ) {}

  /** Sets states with no event and no render, and returns the ids whose state was another. */
  placeStates(components: World['components']): string[] {
    const changed: string[] = []
    for (const instance of this.app.internals.instances?.values() ?? []) {
      const state = components.get(this.app.slotOf(instance.id))
      if (!isRecord(state) || state === instance.state) continue
      instance.state = state as Dictionary
      changed.push(instance.id)
    }
    return changed
  }

  private render(store: unknown): void {
    if (this.app.internals.actions) this.app.replaceStore(store, TRAVEL_ACTION)
    else this.app.rerender()
  }

  private moveTo(route: string): void {
    const before = this.app.lastRouteChange
    this.app.showRoute(route)
    // Flat Vio stays where it is, and says nothing, if no route takes the path.
    if (this.app.generation === 'nested') this.route = currentPath(this.app, null) ?? route
    else if (this.app.lastRouteChange !== before) this.route = route
  }

  /**
   * Returns what could not be restored. With `announce`, the app's listeners hear of the store
   * at the end, for an app that copies it into its state.
   */
  show(world: World, announce = false): string[] {
    const notes: string[] = []
    let failure: unknown
    // Half-way between two worlds a render may well throw. Only the last attempt counts.
    const attempt = (step: () => void): void => {
      try {
        failure = undefined
        step()
      } catch (error) {
        failure = error
      }
    }
    this.silence.during(() => {
      const { route } = world
      const moves = route !== null && route !== this.route
      if (moves) this.app.setAddress(route)
      this.placeStates(world.components)
      attempt(() => this.render(world.store))
      if (moves) attempt(() => this.moveTo(route))
      for (let pass = 0; pass < MOST_PASSES && this.placeStates(world.components).length > 0; pass++) {
        attempt(() => this.render(world.store))
      }
      this.silence.audible = announce
      if (announce) attempt(() => this.render(world.store))
      if (route !== null && addressOf(this.route ?? '') !== addressOf(route))
        notes.push(`The route ${route} could not be shown.`)
    })
    if (failure !== undefined) notes.push(`A render threw: ${messageOf(failure)}`)
    return [...notes, ...this.missingFrom(world)]
  }

  private missingFrom(world: World): string[] {
    const mounted = new Set(this.app.mounted().map(({ id }) => this.app.slotOf(id)))
    const missing = [...world.components.keys()].filter((slot) => !mounted.has(slot))
    if (missing.length === 0) return []
    const more = missing.length > MOST_NAMED ? ` and ${missing.length - MOST_NAMED} more` : ''
    return [
      `The state of ${missing.slice(0, MOST_NAMED).join(', ')}${more} could not be restored: no such component exists now.`,
    ]
  }
}
