// Vio's query language: `role[.class][:name]` or a ref, chained with `>` for descendants.
import { collapse, isHidden, nameOf, roleOf, shorten } from './accessible'
import { nodesUnder, type OutlineNode, outlineName } from './outline'

export interface QueryPart {
  role: string
  classes: string[]
  name?: string
}

/** The element that a ref such as `e12` stands for. */
export type RefLookup = (ref: string) => Element | undefined

const REF = /^e\d+$/
const MAX_NAME = 200
const MAX_LISTED = 5

export const printPart = ({ role, classes, name }: QueryPart): string =>
  [role, ...classes].join('.') + (name === undefined ? '' : `:${name}`)

function parsePart(text: string, query: string): QueryPart {
  const [head = '', name] = text.split(/:(.*)/s)
  const [role = '', ...classes] = head.trim().split('.')
  if (role && classes.every(Boolean)) return { role, classes, name: name?.trim() }
  throw new Error(
    `${JSON.stringify(query)} is not a query. Write role[.class][:name], as in "button:Add" or "item:milk>button.delete"`,
  )
}

/** A whole name wins over a part of one. */
function named(nodes: OutlineNode[], name: string, read: (node: OutlineNode) => string): OutlineNode[] {
  const wanted = name.toLowerCase()
  const names = nodes.map((node) => shorten(read(node), MAX_NAME).toLowerCase())
  const whole = nodes.filter((_, at) => names[at] === wanted)
  return whole.length > 0 ? whole : nodes.filter((_, at) => names[at]?.includes(wanted))
}

const hasClasses = ({ element }: OutlineNode, classes: string[]): boolean =>
  classes.every((name) => element.classList.contains(name))

/** The nodes that one part picks, by Vio's rules alone. */
export function matching(nodes: OutlineNode[], { role, classes, name }: QueryPart): OutlineNode[] {
  const fitting = nodes.filter((node) => node.role === role && hasClasses(node, classes))
  return name === undefined ? fitting : named(fitting, name, outlineName)
}

/** Where Vio's rules find nothing, ARIA roles, tag names and accessible names are tried: `listitem`, `heading:Cart`. */
function matchingLoosely(scopes: OutlineNode[], nodes: OutlineNode[], part: QueryPart): OutlineNode[] {
  const known = new Map(nodes.map((node) => [node.element, node]))
  const fitting = [...new Set(scopes.flatMap(({ element }) => [...element.querySelectorAll('*')]))]
    .filter((element) => [known.get(element)?.role, element.localName, roleOf(element)].includes(part.role))
    .filter((element) => known.has(element) || !isHidden(element))
    .map((element) => known.get(element) ?? standIn(element, nodes))
    .filter((node) => hasClasses(node, part.classes))
  if (part.name === undefined) return fitting
  return named(fitting, part.name, ({ element }) => nameOf(element) || collapse(element.textContent ?? ''))
}

/** A node for an element that the outline passes over. */
function standIn(element: Element, nodes: OutlineNode[]): OutlineNode {
  const children = nodes.filter((node) => element.contains(node.element))
  return { element, role: element.localName, text: collapse(element.textContent ?? ''), children }
}

export const under = (scopes: OutlineNode[]): OutlineNode[] => [
  ...new Set(scopes.flatMap((scope) => nodesUnder(scope))),
]

/** Every node that a query matches. It throws only if the query is malformed. */
export function findAll(outline: OutlineNode, query: string, elementOf?: RefLookup): OutlineNode[] {
  let scopes = [outline]
  for (const text of query.split('>').map((part) => part.trim())) {
    const nodes = under(scopes)
    if (REF.test(text)) {
      const element = elementOf?.(text)
      scopes = [...new Set([...scopes, ...nodes])].filter((node) => node.element === element)
      continue
    }
    const part = parsePart(text, query)
    const strict = matching(nodes, part)
    scopes = strict.length > 0 ? strict : matchingLoosely(scopes, nodes, part)
  }
  return scopes
}

/** The one node that a query means. Of several, the only one on show is taken; otherwise the error lists them. */
export function findOne(outline: OutlineNode, query: string, elementOf?: RefLookup): OutlineNode {
  const all = findAll(outline, query, elementOf)
  const found = all.length > 1 ? all.filter(({ element }) => !isHidden(element)) : all
  if (found.length === 1) return found[0] as OutlineNode
  if (all.length === 0) throw new Error(`Nothing on the page matches ${JSON.stringify(query)}`)
  const listed = all.slice(0, MAX_LISTED).map((node) => {
    const name = shorten(outlineName(node)) || undefined
    return printPart({ role: node.role, classes: [...node.element.classList].slice(0, 3), name })
  })
  throw new Error(
    `${JSON.stringify(query)} matches ${all.length} elements: ${listed.join(', ')}${all.length > MAX_LISTED ? ', …' : ''}. ` +
      'Add a :name or a .class, or put a parent and > before it',
  )
}
