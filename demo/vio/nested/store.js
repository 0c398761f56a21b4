import { Store } from '../shared/store.js'
import { deepFreeze } from './values.js'

export class FrozenStore extends Store {
  constructor(config, bus) {
    super(config, bus)
    this.meta = config.meta ?? {}
    this.freeze = config.freeze !== false
    if (this.freeze) deepFreeze(this.state)
  }

  findAction(name) {
    // biome-ignore lint/suspicious/noPrototypeBuiltins: inspectors find `actions` by wrapping this very call
    return Object.prototype.hasOwnProperty.call(this.actions, name) ? this.actions[name] : undefined
  }

  commit(action, payload, prev, next) {
    super.commit(action, payload, prev, this.freeze ? deepFreeze(next) : next)
  }
}
