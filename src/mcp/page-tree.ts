import { boundTree, type ComponentFacts } from '../protocol/agent-tree'
import { ownValue } from '../values/reading/kind'
import { clip } from '../values/reading/preview'
import type { Json } from '../values/saving/json'

const LONGEST_NAME = 4_000

function factsOf(node: unknown): ComponentFacts<unknown> {
  const [id, name, state, props, key, children] = ['id', 'name', 'state', 'props', 'key', 'children'].map((field) =>
    ownValue(node, field),
  )
  const text = (value: unknown): string => (typeof value === 'string' ? clip(value, LONGEST_NAME) : '')
  return { id: text(id), name: text(name), state, props, key, children: Array.isArray(children) ? children : [] }
}

/** The tree that a page sent whole, cut as the extension cuts its own. */
export function boundedTree(tree: unknown, instanceId: string | undefined, offset = 0): Json {
  const nodes = [tree]
  for (const node of nodes) for (const child of factsOf(node).children) nodes.push(child)
  const top = instanceId === undefined ? tree : nodes.find((node) => ownValue(node, 'id') === instanceId)
  if (instanceId !== undefined && !top) throw new Error(`No component has the id ${JSON.stringify(instanceId)}.`)
  return boundTree(top, factsOf, nodes.length, offset)
}
