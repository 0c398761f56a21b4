import { emittedBy, isEmptyChild } from '../shared/component.js'
import { create, patch } from './dom.js'

// One counter for every app on the page.
let lastId = 0

/** Inlines child components, depth first. They get no id, state or hooks. */
function resolve(node) {
  if (typeof node !== 'object') return node
  if (node.tag?.render) return resolve(node.tag.render({ ...node.tag.state, ...node.props }))
  if (typeof node.tag === 'function') return {}
  if (!node.children) return node
  return { ...node, children: node.children.filter((child) => !isEmptyChild(child)).map(resolve) }
}

export class Renderer {
  instances = new Map()

  constructor(container, bus) {
    this.container = container
    this.bus = bus
    bus.on('store:change', () => {
      for (const instance of this.instances.values()) this.rerender(instance)
    })
  }

  mount(def) {
    const instance = { id: `${def.name}-${++lastId}`, def, state: { ...def.state }, node: null, element: null }
    instance.node = resolve(def.render(instance.state))
    instance.element = create(instance.node)
    this.container.innerHTML = ''
    this.container.appendChild(instance.element)
    this.instances.set(instance.id, instance)
    this.bus.emit('component:mount', { name: def.name, id: instance.id, state: { ...instance.state } })
    const cleanup = def.onMount?.(this.createContext(instance))
    if (typeof cleanup === 'function') instance.cleanup = cleanup
    return instance
  }

  // `element` is not reassigned, so it goes stale when the root's tag changes.
  rerender(instance) {
    const node = resolve(instance.def.render(instance.state))
    patch(instance.element, instance.node, node)
    instance.node = node
  }

  setState(id, partial) {
    const instance = this.instances.get(id)
    if (!instance) throw new Error(`No instance with id "${id}"`)
    const prev = { ...instance.state }
    instance.state = { ...instance.state, ...partial }
    this.bus.emit('state:change', { component: instance.def.name, id, prev, next: { ...instance.state } })
    this.rerender(instance)
    instance.def.onUpdate?.(this.createContext(instance), prev)
  }

  getState(id) {
    return { ...this.instances.get(id)?.state }
  }

  getInstance(id) {
    return this.instances.get(id)
  }

  unmount(id) {
    const instance = this.instances.get(id)
    if (!instance) return
    instance.cleanup?.()
    instance.def.onUnmount?.(this.createContext(instance))
    instance.element.remove()
    this.bus.emit('component:unmount', { name: instance.def.name, id })
    this.instances.delete(id)
  }

  createContext({ id }) {
    return {
      setState: (partial) => this.setState(id, partial),
      getState: () => this.getState(id),
      emit: (type, payload) => this.bus.emit(type, emittedBy(id, payload)),
      getRef: () => null,
    }
  }
}
