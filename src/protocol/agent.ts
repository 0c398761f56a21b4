import * as v from 'valibot'
import { Count, EVENT_KINDS, Step } from './shapes'

/** The agent wire protocol: Vio's own eleven methods, and those that only this extension answers. */

export const AGENT_CLIENT = 'vio-panel'
export const NO_APP = 'No Vio app connected. Start your app and call connectDevtools(app).'
/** The close code with which our server turns away a wrong token, so that the reason can be shown. */
export const REFUSED_CODE = 4003
/** One wait in the page must end before the server's five-second timeout. */
export const LONGEST_WAIT_MS = 3_000

const about = <S extends v.GenericSchema>(schema: S, text: string): v.GenericSchema<v.InferOutput<S>> =>
  v.pipe(schema, v.description(text))
const maybe = <S extends v.GenericSchema>(
  schema: S,
  text: string,
): v.OptionalSchema<v.GenericSchema<v.InferOutput<S>>, undefined> => v.optional(about(schema, text))

// Unlike v.record, this keeps keys such as `constructor`, which are ordinary keys in an app's state.
const Fields = v.pipe(
  v.unknown(),
  v.check((input) => typeof input === 'object' && input !== null && !Array.isArray(input), 'Expected an object'),
  v.metadata({ type: 'object' }),
) as v.GenericSchema<Record<string, unknown>>

const instanceId = about(v.string(), 'Component instance ID, such as "Counter-1"')
const offset = maybe(Count, 'Where the page starts; 0 if omitted')
const place = {
  instanceId: maybe(v.string(), "A component's ID, to use its state. The store is used if omitted"),
  path: maybe(
    v.array(Step),
    'Keys and indexes from the root, such as ["todos", 0]. Use {"mapKey": k} in a Map and {"entry": n} in a Set',
  ),
}
const eventQuery = {
  cursor: maybe(Count, 'Only events after this one: the cursor of an earlier answer'),
  type: maybe(v.string(), 'Only events of exactly this type, such as "store:change"'),
  kind: maybe(v.picklist(EVENT_KINDS), 'Only events of this kind'),
  filter: maybe(v.string(), 'Words that the type or summary must hold; -word excludes'),
}

const reads = <P extends v.ObjectEntries>(params: P): { writes: boolean; params: v.ObjectSchema<P, undefined> } => ({
  writes: false,
  params: v.object(params),
})
const writes: typeof reads = (params) => ({ ...reads(params), writes: true })

export const AGENT_METHODS = {
  getState: reads({ instanceId }),
  setState: writes({ instanceId, state: about(Fields, 'Partial state to merge') }),
  getStore: reads({}),
  dispatch: writes({
    action: about(v.string(), 'Action name, such as "addTodo"'),
    payload: maybe(v.unknown(), 'Action payload'),
  }),
  navigate: writes({ path: about(v.string(), 'Route path, such as "/dashboard"') }),
  getComponentTree: reads({ instanceId: maybe(v.string(), 'Start at this component, not the root'), offset }),
  getRegisteredComponents: reads({}),
  removeComponent: writes({ instanceId }),
  batch: writes({
    operations: v.array(
      v.object({
        action: v.picklist(['setState', 'dispatch', 'removeComponent', 'navigate']),
        target: maybe(v.string(), 'Component ID, action name or route path'),
        payload: maybe(v.unknown(), 'Partial state, or the payload of the action'),
      }),
    ),
  }),
  emit: writes({
    event: about(v.string(), 'Event type, such as "user:logout"'),
    payload: maybe(Fields, 'Event payload'),
  }),
  getEventHistory: reads({}),

  listApps: reads({}),
  listActions: reads({}),
  listRoutes: reads({}),
  readValue: reads({
    ...place,
    props: maybe(v.boolean(), "Read the component's props, not its state"),
    offset,
    limit: maybe(Count, 'How many items, keys or characters to give at most'),
  }),
  getEvents: reads({ ...eventQuery, limit: maybe(Count, 'How many events to give at most; 50 if omitted') }),
  waitForEvent: reads({
    ...eventQuery,
    timeoutMs: maybe(v.pipe(Count, v.maxValue(55_000)), 'How long to wait; 10,000 if omitted'),
  }),
  getChanges: reads(place),
  timeTravel: writes({ seq: about(Count, 'Show the state after this event') }),
  resume: writes({}),
  profile: reads({
    action: maybe(v.picklist(['start', 'stop']), 'Start or stop recording. Omit it to read the summary so far'),
  }),
  see: reads({ diff: maybe(v.boolean(), 'Give only what changed since the last look') }),
  act: writes({
    ref: about(v.string(), 'A ref from vio_see, or a role:name query'),
    action: about(v.string(), 'What to do, such as "click" or "fill"'),
    value: maybe(v.string(), 'The text to fill in'),
  }),
  assert: reads({
    text: maybe(v.string(), 'Text that the page, or the element of ref, must hold'),
    ref: maybe(v.string(), 'The element to check'),
    value: maybe(v.string(), 'The value that it must have'),
    checked: maybe(v.boolean(), 'Whether it must be checked'),
    route: maybe(v.string(), 'The path that must be current'),
    state: maybe(v.string(), 'A JSON Pointer into the store, or into the state of "of"'),
    of: maybe(v.string(), 'A component ID'),
    equals: maybe(v.unknown(), 'The value that "state" must have'),
    role: maybe(v.string(), 'A role that must be present'),
    count: maybe(Count, 'How many elements must have that role'),
  }),
}

export type AgentMethod = keyof typeof AGENT_METHODS
export type AgentParams<M extends AgentMethod> = v.InferOutput<(typeof AGENT_METHODS)[M]['params']>

export const isAgentMethod = (name: string): name is AgentMethod => Object.hasOwn(AGENT_METHODS, name)

export const AgentRequest = v.object({
  id: v.union([v.number(), v.string()]),
  method: v.string(),
  params: v.optional(Fields, {}),
})

export const SharedApp = v.object({
  id: v.string(),
  name: v.string(),
  url: v.string(),
  generation: v.string(),
  readOnly: v.boolean(),
})
export type SharedApp = v.InferOutput<typeof SharedApp>

/** The app that a request names or, if it names none, the only one. */
export function chooseApp<App extends { id: string }>(apps: App[], id: unknown): App {
  const [only] = apps
  if (!only) throw new Error(NO_APP)
  const choices = `Pass one of these as "app": ${apps.map((app) => JSON.stringify(app.id)).join(', ')}.`
  if (id === undefined && apps.length > 1) throw new Error(`${apps.length} apps are connected. ${choices}`)
  const chosen = id === undefined ? only : apps.find((app) => app.id === id)
  if (!chosen) throw new Error(`No app has the id ${JSON.stringify(id)}. ${choices}`)
  return chosen
}
