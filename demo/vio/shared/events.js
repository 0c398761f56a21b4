const KEPT_EVENTS = 100

/** The event bus. A generation varies it through `record` and `deliver`. */
export class Bus {
  listeners = new Map()
  history = []

  on(type, listener) {
    const group = this.listeners.get(type) ?? new Set()
    this.listeners.set(type, group.add(listener))
    return () => void group.delete(listener)
  }

  emit(type, payload = {}) {
    const event = this.record({ type, payload, timestamp: Date.now() })
    for (const channel of new Set([type, '*'])) {
      for (const listener of this.listeners.get(channel) ?? []) this.deliver(listener, event)
    }
  }

  getHistory() {
    return this.history.slice()
  }

  record(event) {
    this.history.splice(0, this.history.push(event) - KEPT_EVENTS)
    return event
  }

  deliver(listener, event) {
    listener(event)
  }
}

/** The `emit` that a component is handed. It signs each payload, and boxes one that is no object. */
export const emitterFor = (bus, component) => (type, value) =>
  bus.emit(type, { component, ...(value && typeof value === 'object' ? value : { value }) })
