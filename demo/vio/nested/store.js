import { Store } from '../shared/state.js'
import { deepFreeze } from './values.js'

const WRITE_TO_FROZEN = /read.only|not extensible|Cannot delete/

function kindOf(value) {
  if (value === null) return 'null'
  return Array.isArray(value) ? 'array' : typeof value
}

export class FrozenStore extends Store {
  #seal

  constructor(config, bus) {
    super(config, bus)
    this.meta = config.meta ?? {}
    this.#seal = config.freeze === false ? (state) => state : deepFreeze
    this.#seal(this.state)
  }

  actionNamed(name) {
    // biome-ignore lint/suspicious/noPrototypeBuiltins: inspectors find `actions` by wrapping this very call
    return Object.prototype.hasOwnProperty.call(this.actions, name) ? this.actions[name] : undefined
  }

  reduce(name, payload) {
    let result
    try {
      result = super.reduce(name, payload)
    } catch (error) {
      if (!(error instanceof TypeError && WRITE_TO_FROZEN.test(error.message))) throw error
      throw new Error(`E_MUTATION: action "${name}" mutated state; return a new object instead (${error.message})`, {
        cause: error,
      })
    }
    // A promise passes for a state.
    if (kindOf(result) === 'object') return result
    throw new Error(`E_ACTION_RESULT: action "${name}" must return a state object, got ${kindOf(result)}`)
  }

  commit(cause, state) {
    super.commit(cause, this.#seal(state))
  }
}
