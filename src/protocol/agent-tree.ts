import { count, LIMITS } from '../limits'
import { isRecord } from '../values/reading/kind'
import { type Json, toJson } from '../values/saving/json'
import { writeJson } from '../write-json'

const CHARS_PER_VALUE = { least: 200, most: 4_000 }

export interface ComponentFacts<Node> {
  id: string
  name: string
  state: unknown
  props: unknown
  key: unknown
  inline?: boolean
  children: readonly Node[]
}

type TreeJson = { [key: string]: Json; children: Json[] }

/**
 * A component tree for an agent, breadth first until the room is used, so that a cut takes leaves
 * and not whole branches. `size` is the number of components, which share the room.
 */
export function boundTree<Node>(
  top: Node,
  factsOf: (node: Node) => ComponentFacts<Node>,
  size: number,
  offset = 0,
): Json {
  const maxChars = Math.min(CHARS_PER_VALUE.most, Math.max(CHARS_PER_VALUE.least, LIMITS.agentChars / size / 3))
  const queue: { children: readonly Node[]; json: TreeJson; from: number }[] = []
  let room: number = LIMITS.agentChars

  function describe(node: Node, from: number): TreeJson {
    const { id, name, state, props, key, inline, children } = factsOf(node)
    const json: TreeJson = { id, name, state: toJson(state ?? {}, { maxChars, path: [] }), children: [] }
    if (isRecord(props) && Object.keys(props).length > 0) json.props = toJson(props, { maxChars, path: [] })
    if (key !== undefined) json.key = toJson(key, { maxChars })
    if (inline) json.inline = true
    // Room is set aside for the note that its children were cut.
    room -= writeJson(json).length + (children.length > 0 ? id.length + 80 : 1)
    queue.push({ children, json, from })
    return json
  }

  const root = describe(top, offset)
  for (const { children, json, from } of queue) {
    let at = from
    for (; at < children.length && room > 0; at++) json.children.push(describe(children[at] as Node, 0))
    const left = children.length - at
    if (left > 0) json.more = { $cut: `${count(left)} more children`, instanceId: json.id as string, offset: at }
  }
  return root
}
