import type { ActionInfo, AppInfo } from '../protocol/shapes'
import { type Dictionary, isRecord, ownValue } from '../values/reading/kind'
import { brief } from '../values/reading/preview'
import { readManifest } from './reach'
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

/** One Vio app of either generation, behind one set of operations. */
export class VioApp {
  readonly generation: AppInfo['generation']
  /** The global that holds it, if one does. */
  global?: string
  foundByLookup = false
  /** The payload of the last `route:change`, which is all that flat Vio tells of its params. */
  lastRouteChange: unknown
  private routingStopped = false

  constructor(
    readonly raw: AppObject,
    readonly internals: Internals,
    public name: string,
  ) {
    this.generation = typeof raw.manifest === 'function' ? 'nested' : 'flat'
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

  /** Flat Vio numbers its one instance anew at each mount. */
  slotOf(id: string): string {
    return this.generation === 'flat' ? id.replace(/-\d+$/, '') : id
  }

  mounted(): Pick<Instance, 'id' | 'state'>[] {
    const { instances } = this.internals
    if (instances) return [...instances.values()]
    return flatten(this.raw.getComponentTree()).map(({ id }) => ({ id, state: this.raw.getState(id) }))
  }

  stateOf(id: string): Dictionary | undefined {
    const { instances } = this.internals
    return instances ? instances.get(id)?.state : this.mounted().find((each) => each.id === id)?.state
  }

  requireState(id: string): Dictionary {
    const state = this.stateOf(id)
    if (!state) throw new Error(`No component with state has the id ${brief(id, 200)}`)
    return state
  }

  rootId(): string | undefined {
    const { instances } = this.internals
    return instances ? instances.keys().next().value : this.mounted()[0]?.id
  }

  /** The element that the app is mounted in. It is remembered, as a flat root's own element can go stale. */
  container(): Node | undefined {
    this.internals.container ??= this.internals.instances?.values().next().value?.element?.parentNode ?? undefined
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
    this.requireAction(name)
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

  replaceState(id: string, next: unknown): void {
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

  remove(id: string): void {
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
