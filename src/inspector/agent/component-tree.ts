import { count, LIMITS } from '../../limits'
import { type Json, toJson } from '../../values/json'
import { isRecord } from '../../values/kind'
import type { ComponentNode } from '../../vio/components/model'
import type { Session } from '../session'

const CHARS_PER_VALUE = { least: 200, most: 4_000 }

type TreeNode = { [key: string]: Json; children: Json[] }

/** The tree, breadth first until the room is used, so that a cut takes leaves and not whole branches. */
export function componentTree({ app, tree }: Session, id: string | undefined, offset = 0): Json {
  const top = id === undefined ? tree.follow(null) : tree.get(id)
  if (!top) return { id: '', name: '', state: {}, children: [] }
  const share = LIMITS.agentChars / tree.list().length / 3
  const maxChars = Math.min(CHARS_PER_VALUE.most, Math.max(CHARS_PER_VALUE.least, share))
  let room: number = LIMITS.agentChars

  function describe(node: ComponentNode): TreeNode {
    const json: TreeNode = {
      id: node.id,
      name: node.name,
      state: toJson(app.stateOf(node.id) ?? {}, { maxChars, path: [] }),
      children: [],
    }
    if (isRecord(node.props) && Object.keys(node.props).length > 0)
      json.props = toJson(node.props, { maxChars, path: [] })
    if (node.key !== undefined) json.key = toJson(node.key, { maxChars })
    if (!node.hasState) json.inline = true
    // Room is set aside for the note that its children were cut.
    room -= JSON.stringify(json).length + (node.children.length > 0 ? node.id.length + 80 : 1)
    return json
  }

  const root = describe(top)
  const queue = [{ node: top, json: root, from: offset }]
  for (const { node, json, from } of queue) {
    let at = from
    for (; at < node.children.length && room > 0; at++) {
      const child = node.children[at] as ComponentNode
      const described = describe(child)
      json.children.push(described)
      queue.push({ node: child, json: described, from: 0 })
    }
    if (at < node.children.length)
      json.more = { $cut: `${count(node.children.length - at)} more children`, instanceId: node.id, offset: at }
  }
  return root
}
