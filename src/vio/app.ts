import type { ActionInfo, AppInfo } from '../protocol/shapes'
import { type Dictionary, isRecord, ownValue } from '../values/reading/kind'
import { brief } from '../values/reading/preview'
import { readManifest } from './reach'
import { Slots } from './slots/slots'
import type { AppObject, Instance, Internals, PublicTree } from './types'

/** The actions that the inspector adds for the length of one dispatch. */
export const EDIT_ACTION = '@vio-panel/edit'
export const TRAVEL_ACTION = '@vio-panel/travel'

const FROZEN_BUILT_INS = 'the page has frozen or replaced the built-ins that the inspector reaches them through'

export const hashPath = (): string => location.hash.slice(1) || '/'
export const addressOf = (path: string): string => new URL(`#${path}`, location.href).href
export const isAt = (path: string): boolean => addressOf(path) === addressOf(hashPath())

function flatten(tree: PublicTree): PublicTree[] {
  return tree.id ? [tree, ...tree.children.flatMap(flatten)] : []
}

export interface Mounted {
  id: string
  slot: string
  state: Dictionary
}

/** One Vio app of either generation, behind one set of operations. */
export class VioApp {
  readonly generation: AppInfo['generation']
  /** The global that holds it, if one does. */
  global?: string
  foundByLookup = false
  /** It was handed over a moment after it was made, so having no events does not mean that it was destroyed. */
  isNew = false
  /** The payload of the last `route:change`, which is all that flat Vio tells of its params. */
  lastRouteChange: unknown
  readonly slots?: Slots
  private routingStopped = false
  private confirmedRoot?: Instance

  constructor(
    readonly raw: AppObject,
    readonly internals: Internals,
    public name: string,
  ) {
    this.generation = typeof raw.manifest === 'function' ? 'nested' : 'flat'
    this.slots = internals.instances && new Slots(internals.instances)
  }

  get hasStore(): boolean {
    return this.internals.actions !== undefined || Object.keys(this.raw.getStore()).length > 0
  }

  lacks(): AppInfo['lacks'] {
    const { instances, actions } = this.internals
    const lacks: AppInfo['lacks'] = {}
    if (!instances) lacks.instances = `The app's components cannot be reached: ${FROZEN_BUILT_INS}.`
    if (this.hasStore && !actions) lacks.actions = `The store's actions cannot be reached: ${FROZEN_BUILT_INS}.`
    const sealed = actions && !Object.isExtensible(actions)
    lacks.storeEdits = sealed ? 'The store cannot be replaced: the app has frozen its actions object.' : lacks.actions
    lacks.travel = lacks.instances ?? lacks.storeEdits
    return lacks
  }

  require(capability: keyof AppInfo['lacks']): void {
    const reason = this.lacks()[capability]
    if (reason) throw new Error(reason)
  }

  /** All that an id tells of where a component stood. Flat Vio numbers its one instance anew at each mount. */
  guessSlot(id: string): string {
    return id.replace(this.generation === 'flat' ? /-\d+$/ : /~\d+(?=\/|$)/, '')
  }

  /** Here and below, a component is named by its slot or by Vio's id. */
  slotOf(component: string): string {
    if (this.slots?.at(component)) return component
    return this.slots?.ofId(component) ?? (component.includes('@') ? component : this.guessSlot(component))
  }

  private instanceOf(component: string): Instance | undefined {
    return this.slots?.at(component) ?? this.internals.instances?.get(component)
  }

  idOf(component: string): string {
    return this.instanceOf(component)?.id ?? component
  }

  /** The route's component. On nested Vio, one whose first render threw stays among the instances for ever. */
  root(): Instance | undefined {
    const { instances } = this.internals
    if (!instances) return undefined
    const first: Instance | undefined = instances.values().next().value
    if (!first || this.generation === 'flat' || (first.element && !first.parentId)) return first
    if (this.confirmedRoot && instances.get(this.confirmedRoot.id) === this.confirmedRoot) return this.confirmedRoot
    const last = [...instances.values()].findLast(({ parentId }) => !parentId)
    this.confirmedRoot = last && (last.element || this.raw.getComponentTree().id === last.id) ? last : undefined
    return this.confirmedRoot
  }

  /** Whether a component is part of the page, and not of a first render that threw. */
  isShown(id: string): boolean {
    const { instances } = this.internals
    let instance = instances?.get(id)
    if (!instance) return true
    if (this.slots?.of(instance) === undefined) return false
    while (instance?.parentId) instance = instances?.get(instance.parentId)
    return instance === this.root()
  }

  /** Parents come before their children. */
  mounted(): Mounted[] {
    const { slots, internals } = this
    if (!slots) {
      const trees = flatten(this.raw.getComponentTree())
      return trees.map(({ id }) => ({ id, slot: this.guessSlot(id), state: this.raw.getState(id) }))
    }
    slots.placeAll()
    return [...(internals.instances?.values() ?? [])]
      .filter(({ id }) => this.isShown(id))
      .map((instance) => ({ id: instance.id, slot: slots.of(instance) as string, state: instance.state }))
  }

  stateOf(component: string): Dictionary | undefined {
    return (this.slots ? this.instanceOf(component) : this.mounted().find(({ id }) => id === component))?.state
  }

  requireState(id: string): Dictionary {
    const state = this.stateOf(id)
    if (!state) throw new Error(`No component with state has the id ${brief(id, 200)}`)
    return state
  }

  rootId(): string | undefined {
    return (this.slots ? this.root() : this.mounted()[0])?.id
  }

  /** The element that the app is mounted in. It is remembered, as a flat root's own element can go stale. */
  container(): Node | undefined {
    this.internals.container ??= this.root()?.element?.parentNode ?? undefined
    return this.internals.container
  }

  actions(): ActionInfo[] {
    const docs = readManifest(this.raw, this.internals.instances)?.actions ?? {}
    return Object.keys(this.internals.actions ?? docs).map((name) => {
      const parts = String(ownValue(docs, name) ?? '').split(' · ')
      const confirm = parts.at(-1) === 'confirm'
      return { name, doc: parts.slice(0, confirm ? -1 : undefined).join(' · '), confirm }
    })
  }

  requireAction(name: string): void {
    if (!this.hasStore) throw new Error('The app has no store')
    const { actions } = this.internals
    // Flat Vio would run whatever it inherits, such as `constructor`, and make the result its state.
    const known = actions ? Object.hasOwn(actions, name) || (name in actions && !(name in {})) : !(name in {})
    if (!known) throw new Error(`Unknown store action: ${brief(name, 200)}`)
  }

  dispatch(name: string, payload: unknown): void {
    // Vio refuses any other unknown name itself, which makes that a failure like one of the app's own.
    if (!this.hasStore || name in {}) this.requireAction(name)
    this.raw.dispatch(name, payload)
  }

  replaceStore(next: unknown, as: string = EDIT_ACTION): void {
    this.require('storeEdits')
    const { actions } = this.internals
    if (!actions) throw new Error('The app has no store')
    if (!isRecord(next)) throw new Error(`The store must be an object, not ${brief(next)}`)
    Object.defineProperty(actions, as, { value: () => next, configurable: true })
    try {
      this.raw.dispatch(as)
    } finally {
      delete actions[as]
    }
  }

  replaceState(component: string, next: unknown): void {
    const id = this.idOf(component)
    const state = this.requireState(id)
    if (!isRecord(next)) throw new Error(`A component's state must be an object, not ${brief(next)}`)
    if (Object.keys(state).every((key) => Object.hasOwn(next, key))) {
      this.raw.setState(id, next)
      return
    }
    // setState merges, so a key can only be taken away on the instance itself.
    this.require('instances')
    ;(this.internals.instances?.get(id) as Instance).state = next
    this.raw.setState(id, {})
  }

  /** Renders the whole app again, with its state as it is. */
  rerender(): void {
    const root = this.rootId()
    if (root) this.raw.setState(root, {})
  }

  remove(component: string): void {
    const id = this.idOf(component)
    this.requireState(id)
    this.routingStopped ||= id === this.rootId()
    this.raw.removeComponent(id)
  }

  /** Brings back a removed root, and with it the routing that Vio stopped. */
  remount(): void {
    if (this.routingStopped) this.raw.mount()
    else this.showRoute(hashPath())
    this.routingStopped = false
  }

  navigate(path: string): void {
    // Flat Vio would wait for a hashchange that never comes, and then ignore the one from the Back button.
    if (this.generation === 'flat' && addressOf(path) === location.href) this.showRoute(path)
    else this.raw.navigate(path)
  }

  /** Routes at once, with no hashchange and no new entry in the browser's history. */
  showRoute(path: string): void {
    this.setAddress(path)
    this.raw.batch([{ action: 'navigate', target: path }])
  }

  setAddress(path: string): void {
    if (!isAt(path)) history.replaceState(history.state, '', addressOf(path))
  }
}
