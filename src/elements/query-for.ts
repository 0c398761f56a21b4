import { leadingWords } from './accessible'
import { nodesUnder, type OutlineNode, outlineName } from './outline'
import { matching, printPart, type QueryPart, under } from './query'

const MAX_NAME = 60
const MAX_CLASSES = 4
const MAX_SCOPES = 3

function pathTo(node: OutlineNode, element: Element): OutlineNode[] {
  const path: OutlineNode[] = []
  for (let at: OutlineNode | undefined = node; at; ) {
    const holders: OutlineNode[] = at.children.filter((child) => child.element.contains(element))
    // A dissolved wrapper leaves its text beside the nodes that were inside it, so the last holder is the nearest.
    at = holders.at(-1)
    if (at) path.push(at)
  }
  return path
}

/** The ways to write one node, the most readable first. */
function partsFor(node: OutlineNode): QueryPart[] {
  // The language has no escapes, but a part of a name matches too.
  const [longest = ''] = outlineName(node)
    .split('>')
    .sort((a, b) => b.length - a.length)
  const name = leadingWords(longest.trim(), MAX_NAME)
  const classes = [...node.element.classList].filter((each) => !/[.:>]/.test(each)).slice(0, MAX_CLASSES)
  const withName = name ? [[], ...classes.map((each) => [each])].map((list) => ({ classes: list, name })) : []
  const without = [...classes.map((each) => ({ classes: [each] })), { classes: [] }]
  // "×" says less than `.delete`.
  const ordered = /[\p{L}\p{N}]/u.test(name) ? [...withName, ...without] : [...without, ...withName]
  return ordered.map((part) => ({ role: node.role, ...part }))
}

/**
 * A query that matches the element, or the node that it is drawn in, and nothing else. There is none for one of two
 * identical rows: the language cannot count.
 */
export function queryFor(outline: OutlineNode, element: Element): string | undefined {
  const path = pathTo(outline, element)
  const target = path.pop()
  if (!target) return undefined
  const own = partsFor(target)

  const search = (nodes: OutlineNode[], ancestors: OutlineNode[], scopes: number): QueryPart[] | undefined => {
    if (scopes === 0) {
      const part = own.find((each) => {
        const found = matching(nodes, each)
        return found.length === 1 && found[0] === target
      })
      return part && [part]
    }
    for (const [at, ancestor] of [...ancestors.entries()].reverse())
      for (const part of partsFor(ancestor)) {
        const found = matching(nodes, part)
        const rest = found.includes(ancestor) && search(under(found), ancestors.slice(at + 1), scopes - 1)
        if (rest) return [part, ...rest]
      }
    return undefined
  }

  const nodes = nodesUnder(outline)
  for (let scopes = 0; scopes < MAX_SCOPES; scopes++) {
    const parts = search(nodes, path.slice(-MAX_SCOPES - 1), scopes)
    if (parts) return parts.map(printPart).join('>')
  }
  return undefined
}
