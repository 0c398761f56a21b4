export class Store {
  subscribers = new Set()

  constructor(config, bus) {
    this.state = { ...config.state }
    this.actions = config.actions
    this.bus = bus
  }

  getState() {
    return { ...this.state }
  }

  dispatch(name, payload) {
    const action = this.findAction(name)
    if (!action) throw new Error(`Unknown store action: "${name}"`)
    const prev = this.getState()
    this.commit(name, payload, prev, { ...action(this.state, payload) })
  }

  // A plain read, so it walks the prototype chain.
  findAction(name) {
    return this.actions[name]
  }

  commit(action, payload, prev, next) {
    this.state = next
    this.bus.emit('store:change', { action, payload: payload ?? {}, prev, next: this.getState() })
    for (const subscriber of this.subscribers) subscriber(this.getState(), prev)
  }

  subscribe(subscriber) {
    this.subscribers.add(subscriber)
    return () => {
      this.subscribers.delete(subscriber)
    }
  }
}
