import { present } from '../../shared/app.js'
import { messageOf } from '../errors.js'
import { sameJson, valueAt } from '../json-patch.js'
import { cut } from './outline.js'
import { textOf } from './scan.js'

const RETRY_MS = 25
const LONGEST_QUOTE = 80

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms))
const quote = (value) => cut(JSON.stringify(value), LONGEST_QUOTE)

/** Each gives the reason why its part of a condition fails. With `ref`, `equals` is ignored. */
const CHECKS = {
  route: ({ route }, { address }) => ![address.text, address.route?.path].includes(route) && `route is ${address.text}`,
  ref({ ref, checked }, { agent }) {
    const { element } = agent.entryAt(ref)
    return checked !== undefined && element.checked !== checked && `${ref} checked is ${element.checked}`
  },
  text({ text, ref }, { agent, container }) {
    const shown = textOf(ref ? agent.entryAt(ref).element : container)
    return !shown.includes(text) && `${ref ? `${ref} text is` : 'text not found; page:'} ${quote(shown)}`
  },
  state({ state, of, equals }, { renderer, store }) {
    const found = valueAt(of ? present(renderer.getInstance(of), `no instance "${of}"`).state : store?.state, state)
    if (found === undefined) return `${state} is missing`
    return equals !== undefined && !sameJson(found, equals) && `${state} is ${quote(found)}`
  },
  role({ role, count }, { agent }) {
    const { length } = agent.entries().filter((entry) => entry.role === role)
    return (count === undefined ? length === 0 : length !== count) && `${length} ${role}`
  },
}

function objectionTo(condition, parts) {
  try {
    const asked = Object.entries(CHECKS).filter(([name]) => condition[name] !== undefined)
    return asked.map(([, check]) => check(condition, parts)).find(Boolean)
  } catch (error) {
    return messageOf(error)
  }
}

/** The app's methods for agents. */
export function agentCalls(parts) {
  const { agent, store } = parts

  async function whatChanged() {
    await pause(0)
    return agent.see({ diff: true })
  }

  return {
    see: (options) => agent.see(options),
    find: (query) => agent.find(query),
    async act(query, action, value) {
      agent.act(query, action, value)
      return whatChanged()
    },
    async invoke(action, payload, { confirm } = {}) {
      const known = Object.keys(store?.actions ?? {})
      present(known.includes(action), `E_UNKNOWN_ACTION: "${action}"; available: ${known.join(', ')}`)
      const advice = 'ask the user, then call again with { confirm: true }'
      present(confirm || !store.meta[action]?.confirm, `E_CONFIRM: "${action}" needs confirmation; ${advice}`)
      store.dispatch(action, payload)
      return whatChanged()
    },
    async assert({ not, timeout = 1000, ...condition }) {
      const deadline = Date.now() + timeout
      for (;;) {
        const objection = objectionTo(condition, parts)
        const detail = not ? !objection && 'condition held but `not` was set' : objection
        if (!detail) return { pass: true }
        if (Date.now() >= deadline) return { pass: false, detail }
        await pause(RETRY_MS)
      }
    },
  }
}
