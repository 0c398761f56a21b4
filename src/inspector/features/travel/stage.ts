import type { World } from '../../../history/entry'
import { isRecord, messageOf } from '../../../values/reading/kind'
import { addressOf, type Mounted, TRAVEL_ACTION, type VioApp } from '../../../vio/app'
import { revisit } from '../../../vio/revisit'
import { currentPath } from '../../../vio/routes'
import { matchSlots } from '../../../vio/slots/match'
import type { Instance } from '../../../vio/types'
import { wrapMethod } from '../../../wrap'
import type { Silence } from '../../core/silence'
import { differencesFrom, sameEntries } from './differences'

/** Each pass can mount components whose own state decides what they mount in turn. */
const MOST_PASSES = 100

export interface Scene {
  world: World
  /** When the app's listeners hear of the store, for an app that copies it into its state. `last` lets them have the last word. */
  announce?: 'first' | 'last'
  /** Components that a render would bring back: those removed by hand, and those whose state made a boundary fall. */
  departed?: World['components']
  /** The world comes from this very page, so its guards have had their say and no other component belongs in it. */
  exact?: boolean
  /** No route took the path. */
  unmatched?: boolean
}

export interface Shown {
  /** What is off. */
  notes: string[]
  /** The message of the render that threw, if the last one did. */
  failure?: string
}

/** Makes the real app render a given world, without that counting as something the app did. */
export class Stage {
  /** The route that the app is showing. */
  route: string | null = null
  /** Half-way between two worlds a render may well throw. Only the last attempt counts. */
  private failure?: { error: unknown }

  constructor(
    private readonly app: VioApp,
    private readonly silence: Silence,
  ) {}

  private instanceOf({ id }: Mounted): Instance | undefined {
    return this.app.internals.instances?.get(id)
  }

  /** Sets states with no event and no render, and returns the instances that now need one, parents first. */
  placeStates(components: World['components']): Instance[] {
    const changed: Instance[] = []
    const mounted = this.app.mounted()
    const { saved } = matchSlots(components, mounted)
    for (const component of mounted) {
      const [instance, state] = [this.instanceOf(component), components.get(saved.get(component) ?? '')]
      if (!instance || !isRecord(state)) continue
      if (!sameEntries(state, instance.state)) changed.push(instance)
      instance.state = state
    }
    return changed
  }

  private attempt(step: () => void): void {
    try {
      this.failure = undefined
      step()
    } catch (error) {
      this.failure = { error }
    }
  }

  private renderOne(instance: Instance): void {
    if (this.app.internals.instances?.get(instance.id) !== instance) return
    const unmute = wrapMethod(instance.def, 'onUpdate', () => {})
    try {
      this.app.raw.setState(instance.id, {})
    } finally {
      unmute?.()
    }
  }

  private renderAll(store: unknown): void {
    const root = this.app.root()
    if (this.app.internals.actions) this.attempt(() => this.app.replaceStore(store, TRAVEL_ACTION))
    else if (root) this.attempt(() => this.renderOne(root))
  }

  private moveTo(route: string, { world, exact, unmatched }: Scene): void {
    const before = this.app.lastRouteChange
    const rootSlot = [...world.components.keys()].find((slot) => !slot.includes('/'))
    try {
      if (unmatched || (exact && rootSlot)) revisit(this.app, route, rootSlot)
      else this.app.showRoute(route)
    } finally {
      // Flat Vio stays where it is, and says nothing, if no route takes the path.
      if (this.app.generation === 'nested') this.route = currentPath(this.app, null) ?? route
      else if (this.app.lastRouteChange !== before) this.route = route
    }
  }

  /** A render of the whole app would remount the components with duplicate keys, so each is rendered by itself. */
  private settleStates({ world, departed }: Scene): void {
    const states = departed?.size ? new Map([...departed, ...world.components]) : world.components
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      const changed = this.placeStates(states)
      if (changed.length === 0) break
      if (this.failure) this.renderAll(world.store)
      else this.attempt(() => changed.forEach(this.renderOne, this))
    }
    for (const { id, slot } of departed?.size ? this.app.mounted().toReversed() : []) {
      // Removing the root would stop the app's routing for good.
      if (departed?.has(slot) && !world.components.has(slot) && id !== this.app.rootId())
        this.attempt(() => this.app.remove(id))
    }
  }

  private announce(store: unknown): void {
    this.silence.audible = true
    this.renderAll(store)
    this.silence.audible = false
  }

  private hasRootOf({ world: { components }, unmatched }: Scene): boolean {
    if (unmatched) return this.app.root() === undefined
    return components.size === 0 || matchSlots(components, this.app.mounted().slice(0, 1)).saved.size > 0
  }

  show(scene: Scene): Shown {
    const { world, announce } = scene
    const { route, store } = world
    this.silence.during(() => {
      this.failure = undefined
      const moves = route !== null && (route !== this.route || !this.hasRootOf(scene))
      if (moves) this.app.setAddress(route)
      this.placeStates(world.components)
      this.renderAll(store)
      if (moves) this.attempt(() => this.moveTo(route, scene))
      if (announce === 'first') this.announce(store)
      this.settleStates(scene)
      if (announce === 'last') this.announce(store)
    })
    const notes = differencesFrom(world, this.app.mounted(), scene.exact === true && announce !== 'last')
    const failure = this.failure && messageOf(this.failure.error)
    if (failure !== undefined) notes.unshift(`A render threw: ${failure}`)
    if (route !== null && addressOf(this.route ?? '') !== addressOf(route))
      notes.unshift(`The route ${route} could not be shown.`)
    return { notes, failure }
  }
}
