import { LIMITS } from '../limits'
import { type AgentMethod, type AgentParams, TOOLS } from '../protocol/tools'
import { messageOf, ownValue } from '../values/reading/kind'
import { eachToJson, type Json, toJson } from '../values/saving/json'
import { translateBatch } from '../vio/batch'
import { boundedTree } from './page-tree'
import type { Peer } from './peer'

/** Calls to a page that uses Vio's own `connectDevtools`, which neither translates nor bounds anything. */

const HISTORY_EVENTS = 100

const SHARE = 'Load the extension (`vio-panel open <url>` does), and turn on Agent access for the tab.'

const needsExtension = (what: string): Error =>
  new Error(`${what} needs the Vio Panel extension, and this app is connected through connectDevtools. ${SHARE}`)

type Send = (params: object) => Promise<unknown>
type Handler<M extends AgentMethod> = (send: Send, params: AgentParams<M>) => Promise<Json>

const bounded = async (send: Send, params: object): Promise<Json> =>
  toJson((await send(params)) ?? null, { maxChars: LIMITS.agentChars })

const root = async (send: Send, params: object): Promise<Json> =>
  toJson((await send(params)) ?? {}, { maxChars: LIMITS.agentChars, path: [] })

async function eventHistory(send: Send): Promise<Json> {
  const answer = await send({})
  if (!Array.isArray(answer)) throw new Error('The page did not answer with a list of events.')
  const events = answer.slice(-HISTORY_EVENTS)
  const payloads = eachToJson(
    events.map((event) => ownValue(event, 'payload')),
    LIMITS.agentChars,
  )
  return events.map((event, at) => ({
    type: String(ownValue(event, 'type')).slice(0, LIMITS.previewChars),
    payload: payloads[at] as Json,
    timestamp: Number(ownValue(event, 'timestamp')),
  }))
}

/** Vio passes an assertion without checking `equals` or `count` beside a `ref`. */
async function assert(send: Send, { equals, ...assertion }: AgentParams<'assert'>): Promise<Json> {
  const { state, value, count, role } = assertion
  if (count !== undefined && role === undefined) throw needsExtension('"count" with no "role"')
  if (state !== undefined || equals === undefined) return bounded(send, { ...assertion, equals })
  if (value !== undefined) throw new Error('Give "value" or "equals", not both.')
  return bounded(send, { ...assertion, value: String(equals) })
}

/** Only the client of nested Vio answers these. */
const lateHandlers: { [M in AgentMethod]?: Handler<M> } = {
  see: (send, look) => (look.components ? Promise.reject(needsExtension('"components"')) : bounded(send, look)),
  assert,
  find: bounded,
  act: bounded,
  invoke: bounded,
  nav: bounded,
  state: bounded,
  manifest: bounded,
  debug: bounded,
}

const handlers: { [M in AgentMethod]?: Handler<M> } = {
  getState: root,
  getStore: root,
  getComponentTree: async (send, { instanceId, offset }) => boundedTree(await send({}), instanceId, offset),
  getEventHistory: eventHistory,
  batch: (send, { operations }) => bounded(send, { operations: translateBatch(operations) }),
  setState: bounded,
  dispatch: bounded,
  navigate: bounded,
  getRegisteredComponents: bounded,
  removeComponent: bounded,
  emit: bounded,
  ...lateHandlers,
}

export async function callPage(peer: Peer, method: AgentMethod, params: object, signal: AbortSignal): Promise<Json> {
  const handler = handlers[method]
  if (!handler) throw needsExtension(TOOLS[method].name)
  try {
    return await handler((sent) => peer.call(method, sent, signal), params as never)
  } catch (error) {
    if (!(method in lateHandlers) || messageOf(error) !== `Unknown method: ${method}`) throw error
    throw new Error(
      `This page's connectDevtools does not offer ${method}. ${TOOLS[method].name} works through the Vio Panel extension. ${SHARE}`,
    )
  }
}
