import { drawsNothing } from '../shared/definitions.js'

const isDefinition = (tag) => typeof tag === 'object' && tag !== null

/** Puts the output of each child component in its place, depth first. Such a child has no instance. */
export function inline(output) {
  let node = output
  // A render that returns null throws here.
  while (isDefinition(node.tag)) node = node.tag.render({ ...node.tag.state, ...node.props })
  if (!node.children) return node
  return { ...node, children: node.children.filter((child) => !drawsNothing(child)).map(inline) }
}
