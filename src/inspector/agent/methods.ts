import { changesTo } from '../../history/path-changes'
import { LIMITS } from '../../limits'
import { AGENT_METHODS, type AgentMethod, type AgentParams, isAgentMethod } from '../../protocol/agent'
import { boundTree } from '../../protocol/agent-tree'
import { check } from '../../protocol/messages'
import type { Place } from '../../protocol/shapes'
import { eachToJson, type Json, toJson } from '../../values/saving/json'
import { runBatch } from '../../vio/run-batch'
import { writeJson } from '../../write-json'
import { statePathOf } from '../breakpoints'
import { navigate, routerState } from '../navigation'
import type { Session } from '../session'
import { readPlace } from '../sources'
import { eventsSince, nextEvent } from './events'

const SUCCESS = { success: true }
const RANKED = 20

type Methods = { [M in Exclude<AgentMethod, 'listApps'>]: (params: AgentParams<M>, session: Session) => unknown }

const bounded = (value: unknown): Json => toJson(value, { maxChars: LIMITS.agentChars })
const rootJson = (value: unknown): Json => toJson(value, { maxChars: LIMITS.agentChars, path: [] })
const rounded = (ms: number): number => Math.round(ms * 10) / 10

function succeed(run: () => unknown): typeof SUCCESS {
  run()
  return SUCCESS
}

function placeOf({ instanceId, path = [], props }: AgentParams<'readValue'>): Place {
  return {
    source: instanceId === undefined ? { kind: 'store' } : { kind: props ? 'props' : 'state', id: instanceId },
    path,
  }
}

function requireInstance({ app, tree, travel }: Session, id: string): void {
  travel.requirePresent()
  if (!app.stateOf(id) && tree.find(id))
    throw new Error(`${id} is rendered inline by flat Vio, so it has no state or instance of its own`)
  app.requireState(id)
}

function agentCall<Name extends 'see' | 'act' | 'assert'>(
  { app }: Session,
  name: Name,
): NonNullable<Session['app']['raw'][Name]> {
  const method = app.raw[name]
  if (!method)
    throw new Error(
      `This app does not offer ${name}(). It needs nested Vio, and an app object in a global or passed to register().`,
    )
  return method
}

function componentTree({ app, tree }: Session, id: string | undefined, offset: number | undefined): Json {
  const top = id === undefined ? tree.follow(null) : tree.get(id)
  if (!top) return { id: '', name: '', state: {}, children: [] }
  return boundTree(
    top,
    (node) => ({ ...node, key: node.key, state: app.stateOf(node.id), inline: !node.hasState }),
    tree.list().length,
    offset,
  )
}

function profileSummary({ profiler }: Session): Json {
  const { recording, full, updates, ranking } = profiler.read()
  const sum = (field: 'actionMs' | 'renderMs' | 'renders' | 'wasted'): number =>
    rounded(updates.reduce((total, each) => total + each[field], 0))
  const slowest = updates.toSorted((a, b) => b.actionMs + b.renderMs - a.actionMs - a.renderMs).slice(0, RANKED)
  return {
    recording,
    updates: updates.length,
    renders: sum('renders'),
    wasted: sum('wasted'),
    actionMs: sum('actionMs'),
    renderMs: sum('renderMs'),
    components: ranking
      .slice(0, RANKED)
      .map(({ self, total, ...rank }) => ({ ...rank, selfMs: rounded(self), totalMs: rounded(total) })),
    slowestUpdates: slowest.map((update) => ({
      ...update,
      actionMs: rounded(update.actionMs),
      renderMs: rounded(update.renderMs),
    })),
    ...((full || ranking.length > RANKED) && {
      $cut: "only the slowest are listed; the panel's Profiler view has all that was recorded",
    }),
  }
}

const methods: Methods = {
  getState: ({ instanceId }, { app, tree }) => rootJson(app.stateOf(instanceId) ?? (tree.get(instanceId) && {})),
  getStore: (_, { app }) => rootJson(app.raw.getStore()),
  getComponentTree: ({ instanceId, offset }, session) => componentTree(session, instanceId, offset),
  getRegisteredComponents: (_, { app }) => bounded(app.raw.getRegisteredComponents()),
  dispatch: ({ action, payload }, { app }) => succeed(() => app.dispatch(action, payload)),
  emit: ({ event, payload }, { app }) => succeed(() => app.raw.emit(event, payload ?? {})),
  batch: ({ operations }, { app }) => succeed(() => runBatch(app, operations)),

  setState({ instanceId, state }, session) {
    requireInstance(session, instanceId)
    return succeed(() => session.app.raw.setState(instanceId, state))
  },
  removeComponent({ instanceId }, session) {
    requireInstance(session, instanceId)
    return succeed(() => session.app.remove(instanceId))
  },
  navigate({ path }, session) {
    if (!navigate(session, path)) throw new Error(`No route took ${path}: none matches, or a guard refused it`)
    return SUCCESS
  },
  getEventHistory(_, { app }) {
    const events = app.raw.getEventHistory()
    const payloads = eachToJson(
      events.map(({ payload }) => payload),
      LIMITS.agentChars,
    )
    return events.map(({ type, timestamp }, at) => ({
      type: String(type).slice(0, LIMITS.previewChars),
      payload: payloads[at],
      timestamp,
    }))
  },

  listActions: (_, { app }) => bounded(app.actions()),
  listRoutes(_, session) {
    const { current, routes } = routerState(session)
    const here = current && {
      path: current.path,
      params: Object.fromEntries(current.params),
      query: Object.fromEntries(current.query),
    }
    return bounded(JSON.parse(writeJson({ current: here, routes })))
  },
  readValue(params, session) {
    const { offset, limit, path = [] } = params
    return toJson(readPlace(session, placeOf(params)), { maxChars: LIMITS.agentChars, path, offset, limit })
  },
  getEvents: (params, session) => eventsSince(session, params),
  waitForEvent: (params, session) => nextEvent(session, params),
  getChanges: (params, { app, recorder }) =>
    bounded(changesTo(recorder.log, recorder.world, statePathOf(app, placeOf(params)))),
  timeTravel({ seq }, { travel }) {
    travel.go(seq, [])
    return { ...SUCCESS, notRestored: travel.state?.notes }
  },
  resume: (_, { travel }) => ({ ...SUCCESS, notRestored: travel.resume() }),
  profile({ action }, session) {
    if (action) session.setProfiling(action === 'start')
    return profileSummary(session)
  },
  see: async (params, session) => bounded(await agentCall(session, 'see')(params)),
  act: async ({ ref, action, value }, session) => bounded(await agentCall(session, 'act')(ref, action, value)),
  assert: async (params, session) => bounded(await agentCall(session, 'assert')(params)),
}

export function callAgentMethod(session: Session, method: string, params: unknown): unknown {
  if (!isAgentMethod(method) || method === 'listApps') throw new Error(`Unknown method: ${method}`)
  return methods[method](check(AGENT_METHODS[method].params, params, `Bad parameters for ${method}`) as never, session)
}
