import { nodesUnder, type OutlineNode } from '../../../elements/outline'
import { findAll, findOne } from '../../../elements/query'
import type { Look } from '../../../protocol/driving'
import { messageOf } from '../../../values/reading/kind'
import { describeNode } from './lines'
import type { Refs } from './refs'

const DEFAULT_DEPTH = 12
const PAGE_SIZE = 50
/** So few plain children go on their parent's line. */
const MOST_INLINE = 4
const MOST_VIEWS = 10
const MOST_LISTED = 5

interface Placed {
  line: string
  parent: string
  /** The sibling before it, or nothing for the first. */
  after: string
}

interface Sight {
  header: string
  nodes: Map<string, Placed>
}

function pageOf(nodes: OutlineNode[], page: number): { shown: OutlineNode[]; left: number } {
  const from = nodes.length > PAGE_SIZE ? page * PAGE_SIZE : 0
  return { shown: nodes.slice(from, from + PAGE_SIZE), left: nodes.length - from - PAGE_SIZE }
}

/** A new neighbour does not count as a move if it has just come, or the old one has just gone. */
function hasMoved(was: Placed, now: Placed, before: Sight, after: Sight): boolean {
  const stayed = (ref: string): boolean => ref === '' || (before.nodes.has(ref) && after.nodes.has(ref))
  return was.parent !== now.parent || (was.after !== now.after && stayed(was.after) && stayed(now.after))
}

function differences(before: Sight, after: Sight, owner: (ref: string) => string): string[] {
  const lines = before.header === after.header ? [] : [`~ ${after.header}`]
  for (const [ref, now] of after.nodes) {
    const was = before.nodes.get(ref)
    const place = now.after && `after ${now.after}`
    if (!was) lines.push(`+ ${now.line} in ${now.parent} ${place}`.trimEnd() + owner(ref))
    else if (was.line !== now.line) lines.push(`~ ${now.line}${owner(ref)}`)
    else if (hasMoved(was, now, before, after)) lines.push(`~ ${ref} moved ${place || 'first'} in ${now.parent}`)
  }
  for (const [ref, { line }] of before.nodes) if (!after.nodes.has(ref)) lines.push(`- ${line.split(' ', 2).join(' ')}`)
  return lines.length > 0 ? lines : ['no changes']
}

/** The page as an agent sees it, and what it saw last. */
export class Screen {
  private readonly lastSeen = new Map<string, Sight>()

  constructor(
    private readonly refs: Refs,
    private readonly header: () => string,
    private readonly componentOf: (element: Element) => string | undefined,
  ) {}

  find(query: string, outline = this.refs.outline()): OutlineNode {
    const { refs } = this
    const all = findAll(outline, query, refs.element)
    try {
      return findOne(outline, query, refs.element)
    } catch (error) {
      if (all.length === 0) throw new Error(`${messageOf(error)}. vio_see shows what is there.`)
      const listed = all.slice(0, MOST_LISTED).map(({ element }) => refs.of(element))
      refs.markTold()
      throw new Error(`${messageOf(error)}, or use their refs: ${listed.join(', ')}.`)
    }
  }

  see(look: Look): string[] {
    const outline = this.refs.outline()
    const top = look.ref ? this.find(look.ref, outline) : outline
    const view = viewOf(look)
    const [before, now] = [this.lastSeen.get(view), this.survey(top, look)]
    this.lastSeen.delete(view)
    this.lastSeen.set(view, now)
    for (const old of [...this.lastSeen.keys()].slice(0, -MOST_VIEWS)) this.lastSeen.delete(old)
    this.refs.markTold()
    if (!look.diff || !before) return [now.header, ...this.print(top, look, 0)]
    return differences(before, now, (ref) => this.owner(this.refs.element(ref), look))
  }

  /** Makes sure that the next diff of the whole page has something to start from. */
  prepareDiff(): void {
    if (!this.lastSeen.has(viewOf({}))) this.lastSeen.set(viewOf({}), this.survey(this.refs.outline(), {}))
  }

  private owner(element: Element | undefined, { components }: Look): string {
    const id = components && element && this.componentOf(element)
    return id ? ` @${id}` : ''
  }

  private line(node: OutlineNode, parent: OutlineNode | undefined, look: Look): string {
    return `${this.refs.of(node.element)} ${describeNode(node, parent)}${this.owner(node.element, look)}`
  }

  /** What a diff compares. Unless a depth or a page is asked for, that is everything, so no change goes untold. */
  private survey(top: OutlineNode, look: Look): Sight {
    const nodes = new Map<string, Placed>()
    const visit = (node: OutlineNode, parent: OutlineNode | undefined, after: string, level: number): string => {
      const ref = this.refs.of(node.element)
      nodes.set(ref, {
        line: this.line(node, parent, {}),
        parent: parent ? this.refs.of(parent.element) : 'root',
        after,
      })
      const children = look.page === undefined ? node.children : pageOf(node.children, look.page).shown
      if (level !== look.depth) children.reduce((previous, child) => visit(child, node, previous, level + 1), '')
      return ref
    }
    visit(top, undefined, '', 0)
    return { header: this.header(), nodes }
  }

  private print(node: OutlineNode, look: Look, level: number, parent?: OutlineNode): string[] {
    const { depth = DEFAULT_DEPTH, page = 0 } = look
    const { children } = node
    const indent = ' '.repeat(level)
    const line = indent + this.line(node, parent, look)
    if (children.length === 0) return [line]
    if (level >= depth) return [`${line} (+${nodesUnder(node).length})`]
    const isSmall = children.length <= MOST_INLINE && children.every((child) => child.children.length === 0)
    if (isSmall && level > 0 && !look.components)
      return [`${line}: ${children.map((child) => this.line(child, node, look)).join(', ')}`]
    const { shown, left } = pageOf(children, page)
    const more = left > 0 ? [`${indent} … ${left} more (page=${page + 1})`] : []
    return [line, ...shown.flatMap((child) => this.print(child, look, level + 1, node)), ...more]
  }
}

const viewOf = ({ ref = '', depth, page }: Look): string => `${depth} ${page} ${ref}`
