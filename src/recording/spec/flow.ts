import type { FlowStep } from '../../flow/flow'
import type { Input, Sight } from '../../history/input'
import { isObject } from '../../values/reading/kind'
import { Placeholder } from '../../values/reading/placeholder'
import type { OpenRecording } from '../read'
import { expectedStore } from './expected-store'
import { isMasked, MASKED_TEXT } from './literal'
import type { SavedTest } from './playwright'
import { type Script, type Step, scriptOf } from './script'
import type { Volatility } from './volatile'

const MOST_STORE_CHECKS = 12
const CLICKED_BY_KEY = /(^|>)(button|link|checkbox|radio|summary)\b[^>]*$/

/** Why a flow cannot say a step. */
type Refusal = string

function acts(input: Input): FlowStep[] | Refusal {
  const { action, query, value = '', withheld } = input
  if (!query || isMasked(query))
    return input.locator.length === 0
      ? 'input to the page as a whole'
      : 'input to an element that no query can tell from the others'
  const act = (...rest: [Extract<FlowStep, { act: unknown }>['act'][1], string?]): FlowStep =>
    ({ act: [query, ...rest] }) as FlowStep
  switch (action) {
    case 'fill':
      return [act('fill', withheld || isMasked(value) ? MASKED_TEXT : value), ...(input.blurs ? [act('blur')] : [])]
    case 'select':
      return [act('select', value)]
    case 'press':
      if (/.\+./.test(value)) return `the shortcut ${value}`
      // A flow's keys are synthetic, and the browser clicks nothing for those.
      if (/^(Enter|Space)$/.test(value) && CLICKED_BY_KEY.test(query)) return [act('click')]
      return withheld ? [] : [act('press', value === 'Space' ? ' ' : value)]
    case 'click':
      return value ? 'a click with a key held down' : [act('click')]
    case 'check':
    case 'uncheck':
    case 'submit':
      return [act(action)]
    default:
      return action === 'dblclick' ? 'a double click' : 'the choice of a file'
  }
}

function checks(sight: Sight, volatility: Volatility): FlowStep[] {
  const { text } = sight
  if (volatility.differs(text)) return []
  if (sight.is === 'route') return text.includes('%') ? [] : [{ assert: { route: text.split('?')[0] } }]
  if (sight.is === 'value')
    return sight.query && !isMasked(sight.query) ? [{ assert: { ref: sight.query, value: text } }] : []
  if (sight.is !== 'text') return []
  // A flow looks for a text anywhere, so it cannot see that "milk" has gone while "milk powder" stays.
  if (sight.count === 0) return sight.exact ? [] : [{ assert: { text, not: true } }]
  return [{ assert: { text } }]
}

function invocation({ action, payload, ids }: Step & { is: 'dispatch' }): FlowStep[] | Refusal {
  if (ids.size > 0) return `${action} with an id that differs from run to run`
  function copy(this: Record<string, unknown>, key: string): unknown {
    const value = this[key]
    if (value instanceof Placeholder && value.reason === 'masked') return MASKED_TEXT
    const isJson = isObject(value)
      ? Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype
      : typeof value !== 'number' || Number.isFinite(value)
    if (!isJson) throw new TypeError()
    return value
  }
  try {
    const json = JSON.stringify(payload, copy)
    const invoke: unknown[] = json === undefined ? [action] : [action, JSON.parse(json)]
    return [{ invoke } as FlowStep]
  } catch {
    return `${action} with a payload that JSON cannot hold`
  }
}

function stepsFor(step: Step, { volatility }: Script): FlowStep[] | Refusal {
  if (step.is === 'navigate') return [{ nav: step.path }]
  if (step.is === 'dispatch') return invocation(step)
  if (step.is === 'edit') return 'an edit of the store'
  const done = acts(step.input)
  if (typeof done === 'string') return step.silent ? [] : done
  return [...done, ...(step.input.seen ?? []).flatMap((sight) => checks(sight, volatility))]
}

function storeChecks({ end, volatility }: Script): FlowStep[] {
  const leaves = (value: unknown, state: string): FlowStep[] => {
    if (Array.isArray(value) && value.length === 0) return [{ assert: { state, equals: [] } }]
    if (isObject(value))
      return Object.entries(value).flatMap(([key, item]) =>
        leaves(item, `${state}/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`),
      )
    const isJson = value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)
    return isJson ? [{ assert: { state, equals: value } }] : []
  }
  // More than a few lines of these would bury what the person did. A pointer cannot reach into a Map or a Set.
  return Object.entries(end.store).flatMap(([key, item]) => {
    const { value, hasCollections } = expectedStore({ [key]: item }, volatility, 4 * MOST_STORE_CHECKS)
    const found = hasCollections ? [] : leaves(value, '')
    return found.length > MOST_STORE_CHECKS ? [] : found
  })
}

/** A Vio flow that does what was done in events `from` to `to`, up to the first step that a flow cannot say. */
export function generateFlow(recording: OpenRecording, from: number, to: number): SavedTest {
  const script = scriptOf(recording, from, to)
  const steps: FlowStep[] = [{ nav: script.start.route ?? '/' }]
  let refusal: Refusal | undefined
  for (const step of script.steps) {
    const next = stepsFor(step, script)
    if (typeof next === 'string') {
      refusal = next
      break
    }
    steps.push(...next)
  }
  if (refusal && steps.length === 1) throw new Error(`A flow cannot repeat ${refusal}. Save a Playwright test instead.`)
  if (!refusal) steps.push(...storeChecks(script))
  const lines = steps.map((step) => `    ${JSON.stringify(step)}`).join(',\n')
  const notes = [
    'A flow plays on the app as it finds it, so start it from the state that the first step had.',
    ...script.notes,
    refusal && `The flow ends early: it cannot repeat ${refusal}. A Playwright test can.`,
    lines.includes(MASKED_TEXT) && `Secrets were not recorded. Replace "${MASKED_TEXT}" before you play it.`,
  ].filter((note) => typeof note === 'string')
  return { text: `{\n  "steps": [\n${lines}\n  ]\n}\n`, notes }
}
