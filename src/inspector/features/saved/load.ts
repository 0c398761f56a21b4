import type { World } from '../../../history/entry'
import { count, plural } from '../../../limits'
import type { Loaded } from '../../../protocol/areas/saved'
import { reuse } from '../../../values/changing/edit'
import { Journal } from '../../../values/changing/journal'
import { isRecord } from '../../../values/reading/kind'
import { formatPath, type Path } from '../../../values/reading/path'
import { addressOf } from '../../../vio/app'
import { interpret } from '../../../vio/events'
import { matchSlots } from '../../../vio/slots/match'
import { slotLabel } from '../../../vio/slots/names'
import type { Core } from '../../core/core'
import { liveWorld } from '../../core/recorder'
import { type Scene, Stage } from '../travel/stage'
import type { Saved } from './format'
import { type Beside, Reviver } from './revive'

const MOST_NAMED = 5

/** The first step of a path is the slot of a component, or this, which no slot can be. */
export const STORE = '@store'

function note(lead: string, paths: Path[]): string[] {
  const names = paths
    .slice(0, MOST_NAMED)
    .map(([root, ...path]) => formatPath(path, root === STORE ? 'store' : slotLabel(String(root))))
  const more = paths.length > MOST_NAMED ? ` and ${count(paths.length - MOST_NAMED)} more` : ''
  return names.length > 0 ? [`${lead}: ${names.join(', ')}${more}.`] : []
}

/** One attempt to make a saved state the app's present. It is all or nothing. */
export class Load {
  private readonly stage: Stage
  private readonly reviver: Reviver
  private readonly journal = new Journal()
  private announced = false

  constructor(
    private readonly core: Pick<Core, 'app' | 'recorder' | 'silence'>,
    private readonly saved: Saved,
  ) {
    this.stage = new Stage(core.app, core.silence)
    this.stage.route = core.recorder.world.route
    this.reviver = new Reviver(saved)
  }

  private fit(root: string, value: unknown, beside: Beside): unknown {
    let fitted = this.reviver.root(value, beside, [root])
    // A reactive object is written where it stands, and whatever its subscribers dispatch is not the app's doing.
    this.core.silence.during(() => {
      fitted = reuse(beside.live, fitted, this.journal)
    })
    return fitted
  }

  /** Adds the saved states of the components that are mounted by now. False if there were none to add. */
  private addMounted({ components }: World): boolean {
    const { app } = this.core
    const size = components.size
    for (const [{ id, state }, slot] of matchSlots(this.saved.components, app.mounted()).saved) {
      if (components.has(slot)) continue
      const initial = app.internals.instances?.get(id)?.def.state
      components.set(slot, this.fit(slot, this.saved.components.get(slot), { live: state, initial }))
    }
    return components.size > size
  }

  /** Shows a scene, and gives what that threw, also where Vio or a boundary caught it. */
  private errorsOf(scene: Scene): string[] {
    const { raw } = this.core.app
    const last = raw.getEventHistory().at(-1)
    const { failure } = this.stage.show(scene)
    const events = raw.getEventHistory()
    const caught = events
      .slice(events.indexOf(last as never) + 1)
      .filter(({ type }) => type === 'component:error' || type === 'listener:error')
      .map(interpret)
      .flatMap((fact) => (fact.is === 'other' ? fact.label : []))
    return failure === undefined ? caught : [...caught, failure]
  }

  private apply(before: World, initialStore: unknown): World {
    const usual = this.errorsOf({ world: before })
    const store = this.fit(STORE, this.saved.store, { live: before.store, initial: initialStore })
    const world: World = { store, components: new Map(), route: this.saved.route }
    // A state is fitted to its instance, and which instances there are depends on the states above them.
    this.addMounted(world)
    do this.stage.show({ world })
    while (this.addMounted(world))
    // The app's listeners, which may write to a server or to storage, hear only of a state that renders.
    for (const announce of [undefined, 'first'] as const) {
      const error = this.errorsOf({ world, announce }).find((each) => !usual.includes(each))
      if (error === undefined) continue
      this.announced = announce !== undefined
      throw new Error(`The app threw on that state: ${error}`)
    }
    return world
  }

  /** `initialStore` has the keys that this code starts with. */
  run(label: string, initialStore: unknown): Loaded {
    const { app, recorder, silence } = this.core
    const before = liveWorld(app, recorder.world.route)
    try {
      const world = this.apply(before, initialStore)
      recorder.reconcile(label, true, this.stage.route)
      return this.describe(world)
    } catch (error) {
      silence.during(() => this.journal.rollBack())
      this.stage.show({ world: before, exact: true, announce: this.announced ? 'first' : undefined })
      recorder.reconcile('A saved state could not be loaded.')
      throw error
    }
  }

  private describe({ components, route }: World): Loaded {
    const { saved, reviver, stage, core } = this
    const withState = [...saved.components].filter(([, state]) => isRecord(state) && Object.keys(state).length > 0)
    const missing = withState.filter(([slot]) => !components.has(slot)).map(([slot]) => [slot])
    const found = withState.length - missing.length
    const routed = route !== null && addressOf(stage.route ?? '') === addressOf(route)
    const parts = [
      core.app.hasStore && 'the store',
      found > 0 && `the state of ${plural(found, 'component')}`,
      routed && `the route ${route}`,
    ].filter(Boolean)
    return {
      restored: [parts.slice(0, -1).join(', '), parts.at(-1)].filter(Boolean).join(' and ') || 'nothing',
      notes: [
        ...(route === null || routed ? [] : [`The route ${route} could not be shown.`]),
        ...note('These components are not mounted now, so their state was left out', missing),
        ...note('These values could not be saved, so they were left as the app had them', reviver.unsaved),
        ...note('These keys are new since the state was saved, and were kept', reviver.added),
      ],
    }
  }
}
