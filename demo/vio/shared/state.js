/** The store. A generation varies it through `actionNamed`, `reduce` and `commit`. */
export class Store {
  #watchers = new Set()
  #bus

  constructor({ state, actions }, bus) {
    this.state = { ...state }
    this.actions = actions
    this.#bus = bus
  }

  getState() {
    return { ...this.state }
  }

  subscribe(watcher) {
    this.#watchers.add(watcher)
    return () => void this.#watchers.delete(watcher)
  }

  dispatch(name, payload) {
    const prev = this.getState()
    // Whatever the action returns is spread, so a promise or nothing at all leaves an empty store.
    this.commit({ action: name, payload: payload ?? {}, prev }, { ...this.reduce(name, payload) })
  }

  actionNamed(name) {
    return this.actions[name]
  }

  reduce(name, payload) {
    const action = this.actionNamed(name)
    if (action) return action(this.state, payload)
    throw new Error(`Unknown store action: "${name}"`)
  }

  commit(cause, state) {
    this.state = state
    this.#bus.emit('store:change', { ...cause, next: this.getState() })
    for (const watcher of this.#watchers) watcher(this.getState())
  }
}
