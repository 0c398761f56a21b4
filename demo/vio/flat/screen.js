import { present } from '../shared/app.js'
import { emitterFor } from '../shared/events.js'
import { create, patch } from './dom.js'
import { inline } from './inline.js'

// One count for every app on the page.
let serial = 0

const outputOf = ({ def, state }) => inline(def.render(state))

/** Draws again over the element of the first render, which is stale once the root's tag has changed. */
function redraw(instance) {
  const node = outputOf(instance)
  if (instance.element) patch(instance.element, instance.node, node)
  instance.node = node
}

/** The renderer. Only a route's component has an instance. Nothing here catches an error. */
export class Screen {
  instances = new Map()
  #bus

  constructor(container, bus) {
    this.container = container
    this.#bus = bus
    bus.on('store:change', () => this.instances.forEach(redraw))
  }

  getInstance(id) {
    return this.instances.get(id)
  }

  /** Returns the id of the new instance. */
  open(def) {
    const instance = { id: `${def.name}-${++serial}`, def, state: { ...def.state } }
    const { id } = instance
    instance.node = outputOf(instance)
    instance.element = typeof instance.node.tag === 'string' ? create(instance.node) : null
    this.container.replaceChildren(instance.element ?? '')
    this.instances.set(id, instance)
    this.#bus.emit('component:mount', { name: def.name, id, state: { ...instance.state } })
    const result = this.#hook(instance, 'onMount')
    if (typeof result === 'function') instance.cleanup = result
    return id
  }

  setState(id, partial) {
    const instance = present(this.getInstance(id), `No instance with id "${id}"`)
    const prev = { ...instance.state }
    instance.state = { ...prev, ...partial }
    this.#bus.emit('state:change', { component: instance.def.name, id, prev, next: { ...instance.state } })
    redraw(instance)
    this.#hook(instance, 'onUpdate', prev)
  }

  unmount(id) {
    const instance = this.getInstance(id)
    if (!instance) return
    instance.cleanup?.()
    this.#hook(instance, 'onUnmount')
    instance.element?.remove()
    this.#bus.emit('component:unmount', { name: instance.def.name, id })
    this.instances.delete(id)
  }

  #hook({ id, def }, name, ...more) {
    const context = {
      setState: (partial) => this.setState(id, partial),
      getState: () => ({ ...this.getInstance(id)?.state }),
      emit: emitterFor(this.#bus, id),
      getRef: () => null,
    }
    return def[name]?.(context, ...more)
  }
}
