export function defineComponent({ name, state = {}, render, onMount, onUpdate, onUnmount }) {
  return { name, state, render, onMount, onUpdate, onUnmount }
}

export class Registry {
  components = new Map()

  register(def) {
    if (this.components.has(def.name)) throw new Error(`Component "${def.name}" is already registered`)
    this.components.set(def.name, def)
  }

  list() {
    return [...this.components.keys()]
  }
}

export function findContainer(root) {
  const container = typeof root === 'string' ? document.querySelector(root) : root
  if (!container) throw new Error(`Root element "${root}" not found`)
  return container
}

export const isEmptyChild = (child) => child == null || child === '' || typeof child === 'boolean'

/** What `ctx.emit` puts on the bus. */
export function emittedBy(id, payload) {
  if (payload === undefined) return { component: id }
  return { component: id, ...(payload && typeof payload === 'object' ? payload : { value: payload }) }
}
