import * as v from 'valibot'
import { Count, EVENT_KINDS, Step } from './shapes'
import { about, Fields, maybe, reads, reverses, writes } from './tool'

const EXTENSION = 'Needs the Vio Panel extension.'
const NESTED = 'Needs a nested-generation Vio app that offers it.'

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

/** Every agent tool, by its wire method: Vio's own eleven, then those that only this extension answers. */
export const TOOLS = {
  getState: reads(
    'vio_get_state',
    'Get the local state of a component by its instance ID. vio_get_component_tree gives the IDs.',
    { instanceId },
  ),
  setState: writes(
    'vio_set_state',
    'Merge a partial state into a component, and render it. Keys that are not given stay as they are.',
    { instanceId, state: about(Fields, 'Partial state to merge') },
  ),
  getStore: reads(
    'vio_get_store',
    'Get the state of the global store. A large store is cut; vio_read_value reads one part of it.',
    {},
  ),
  dispatch: writes('vio_dispatch', 'Dispatch an action to the global store. vio_list_actions gives the action names.', {
    action: about(v.string(), 'Action name, such as "addTodo"'),
    payload: maybe(v.unknown(), 'Action payload'),
  }),
  navigate: writes('vio_navigate', 'Navigate to a route path. vio_list_routes gives the routes.', {
    path: about(v.string(), 'Route path, such as "/dashboard"'),
  }),
  getComponentTree: reads(
    'vio_get_component_tree',
    'Get the component tree: the id, name, state, props and children of each component. Start here to find instance IDs. A component marked "inline" has props but no state of its own.',
    { instanceId: maybe(v.string(), 'Start at this component, not the root'), offset },
  ),
  getRegisteredComponents: reads(
    'vio_get_registered_components',
    'List the names of the components given to app.register, which is often none. For what is on screen, use vio_get_component_tree.',
    {},
  ),
  removeComponent: writes(
    'vio_remove_component',
    'Unmount a component and remove it from the page. Its local state is lost.',
    { instanceId },
  ),
  batch: writes(
    'vio_batch',
    'Run several operations as one batch. setState: target is an instance ID and payload a partial state. dispatch: target is the action name and payload its payload. removeComponent: target is an instance ID. navigate: target is a path.',
    {
      operations: v.array(
        v.object({
          action: v.picklist(['setState', 'dispatch', 'removeComponent', 'navigate']),
          target: maybe(v.string(), 'Component ID, action name or route path'),
          payload: maybe(v.unknown(), 'Partial state, or the payload of the action'),
        }),
      ),
    },
  ),
  emit: writes('vio_emit', "Emit an event on the app's event bus. Its listeners run, and that cannot be undone.", {
    event: about(v.string(), 'Event type, such as "user:logout"'),
    payload: maybe(Fields, 'Event payload'),
  }),
  getEventHistory: reads(
    'vio_get_event_history',
    'Get the last 100 events on the event bus, each with type, payload and timestamp. vio_get_events reaches further back, filters, and gives diffs in place of whole states.',
    {},
  ),

  listApps: reads(
    'vio_list_apps',
    'List the Vio apps that can be reached: those in tabs with Agent access on, and pages that called connectDevtools (ids like "page-1"). Pass an id as "app" to any other tool.',
    {},
  ),
  listActions: reads(
    'vio_list_actions',
    `List the store's action names, with their docs and "confirm" marks where the app has them. ${EXTENSION}`,
    {},
  ),
  listRoutes: reads(
    'vio_list_routes',
    `List the routes, and the current path with its params and query. ${EXTENSION}`,
    {},
  ),
  readValue: reads(
    'vio_read_value',
    `Read one value by its path in the store, or in a component's state or props, a page at a time. Use it to read on from a "$cut" marker. ${EXTENSION}`,
    {
      ...place,
      props: maybe(v.boolean(), "Read the component's props, not its state"),
      offset,
      limit: maybe(Count, 'How many items, keys or characters to give at most'),
    },
  ),
  getEvents: reads(
    'vio_get_events',
    `Get recorded events, oldest first, each with its seq, a summary and a diff of what it changed. Pass the cursor of an answer to get only later events. ${EXTENSION}`,
    { ...eventQuery, limit: maybe(Count, 'How many events to give at most; 50 if omitted') },
  ),
  waitForEvent: reads(
    'vio_wait_for_event',
    `Wait for the next matching event; "event" is null if none comes in time. To catch an event that your own call causes, pass a cursor taken from vio_get_events before that call. ${EXTENSION}`,
    {
      ...eventQuery,
      timeoutMs: maybe(v.pipe(Count, v.maxValue(55_000)), 'How long to wait; 10,000 if omitted'),
    },
  ),
  getChanges: reads(
    'vio_get_changes',
    `List the events that changed the value at a path in the store or in a component's state, newest first, with the value before and after. ${EXTENSION}`,
    { ...place },
  ),
  timeTravel: reverses(
    'vio_time_travel',
    `Show the app as it was after the event with this seq, from vio_get_events. vio_resume returns to the present. ${EXTENSION}`,
    { seq: about(Count, 'Show the state after this event') },
  ),
  resume: reverses('vio_resume', `End time travel, and return the app to its present state. ${EXTENSION}`, {}),
  profile: reads(
    'vio_profile',
    `Profile rendering: start, use the app, then stop. Gives render counts, wasted renders, and the slowest components and updates. ${EXTENSION}`,
    {
      action: maybe(v.picklist(['start', 'stop']), 'Start or stop recording. Omit it to read the summary so far'),
    },
  ),
  see: reads('vio_see', `Read the page as an outline of roles, names and refs for vio_act. ${NESTED}`, {
    diff: maybe(v.boolean(), 'Give only what changed since the last look'),
  }),
  act: writes('vio_act', `Act on an element as a user would, such as clicking it or filling it in. ${NESTED}`, {
    ref: about(v.string(), 'A ref from vio_see, or a role:name query'),
    action: about(v.string(), 'What to do, such as "click" or "fill"'),
    value: maybe(v.string(), 'The text to fill in'),
  }),
  assert: reads(
    'vio_assert',
    `Check something about the page, the route or the state, and get whether it holds. ${NESTED}`,
    {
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
    },
  ),
}

export type AgentMethod = keyof typeof TOOLS
export type AgentParams<M extends AgentMethod> = v.InferOutput<(typeof TOOLS)[M]['params']>

export const isAgentMethod = (name: string): name is AgentMethod => Object.hasOwn(TOOLS, name)
