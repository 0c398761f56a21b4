import type { Tool } from '@modelcontextprotocol/sdk/types.js'
import { toJsonSchema } from '@valibot/to-json-schema'
import * as v from 'valibot'
import { AGENT_METHODS, type AgentMethod } from '../protocol/agent'

const EXTENSION = 'Needs the Vio Panel extension.'
const NESTED = 'Needs a nested-generation Vio app that offers it.'

const DESCRIPTIONS: Record<AgentMethod, string> = {
  getState: 'Get the local state of a component by its instance ID. vio_get_component_tree gives the IDs.',
  setState: 'Merge a partial state into a component, and render it. Keys that are not given stay as they are.',
  getStore: 'Get the state of the global store. A large store is cut; vio_read_value reads one part of it.',
  dispatch: 'Dispatch an action to the global store. vio_list_actions gives the action names.',
  navigate: 'Navigate to a route path. vio_list_routes gives the routes.',
  getComponentTree:
    'Get the component tree: the id, name, state, props and children of each component. Start here to find instance IDs. A component marked "inline" has props but no state of its own.',
  getRegisteredComponents:
    'List the names of the components given to app.register, which is often none. For what is on screen, use vio_get_component_tree.',
  removeComponent: 'Unmount a component and remove it from the page. Its local state is lost.',
  batch:
    'Run several operations as one batch. setState: target is an instance ID and payload a partial state. dispatch: target is the action name and payload its payload. removeComponent: target is an instance ID. navigate: target is a path.',
  emit: "Emit an event on the app's event bus. Its listeners run, and that cannot be undone.",
  getEventHistory:
    'Get the last 100 events on the event bus, each with type, payload and timestamp. vio_get_events reaches further back, filters, and gives diffs in place of whole states.',
  listApps:
    'List the Vio apps that can be reached: those in tabs with Agent access on, and pages that called connectDevtools (ids like "page-1"). Pass an id as "app" to any other tool.',
  listActions: `List the store's action names, with their docs and "confirm" marks where the app has them. ${EXTENSION}`,
  listRoutes: `List the routes, and the current path with its params and query. ${EXTENSION}`,
  readValue: `Read one value by its path in the store, or in a component's state or props, a page at a time. Use it to read on from a "$cut" marker. ${EXTENSION}`,
  getEvents: `Get recorded events, oldest first, each with its seq, a summary and a diff of what it changed. Pass the cursor of an answer to get only later events. ${EXTENSION}`,
  waitForEvent: `Wait for the next matching event; "event" is null if none comes in time. To catch an event that your own call causes, pass a cursor taken from vio_get_events before that call. ${EXTENSION}`,
  getChanges: `List the events that changed the value at a path in the store or in a component's state, newest first, with the value before and after. ${EXTENSION}`,
  timeTravel: `Show the app as it was after the event with this seq, from vio_get_events. vio_resume returns to the present. ${EXTENSION}`,
  resume: `End time travel, and return the app to its present state. ${EXTENSION}`,
  profile: `Profile rendering: start, use the app, then stop. Gives render counts, wasted renders, and the slowest components and updates. ${EXTENSION}`,
  see: `Read the page as an outline of roles, names and refs for vio_act. ${NESTED}`,
  act: `Act on an element as a user would, such as clicking it or filling it in. ${NESTED}`,
  assert: `Check something about the page, the route or the state, and get whether it holds. ${NESTED}`,
}

/** These write, but each reverses the other, so nothing is lost. */
const REVERSIBLE: AgentMethod[] = ['timeTravel', 'resume']

const app = v.optional(
  v.pipe(v.string(), v.description('An id from vio_list_apps. Needed only when several apps are connected')),
)

export const toolName = (method: AgentMethod): string =>
  `vio_${method.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)}`

const METHODS = Object.keys(AGENT_METHODS) as AgentMethod[]

export const methodOf = (tool: string): AgentMethod | undefined => METHODS.find((method) => toolName(method) === tool)

export function argumentsOf(method: AgentMethod): v.GenericSchema<{ app?: string }> {
  const entries: v.ObjectEntries = AGENT_METHODS[method].params.entries
  return v.object(method === 'listApps' ? entries : { ...entries, app }) as v.GenericSchema<{ app?: string }>
}

function describe(method: AgentMethod): Tool {
  const { writes } = AGENT_METHODS[method]
  // JSON Schema cannot hold a check's function. The schemas that have one give their type as metadata.
  const { $schema: _, ...inputSchema } = toJsonSchema(argumentsOf(method), { ignoreActions: ['check'] })
  return {
    name: toolName(method),
    description: DESCRIPTIONS[method],
    inputSchema: inputSchema as Tool['inputSchema'],
    annotations: { readOnlyHint: !writes, destructiveHint: writes && !REVERSIBLE.includes(method) },
  }
}

export const TOOLS: Tool[] = METHODS.map(describe)
