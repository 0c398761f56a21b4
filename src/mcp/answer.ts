import type { CallToolResult } from '@modelcontextprotocol/sdk/types.js'
import { count, LIMITS } from '../limits'
import { NO_APP } from '../protocol/agent'
import type { AgentMethod } from '../protocol/tools'
import { messageOf } from '../values/reading/kind'
import { toJson } from '../values/saving/json'
import type { Outcome } from './calls'

/** Results arrive bounded to about `agentChars`. This cap holds whatever a peer sends. */
export const LONGEST_ANSWER_CHARS = 2 * LIMITS.agentChars

const HOW_TO_CONNECT =
  "Or, with no change to the app, ask the developer to turn on Agent access for its tab, in the Vio Panel extension's toolbar popup or DevTools panel."
const TYPE_NOTE =
  '{"$type": …} stands for a value that JSON lacks, such as undefined, NaN, a Date, Map, Set, function, class instance or cycle. Its contents are in "value". Written back, it would be stored as a plain object.'
const CONFIRM_NOTE =
  'The app wants the user asked before an action marked "confirm" runs. Run it with vio_invoke, which heeds the mark.'
const CUT_NOTE = '"$cut" marks where something was left out to keep this answer short.'
const READ_VALUE = 'call vio_read_value with the "path" and "offset" of the marker'
const READ_TREE = 'For more children, call vio_get_component_tree with the "instanceId" and "offset" in "more".'
const READ_EVENT = 'To see a value in full as it is now, call vio_read_value.'

const HOW_TO_READ_ON: Partial<Record<AgentMethod, string>> = {
  getStore: `For the rest, ${READ_VALUE}.`,
  getState: `For the rest, ${READ_VALUE}, and the same "instanceId".`,
  readValue: `For the rest, ${READ_VALUE}, and the same "instanceId" and "props", if any.`,
  getComponentTree: `${READ_TREE} For the rest of a state, ${READ_VALUE}, and the component's id as "instanceId"; for props, add "props": true.`,
  getEventHistory: `vio_get_events gives the same events with diffs in place of whole states. ${READ_EVENT}`,
  getEvents: `For later events, call vio_get_events again with this answer's "cursor". ${READ_EVENT}`,
  waitForEvent: READ_EVENT,
  state: 'Ask about a longer path, or page through the value with vio_read_value.',
  debug: READ_TREE,
  getChanges: 'Ask about a longer path, or page through the events with vio_get_events.',
}

function cutNote(method: AgentMethod, { from }: Outcome): string {
  const advice = HOW_TO_READ_ON[method]
  if (!advice) return `${CUT_NOTE} Ask for less, or look in the Vio panel.`
  if (!from?.isPage) return `${CUT_NOTE} ${advice}`
  return `${CUT_NOTE} ${advice} This app is connected through connectDevtools: vio_read_value and vio_get_events work once its tab has Agent access on in the Vio Panel extension.`
}

function blocks(first: string, notes: (string | false | undefined)[]): CallToolResult['content'] {
  return [first, notes.filter(Boolean).join('\n')].filter(Boolean).map((text) => ({ type: 'text', text }))
}

/** The first block is the result alone, so that a program can parse it. A second explains it, if it needs that. */
export function resultAnswer(method: AgentMethod, outcome: Outcome, unused: string[]): CallToolResult {
  const whole = JSON.stringify(outcome.result ?? null)
  const capped = whole.length > LONGEST_ANSWER_CHARS
  const text = capped ? JSON.stringify(toJson(outcome.result, { maxChars: LIMITS.agentChars })) : whole
  return {
    content: blocks(text, [
      ...unused,
      outcome.note,
      capped &&
        `The answer was ${count(whole.length)} characters, over the limit of ${count(LONGEST_ANSWER_CHARS)}, and was shortened.`,
      text.includes('"$cut":') && cutNote(method, outcome),
      text.includes('"$type":') && TYPE_NOTE,
      method === 'listActions' && text.includes('"confirm":true') && CONFIRM_NOTE,
      method === 'listApps' && text === '[]' && `${NO_APP} ${HOW_TO_CONNECT}`,
    ]),
  }
}

export function errorAnswer(error: unknown, unused: string[]): CallToolResult {
  // The page can only add the problems that a write caused to its message.
  const [message, ...problems] = messageOf(error).split(/\n(?=problem: )/)
  return {
    content: blocks(`Error: ${message}`, [...unused, ...problems, message === NO_APP && HOW_TO_CONNECT]),
    isError: true,
  }
}
