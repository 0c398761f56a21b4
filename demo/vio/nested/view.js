import { emitterFor } from '../shared/events.js'
import { domOf, patch, viewsIn } from './dom.js'
import { codedError, messageOf } from './errors.js'

const CODES = {
  render: 'E_RENDER',
  onMount: 'E_MOUNT',
  onUpdate: 'E_UPDATE',
  onUnmount: 'E_UNMOUNT',
  onError: 'E_ERROR',
}

// Bookkeeping stays off the instances, so an inspector cannot lean on fields that the facts do not list.
export const views = new WeakMap()

function freeId(instances, parent, name, key) {
  let base = parent ? `${parent.instance.id}/${name}` : name
  const namesakes = parent?.childCounts.get(name)
  if (key !== undefined) base += `[${key}]`
  else if (namesakes) base += `.${namesakes}`
  let id = base
  for (let suffix = 2; instances.has(id); suffix++) id = `${base}~${suffix}`
  return id
}

/** The life of one component. `world` is { instances, bus, schedule, getStore, getRoute, dispatch }. */
export class View {
  live = true
  output = null
  childCounts = new Map()
  #refs = new Map()
  #world
  #svg

  constructor(world, parent, { def, props, key, svg }) {
    const id = freeId(world.instances, parent, def.name, key)
    const parentId = parent?.instance.id ?? null
    const state = { ...def.state }
    this.instance = { id, def, state, props, node: null, element: null, parentId, childIds: new Set(), key }
    this.parent = parent
    this.#world = world
    this.#svg = svg
    this.context = this.instance.ctx = this.#makeContext()
    views.set(this.instance, this)
    world.instances.set(id, this.instance)
    parent?.instance.childIds.add(id)
    this.#count(1)
  }

  /** If the first render throws, the instance stays, with no element and no mount. */
  start() {
    this.draw()
    this.#later('mounts', () => {
      const { id, def, state } = this.instance
      this.#world.bus.emit('component:mount', { name: def.name, id, state: { ...state } })
      const cleanup = this.#attempt('onMount', () => def.onMount?.(this.context))
      if (typeof cleanup === 'function') this.instance.cleanup = cleanup
    })
    return this
  }

  draw() {
    const { instance } = this
    const { def, state, props } = instance
    this.#world.schedule.stale.delete(this)
    try {
      instance.node = this.#attempt('render', () => def.render({ ...state, ...props }, this.context))
      this.#show(patch(this.output, instance.node, this.#owner(), this.#svg))
    } catch (error) {
      if (!def.onError) throw error
      this.#fallBack(error)
    }
  }

  /** Draws this component by itself, when no parent's render is on the stack to catch for it. */
  redraw() {
    this.#withBoundaries(() => this.draw())
  }

  setState(partial) {
    if (!this.live) return
    const { instance } = this
    const { id, def } = instance
    const { bus, schedule } = this.#world
    const prev = { ...instance.state }
    instance.state = { ...prev, ...partial }
    bus.emit('state:change', { component: def.name, id, prev, next: { ...instance.state } })
    schedule.around(() => {
      schedule.stale.add(this)
      this.#later('updates', () => this.#attempt('onUpdate', () => def.onUpdate?.(this.context, prev)))
    })
  }

  /** Leaves the DOM to the caller. The event is sent even for a component whose mount never was. */
  destroy() {
    if (!this.live) return
    const { id, def, cleanup } = this.instance
    const { instances, bus } = this.#world
    for (const child of this.output ? viewsIn(this.output) : []) child.destroy()
    this.#destroyChildren()
    try {
      this.#attempt('onUnmount', () => {
        cleanup?.()
        def.onUnmount?.(this.context)
      })
    } finally {
      this.live = false
      instances.delete(id)
      this.parent?.instance.childIds.delete(id)
      this.#count(-1)
      bus.emit('component:unmount', { name: def.name, id })
    }
  }

  #count(change) {
    const { name } = this.instance.def
    this.parent?.childCounts.set(name, (this.parent.childCounts.get(name) ?? 0) + change)
  }

  #later(queue, hook) {
    this.#world.schedule[queue].push([this, hook])
  }

  #destroyChildren() {
    for (const id of [...this.instance.childIds]) views.get(this.#world.instances.get(id)).destroy()
  }

  // A parent whose whole output is this component keeps the element that it had.
  #show(output) {
    const dom = domOf(output)
    this.output = output
    this.instance.element = dom instanceof Element ? dom : null
  }

  #withBoundaries(work) {
    try {
      work()
    } catch (error) {
      let boundary = this.parent
      while (boundary && !boundary.instance.def.onError) boundary = boundary.parent
      if (!boundary) throw error
      boundary.#withBoundaries(() => boundary.#fallBack(error))
    }
  }

  // `instance.node` keeps the output that the fallback stands in for.
  #fallBack(error) {
    const before = this.output && domOf(this.output)
    this.#destroyChildren()
    const fallback = this.#attempt('onError', () => this.instance.def.onError(error, this.context))
    this.#report('boundary', error, { handled: true })
    this.#show(patch(null, fallback, this.#owner(), this.#svg))
    before?.replaceWith(domOf(this.output))
  }

  #report(phase, error, more) {
    const { id, def } = this.instance
    this.#world.bus.emit('component:error', { id, name: def.name, phase, message: messageOf(error), ...more })
  }

  #attempt(phase, work) {
    try {
      return work()
    } catch (error) {
      this.#report(phase, error)
      throw codedError(CODES[phase], ` ${this.instance.id}: ${messageOf(error)}`, { cause: error })
    }
  }

  #owner() {
    this.#refs.clear()
    return {
      name: this.instance.def.name,
      refs: this.#refs,
      blocked: (payload) => this.#world.bus.emit('security:blocked', payload),
      add: (def, props, key, svg) => new View(this.#world, this, { def, props, key, svg }).start(),
      update(child, props) {
        child.instance.props = props
        child.draw()
      },
      discard: (child) => child.destroy(),
    }
  }

  #makeContext() {
    const { instance } = this
    const { bus, getStore, getRoute, dispatch } = this.#world
    return {
      id: instance.id,
      get props() {
        return instance.props
      },
      get store() {
        return getStore()
      },
      get route() {
        return getRoute()
      },
      setState: (partial) => this.setState(partial),
      getState: () => ({ ...instance.state }),
      dispatch,
      emit: emitterFor(bus, instance.id),
      getRef: (name) => this.#refs.get(name) ?? null,
    }
  }
}
