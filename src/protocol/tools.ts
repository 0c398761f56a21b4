import * as v from 'valibot'
import { Assertion, Look, PatchOperation, QUERY, VERBS } from './driving'
import { Count, EVENT_KINDS, Step } from './shapes'
import { AnyJson, about, Fields, maybe, reads, reverses, Wait, writes } from './tool'

const EXTENSION = 'Needs the Vio Panel extension.'
const STEP = 'Answers with what changed on the page, the events and state changes that it caused, and any problem.'

const instanceId = about(v.string(), 'Component instance ID, such as "Counter-1"')
const offset = maybe(Count, 'Where the page starts; 0 if omitted')
const snapshot = about(v.string(), 'The name of the snapshot, such as "empty cart"')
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

/** Every agent tool, by its wire method: Vio's first eleven, this extension's own, then those of Vio's late protocol. */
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
  dispatch: writes(
    'vio_dispatch',
    'Dispatch an action to the global store. vio_list_actions gives the action names. It does not heed a "confirm" mark: vio_invoke does.',
    {
      action: about(v.string(), 'Action name, such as "addTodo"'),
      payload: maybe(AnyJson, 'Action payload'),
    },
  ),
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
          payload: maybe(AnyJson, 'Partial state, or the payload of the action'),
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
    `List the store's action names, with their docs and "confirm" marks where the app has them. Run a marked action with vio_invoke, once the user agrees. ${EXTENSION}`,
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
      timeoutMs: maybe(Wait, 'How many milliseconds to wait; 10,000 if omitted'),
    },
  ),
  getChanges: reads(
    'vio_get_changes',
    `List the events that changed the value at a path in the store or in a component's state, newest first, with the value before and after. ${EXTENSION}`,
    { ...place },
  ),
  getProblems: reads(
    'vio_get_problems',
    `List what has gone wrong in the app: errors, and mistakes that Vio does not report. Each says what happened, where, and how to fix it. One marked "suspicion" may be intended. ${EXTENSION}`,
    {},
  ),
  timeTravel: reverses(
    'vio_time_travel',
    `Show the app as it was after the event with this seq, from vio_get_events. vio_resume returns to the present. ${EXTENSION}`,
    { seq: about(Count, 'Show the state after this event') },
  ),
  resume: reverses('vio_resume', `End time travel, and return the app to its present state. ${EXTENSION}`, {}),
  listSnapshots: reads(
    'vio_list_snapshots',
    `List the named snapshots that are saved for the app's origin, by the developer or by an agent. ${EXTENSION}`,
    {},
  ),
  saveSnapshot: writes(
    'vio_save_snapshot',
    `Save the store, the state of every component and the route under a name. It outlives reloads, and the developer sees it in the panel. ${EXTENSION}`,
    { name: snapshot, replace: maybe(v.boolean(), 'Replace the snapshot that has this name, if there is one') },
  ),
  loadSnapshot: writes(
    'vio_load_snapshot',
    `Put the app into the state of a snapshot. "notes" names what was left as it was. If the app throws on that state, nothing changes. ${EXTENSION}`,
    { name: snapshot },
  ),
  deleteSnapshot: writes('vio_delete_snapshot', `Delete a snapshot, for good. ${EXTENSION}`, { name: snapshot }),
  profile: reverses(
    'vio_profile',
    `Profile rendering: start, use the app, then stop. Gives render counts, wasted renders, and the slowest components and updates. A profile that the developer recorded in the panel is left as it is. ${EXTENSION}`,
    {
      action: maybe(v.picklist(['start', 'stop']), 'Start or stop recording. Omit it to read the summary so far'),
    },
  ),

  see: reads(
    'vio_see',
    'Read the page as an outline, with lines such as: e5 button "Add". Each begins with a ref for vio_act and vio_assert.',
    Look.entries,
  ),
  find: reads(
    'vio_find',
    'Get the ref of the one element that a query matches. A query is role[.class][:name], chained with > for descendants.',
    { query: about(v.string(), 'Such as "button:Add" or "item:milk>button.delete"') },
  ),
  act: writes('vio_act', `Act on an element as a user would, such as clicking it or filling it in. ${STEP}`, {
    ref: about(v.string(), QUERY),
    action: about(v.picklist(VERBS), 'What to do'),
    value: maybe(
      v.string(),
      'The text to fill in, the option to select, or the key to press, such as "Enter" or "Control+k"',
    ),
  }),
  assert: {
    ...reads(
      'vio_assert',
      'Wait until every given condition on the page, the route and the state holds. Answers {"pass": true}, or "pass": false with a "detail" that says why.',
      Assertion.entries,
    ),
    // Unknown conditions are kept, so that the page can refuse them, whichever server sent them.
    params: v.looseObject(Assertion.entries),
  },
  invoke: writes(
    'vio_invoke',
    `Dispatch a store action. One that the app marks "confirm" is refused without "confirm": true. ${STEP}`,
    {
      action: about(v.string(), 'Action name, from vio_manifest'),
      payload: maybe(AnyJson, 'Action payload'),
      confirm: maybe(v.boolean(), 'Set it only after the user has agreed'),
    },
  ),
  nav: writes('vio_nav', `Go to a route path. ${STEP}`, {
    path: about(v.string(), 'Route path, such as "/dashboard"'),
  }),
  state: writes(
    'vio_state',
    `Read the store, or a component's state, at a JSON Pointer; null if nothing is there. "set" or "patch" changes a component's state, and a patch answers as vio_act does.`,
    {
      id: maybe(v.string(), "A component's ID. The store is read if omitted"),
      path: maybe(v.string(), 'A JSON Pointer, such as "/todos/0"'),
      set: maybe(Fields, 'Partial state to merge first'),
      patch: maybe(v.array(PatchOperation), 'JSON Patch operations, of which all or none are applied'),
    },
  ),
  manifest: reads(
    'vio_manifest',
    'Get an overview of the app: its current route, its routes, its actions with their docs, and the components on screen.',
    {},
  ),
  debug: reads('vio_debug', 'Get the component tree, or the latest events or errors, one to a line.', {
    what: about(v.picklist(['tree', 'events', 'errors']), 'What to get'),
    limit: maybe(Count, 'How many events or errors to give at most; 20 if omitted'),
  }),
}

export type AgentMethod = keyof typeof TOOLS
export type AgentParams<M extends AgentMethod> = v.InferOutput<(typeof TOOLS)[M]['params']>

export const isAgentMethod = (name: string): name is AgentMethod => Object.hasOwn(TOOLS, name)

/** Tools that write only when they are given one of these. */
const WRITES_WITH: Partial<Record<AgentMethod, string[]>> = { state: ['set', 'patch'], profile: ['action'] }

export const isWrite = (method: AgentMethod, params: object): boolean =>
  TOOLS[method].writes && (WRITES_WITH[method]?.some((name) => Reflect.get(params, name) !== undefined) ?? true)

/** The background answers these, and not a page. */
export type SnapshotMethod = Extract<AgentMethod, `${string}Snapshot${string}`>

export const isSnapshotMethod = (method: AgentMethod): method is SnapshotMethod => method.includes('Snapshot')
