import * as v from 'valibot'
import { suggestion } from '../nearest'
import { Assertion, Look, requireSound, VERBS } from '../protocol/driving'
import { check } from '../protocol/messages'
import { type AgentMethod, TOOLS } from '../protocol/tools'
import { isRecord, messageOf } from '../values/reading/kind'

/** Vio's flow file: `{ "steps": [...] }` or a bare list, with one key to a step. */

const Query = v.pipe(v.string(), v.nonEmpty('The query is empty'))

const STEPS = {
  nav: v.pipe(v.string(), v.nonEmpty('The path is empty')),
  act: v.strictTuple([Query, v.picklist(VERBS), v.optional(v.union([v.string(), v.number(), v.boolean()]))]),
  invoke: v.union([
    v.string(),
    v.strictTuple([
      v.string(),
      v.optional(v.unknown()),
      v.optional(v.strictObject({ confirm: v.optional(v.boolean()) })),
    ]),
  ]),
  assert: Assertion,
  see: Look,
  find: Query,
  state: v.string(),
  debug: TOOLS.debug.params.entries.what,
  manifest: v.unknown(),
}
type Kind = keyof typeof STEPS
export type FlowStep = { [K in Kind]: Record<K, v.InferOutput<(typeof STEPS)[K]>> }[Kind]

const KINDS = Object.keys(STEPS) as Kind[]
const FORMS: Record<Kind, string> = {
  nav: '{"nav": "/path"}',
  act: '{"act": [query, action, value?]}',
  invoke: '{"invoke": [action, payload?, {"confirm": true}?]}',
  assert: '{"assert": {"text": "…"}}',
  see: '{"see": {}}',
  find: '{"find": query}',
  state: '{"state": "/pointer"}',
  debug: '{"debug": "events"}',
  manifest: '{"manifest": null}',
}

function readStep(step: unknown): FlowStep {
  const keys = isRecord(step) ? Object.keys(step) : []
  const [key] = keys
  if (!isRecord(step) || key === undefined || keys.length > 1)
    throw new Error(`A step is an object with one key, which is one of ${KINDS.join(', ')}.`)
  const kind = KINDS.find((name) => name === key)
  if (!kind) throw new Error(`${JSON.stringify(key)} is not a kind of step. ${suggestion(key, KINDS)}`)
  const [schema, body] = [STEPS[kind], step[kind]]
  if ('entries' in schema) {
    if (!isRecord(body)) throw new Error(`Expected ${FORMS[kind]}.`)
    const known = Object.keys(schema.entries)
    const unknown = Object.keys(body).find((name) => !known.includes(name))
    if (unknown !== undefined)
      throw new Error(`${kind} has no ${JSON.stringify(unknown)}. ${suggestion(unknown, known)}`)
  }
  check(schema, body, `Expected ${FORMS[kind]}`)
  if (kind === 'assert') requireSound(body as Assertion)
  return step as FlowStep
}

/** The steps of a flow file, all checked. An error gives the number of the step that is wrong, from 1. */
export function readFlow(text: string): FlowStep[] {
  let flow: unknown
  try {
    // Editors on Windows write a byte order mark.
    flow = JSON.parse(text.replace(/^\uFEFF/, ''))
  } catch (error) {
    throw new Error(`The flow is not JSON: ${messageOf(error)}`)
  }
  const steps = isRecord(flow) ? flow.steps : flow
  if (!Array.isArray(steps)) throw new Error('A flow is {"steps": [...]}, or a list of steps.')
  if (steps.length === 0) throw new Error('The flow has no steps.')
  return steps.map((step, at) => {
    try {
      return readStep(step)
    } catch (error) {
      throw new Error(`Step ${at + 1}: ${messageOf(error)}`)
    }
  })
}

/** The tool call that plays a step. */
export function callOf(step: FlowStep): { method: AgentMethod; params: object } {
  if ('act' in step) {
    const [ref, action, value] = step.act
    return { method: 'act', params: { ref, action, value: value?.toString() } }
  }
  if ('invoke' in step) {
    const [action, payload, options] = typeof step.invoke === 'string' ? [step.invoke] : step.invoke
    return { method: 'invoke', params: { action, payload, ...options } }
  }
  if ('nav' in step) return { method: 'nav', params: { path: step.nav } }
  if ('assert' in step) return { method: 'assert', params: step.assert }
  if ('see' in step) return { method: 'see', params: step.see }
  if ('find' in step) return { method: 'find', params: { query: step.find } }
  if ('state' in step) return { method: 'state', params: { path: step.state } }
  return 'debug' in step ? { method: 'debug', params: { what: step.debug } } : { method: 'manifest', params: {} }
}
