const HISTORY_SIZE = 100

export class EventBus {
  listeners = new Map()
  history = []

  on(type, handler) {
    if (!this.listeners.has(type)) this.listeners.set(type, new Set())
    this.listeners.get(type).add(handler)
    return () => {
      this.listeners.get(type)?.delete(handler)
    }
  }

  emit(type, payload = {}) {
    const event = this.record({ type, payload, timestamp: Date.now() })
    for (const handler of this.listeners.get(type) ?? []) this.deliver(handler, event)
    if (type === '*') return
    for (const handler of this.listeners.get('*') ?? []) this.deliver(handler, event)
  }

  record(event) {
    this.history.push(event)
    if (this.history.length > HISTORY_SIZE) this.history.shift()
    return event
  }

  deliver(handler, event) {
    handler(event)
  }

  getHistory() {
    return [...this.history]
  }

  clear() {
    this.listeners.clear()
    this.history = []
  }
}
