import { count, LIMITS } from '../limits'
import { type Json, toJson } from '../values/json'
import { isRecord, ownValue } from '../values/kind'
import { clip } from '../values/preview'

const CHARS_PER_VALUE = { least: 200, most: 4_000 }

type TreeNode = { [key: string]: Json; children: Json[] }

function childrenOf(node: unknown): unknown[] {
  const children = ownValue(node, 'children')
  return Array.isArray(children) ? children : []
}

function textOf(node: unknown, key: 'id' | 'name'): string {
  const text = ownValue(node, key)
  return typeof text === 'string' ? clip(text, CHARS_PER_VALUE.most) : ''
}

/** The tree that a page sent whole, cut as the extension cuts its own: breadth first, so that leaves go first. */
export function boundedTree(tree: unknown, instanceId: string | undefined, offset = 0): Json {
  const nodes = [tree]
  for (const node of nodes) for (const child of childrenOf(node)) nodes.push(child)
  const top = instanceId === undefined ? tree : nodes.find((node) => ownValue(node, 'id') === instanceId)
  if (instanceId !== undefined && !top) throw new Error(`No component has the id ${JSON.stringify(instanceId)}.`)
  const share = LIMITS.agentChars / nodes.length / 3
  const maxChars = Math.min(CHARS_PER_VALUE.most, Math.max(CHARS_PER_VALUE.least, share))
  let room: number = LIMITS.agentChars

  function describe(node: unknown): TreeNode {
    const [id, props, key] = [textOf(node, 'id'), ownValue(node, 'props'), ownValue(node, 'key')]
    const state = toJson(ownValue(node, 'state') ?? {}, { maxChars, path: [] })
    const json: TreeNode = { id, name: textOf(node, 'name'), state, children: [] }
    if (isRecord(props) && Object.keys(props).length > 0) json.props = toJson(props, { maxChars, path: [] })
    if (key !== undefined) json.key = toJson(key, { maxChars })
    // Room is set aside for the note that its children were cut.
    room -= JSON.stringify(json).length + (childrenOf(node).length > 0 ? id.length + 80 : 1)
    return json
  }

  const root = describe(top)
  const queue = [{ children: childrenOf(top), json: root, from: offset }]
  for (const { children, json, from } of queue) {
    let at = from
    for (; at < children.length && room > 0; at++) {
      const child = describe(children[at])
      json.children.push(child)
      queue.push({ children: childrenOf(children[at]), json: child, from: 0 })
    }
    if (at < children.length)
      json.more = { $cut: `${count(children.length - at)} more children`, instanceId: json.id as string, offset: at }
  }
  return root
}
