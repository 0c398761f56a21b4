import { emitterFor } from '../shared/events.js'
import { messageOf } from './bus.js'
import { domOf, keyOf, patch } from './dom.js'
import { lossyCopy } from './values.js'

// Bookkeeping stays off the instances, so an inspector cannot lean on fields that Vio does not have.
const views = new WeakMap()
const syntheticDefs = new WeakMap()

function defOf(tag) {
  if (typeof tag !== 'function') return tag
  if (!syntheticDefs.has(tag)) syntheticDefs.set(tag, { name: tag.name || 'Anonymous', state: {}, render: tag })
  return syntheticDefs.get(tag)
}

export class Renderer {
  instances = new Map()
  #root = null
  #dirty = new Set()
  #effects = []
  #holds = 0
  #host

  /** `host` gives components the rest of the app: getStore, getRoute and dispatch. */
  constructor(container, bus, host) {
    this.container = container
    this.bus = bus
    this.#host = host
  }

  mount(tag, props) {
    const def = defOf(tag)
    if (this.#root && this.#root.def !== def) this.unmount(this.#root.id)
    this.#root ??= this.#create(def.name, def, null)
    this.#root.props = props
    this.renderAll()
  }

  renderAll() {
    if (this.#root) this.batch(() => this.#dirty.add(this.#root))
  }

  /** Defers rendering until the outermost call returns. */
  batch(work) {
    this.#holds++
    try {
      return work()
    } finally {
      if (this.#holds === 1) this.#flush()
      else this.#holds--
    }
  }

  getInstance(id) {
    return this.instances.get(id)
  }

  getState(id) {
    return { ...this.instances.get(id)?.state }
  }

  setState(id, partial) {
    const instance = this.instances.get(id)
    if (!instance) throw new Error(`No instance with id "${id}"`)
    const prev = instance.state
    instance.state = { ...prev, ...partial }
    this.bus.emit('state:change', { component: instance.def.name, id, prev: { ...prev }, next: { ...instance.state } })
    views.get(instance).prevState ??= prev
    this.batch(() => this.#dirty.add(instance))
  }

  unmount(id) {
    const instance = this.instances.get(id)
    if (!instance) return
    const view = views.get(instance)
    for (const childId of [...instance.childIds]) this.unmount(childId)
    if (view.mounted) {
      this.#guard(instance, 'cleanup', () => instance.cleanup?.())
      this.#guard(instance, 'onUnmount', () => instance.def.onUnmount?.(this.#context(instance)))
    }
    if (view.output) domOf(view.output).remove()
    this.instances.delete(id)
    this.instances.get(instance.parentId)?.childIds.delete(id)
    if (instance === this.#root) this.#root = null
    if (view.mounted) this.bus.emit('component:unmount', { name: instance.def.name, id })
  }

  getRootId() {
    return this.#root?.id
  }

  getComponentTree() {
    const describe = ({ id, def, state, props, key, childIds }) => ({
      id,
      name: def.name,
      state: lossyCopy(state),
      props: lossyCopy(props),
      key,
      children: [...childIds].map((childId) => describe(this.instances.get(childId))),
    })
    return this.#root ? describe(this.#root) : { id: '', name: '', state: {}, children: [] }
  }

  #isLive(instance) {
    return this.instances.get(instance.id) === instance
  }

  // Releases the last hold between rendering and the hooks, so that a hook's setState renders at once.
  #flush() {
    try {
      for (const instance of this.#dirty) {
        if (this.#isLive(instance)) this.#render(instance)
      }
    } finally {
      this.#dirty.clear()
      this.#holds--
    }
    for (const [instance, effect] of this.#effects.splice(0)) if (this.#isLive(instance)) effect()
  }

  #create(id, def, parentId, key) {
    const state = { ...def.state }
    const instance = { id, def, state, node: null, element: null, props: {}, key, parentId, childIds: new Set() }
    views.set(instance, { output: null, refs: new Map(), svg: false, mounted: false, prevState: null })
    this.instances.set(id, instance)
    this.instances.get(parentId)?.childIds.add(id)
    return instance
  }

  #render(instance) {
    const view = views.get(instance)
    const before = view.output && domOf(view.output)
    this.#dirty.delete(instance)
    // A render that throws leaves the last output in place.
    this.#guard(instance, 'render', () => {
      instance.node = instance.def.render({ ...instance.state, ...instance.props }, this.#context(instance))
    })

    const scope = this.#scope(instance)
    view.refs = scope.refs
    view.output = patch(view.output, instance.node, scope, view.svg)
    const dom = domOf(view.output)
    if (!before && instance === this.#root) this.container.replaceChildren(dom)
    else if (before && before !== dom && !dom.contains(before)) before.replaceWith(dom)
    for (const childId of [...instance.childIds]) if (!scope.seen.has(childId)) this.unmount(childId)
    this.#setElement(instance, dom instanceof Element ? dom : null)

    const { prevState } = view
    view.prevState = null
    if (!before) this.#effects.push([instance, () => this.#didMount(instance)])
    else if (prevState) this.#effects.push([instance, () => this.#didUpdate(instance, prevState)])
  }

  #scope(owner) {
    const seen = new Set()
    const counts = new Map()
    const component = (desc, svg) => {
      const def = defOf(desc.tag)
      const key = keyOf(desc)
      const base = `${owner.id}/${def.name}${key == null ? '' : `[${key}]`}`
      const count = counts.get(base) ?? 0
      const id = count ? `${base}.${count}` : base
      counts.set(base, count + 1)
      seen.add(id)

      if (this.instances.get(id)?.def !== def) this.unmount(id)
      const child = this.instances.get(id) ?? this.#create(id, def, owner.id, key)
      child.props = { ...desc.props, ...(desc.children && { children: desc.children }) }
      views.get(child).svg = svg
      this.#render(child)
      return views.get(child)
    }
    const blocked = (tag, prop) => this.bus.emit('security:blocked', { id: owner.id, tag, prop })
    return { seen, refs: new Map(), component, blocked }
  }

  // A parent whose whole output is this component shares its element.
  #setElement(instance, element) {
    instance.element = element
    const parent = this.instances.get(instance.parentId)
    if (parent && views.get(parent).output?.view === views.get(instance)) this.#setElement(parent, element)
  }

  #didMount(instance) {
    views.get(instance).mounted = true
    this.bus.emit('component:mount', { name: instance.def.name, id: instance.id, state: { ...instance.state } })
    this.#guard(instance, 'onMount', () => {
      const cleanup = instance.def.onMount?.(this.#context(instance))
      if (typeof cleanup === 'function') instance.cleanup = cleanup
    })
  }

  #didUpdate(instance, prevState) {
    this.#guard(instance, 'onUpdate', () => instance.def.onUpdate?.(this.#context(instance), prevState))
  }

  #guard({ id, def }, phase, work) {
    try {
      work()
    } catch (error) {
      this.bus.emit('component:error', { name: def.name, id, phase, error: messageOf(error) })
      throw error
    }
  }

  #context(instance) {
    const { id } = instance
    const { getStore, getRoute, dispatch } = this.#host
    return {
      id,
      get props() {
        return instance.props
      },
      get store() {
        return getStore()
      },
      get route() {
        return getRoute()
      },
      setState: (partial) => this.setState(id, partial),
      getState: () => this.getState(id),
      dispatch,
      emit: emitterFor(this.bus, id),
      getRef: (name) => views.get(instance).refs.get(name) ?? null,
    }
  }
}
