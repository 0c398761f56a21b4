import * as v from 'valibot'
import { LONGEST_WAIT_MS } from '../protocol/agent'
import { DEFAULT_ASSERT_MS } from '../protocol/driving'
import { check } from '../protocol/messages'
import { Count } from '../protocol/shapes'
import { type AgentMethod, type AgentParams, isWrite } from '../protocol/tools'
import { messageOf, ownValue } from '../values/reading/kind'
import { callPage } from './page'
import type { Peers, Target } from './peers'
import { Disconnected } from './requests'

const DEFAULT_WAIT_MS = 10_000
const Waited = v.looseObject({ event: v.unknown(), cursor: Count })

export interface Call {
  method: AgentMethod
  app?: string
  params: object
  signal: AbortSignal
}

export const Outcome = v.object({
  result: v.optional(v.unknown()),
  /** The app that answered, and whether it did so through Vio's own `connectDevtools`. */
  from: v.optional(v.object({ id: v.string(), isPage: v.boolean() })),
  note: v.optional(v.string()),
})
export type Outcome = v.InferOutput<typeof Outcome>

/** Makes one short call, in this process or through the one that holds the port. */
export type Caller = (call: Call) => Promise<Outcome>

/** A call that was cut off may be made again, unless it writes. */
export function requireRepeatable({ method, params }: Call, cutOff: Disconnected): void {
  if (isWrite(method, params))
    throw new Error(`${cutOff.message} ${method} may or may not have run, and was not sent again. Check the state.`)
}

/** The extension's worker can be stopped at any moment, and is back at once. */
function twiceIfCutOff<T>(attempt: () => Promise<T>): Promise<T> {
  return attempt().catch((error: unknown) => (error instanceof Disconnected ? attempt() : Promise.reject(error)))
}

async function send(target: Target, { method, params, signal }: Call): Promise<Outcome> {
  const { peer, remoteId } = target
  const result = await (remoteId === undefined
    ? callPage(peer, method, params, signal)
    : peer.call(method, { ...params, app: remoteId }, signal))
  return { result, from: { id: target.app.id, isPage: !peer.isExtension } }
}

async function callApp(peers: Peers, call: Call): Promise<Outcome> {
  const { method, signal } = call
  const find = (id?: string): Promise<Target> => twiceIfCutOff(() => peers.find(id, method, signal))
  const target = await find(call.app)
  try {
    return await send(target, call)
  } catch (error) {
    if (!(error instanceof Disconnected)) throw error
    requireRepeatable(call, error)
    if (!target.peer.isExtension) throw error
    return send(await find(target.app.id), call)
  }
}

function listApps(peers: Peers, signal: AbortSignal): Promise<Outcome> {
  return twiceIfCutOff(async () => {
    const { targets, failures } = await peers.list('listApps', signal)
    const [failure] = failures
    if (failure && targets.length === 0) throw failure
    return {
      result: targets.map(({ app }) => app),
      note: failure && `The apps of one browser are missing from this list. ${messageOf(failure)}`,
    }
  })
}

/** A long wait is made of short ones, each inside the timeout. The cursor keeps events from falling between them. */
async function waitForEvent(caller: Caller, call: Call): Promise<Outcome> {
  const { timeoutMs = DEFAULT_WAIT_MS, ...query } = call.params as AgentParams<'waitForEvent'>
  const end = performance.now() + timeoutMs
  const timeLeft = (): number => Math.max(0, Math.ceil(end - performance.now()))
  let { app } = call
  let { cursor } = query
  for (;;) {
    // Without a cursor, a wait that is cut off could not be taken up again where it began. So get one first.
    const wait = cursor === undefined ? 0 : Math.min(timeLeft(), LONGEST_WAIT_MS)
    const { result, from } = await caller({ ...call, app, params: { ...query, cursor, timeoutMs: wait } })
    const waited = check(Waited, result, "The extension's answer is malformed")
    if (waited.event) return { result, from }
    if (timeLeft() === 0) return { result, from, note: `No matching event came within ${timeoutMs} ms.` }
    app = from?.id
    cursor = waited.cursor
  }
}

/** As for a wait, a long timeout is made of short ones. */
async function assert(caller: Caller, call: Call): Promise<Outcome> {
  const { timeout = DEFAULT_ASSERT_MS } = call.params as AgentParams<'assert'>
  if (timeout <= LONGEST_WAIT_MS) return caller(call)
  const end = performance.now() + timeout
  for (let { app } = call; ; ) {
    const left = Math.max(0, Math.ceil(end - performance.now()))
    const outcome = await caller({ ...call, app, params: { ...call.params, timeout: Math.min(left, LONGEST_WAIT_MS) } })
    if (ownValue(outcome.result, 'pass') !== false || left <= LONGEST_WAIT_MS) return outcome
    app = outcome.from?.id
  }
}

export function callerOf(peers: Peers): Caller {
  return (call) => (call.method === 'listApps' ? listApps(peers, call.signal) : callApp(peers, call))
}

export function runCall(caller: Caller, call: Call): Promise<Outcome> {
  if (call.method === 'assert') return assert(caller, call)
  return call.method === 'waitForEvent' ? waitForEvent(caller, call) : caller(call)
}
