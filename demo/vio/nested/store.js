import { Store } from '../shared/state.js'
import { deepFreeze } from './values.js'

export class FrozenStore extends Store {
  constructor(config, bus) {
    super(config, bus)
    this.meta = config.meta ?? {}
    this.freeze = config.freeze !== false
    if (this.freeze) deepFreeze(this.state)
  }

  actionNamed(name) {
    // biome-ignore lint/suspicious/noPrototypeBuiltins: inspectors find `actions` by wrapping this very call
    return Object.prototype.hasOwnProperty.call(this.actions, name) ? this.actions[name] : undefined
  }

  commit(cause, next) {
    super.commit(cause, this.freeze ? deepFreeze(next) : next)
  }
}
