import { LIMITS } from '../../../limits'
import type { CommandsOf, Handlers } from '../../../protocol/commands'
import { matcherFor } from '../../../protocol/query'
import type { ComponentRow } from '../../../protocol/shapes'
import type { ComponentNode } from '../../../vio/components/model'
import type { Listed } from '../../../vio/components/tree'
import type { Core } from '../../core/core'
import { scrollToElement } from '../../page/boxes'
import { elementFinder } from '../../page/overlay'
import type { Page } from '../../page/page'
import type { TimeTravel } from '../travel/time-travel'
import { keyOf, nameOf } from './labels'

const placeOf = ({ id, slot }: ComponentNode): string => slot ?? id

function searchFor(query: string): (node: ComponentNode) => boolean {
  if (query.trim() === '') return () => false
  const matches = matcherFor(query)
  // A whole id is searched only when asked for: a child's id holds the names of all its ancestors.
  return (node) => matches(nameOf(node)) || matches(keyOf(node) ?? '') || node.id === query.trim()
}

function withoutCollapsed(listed: Listed[], collapsed: Set<ComponentNode | undefined>): Listed[] {
  if (collapsed.size === 0) return listed
  let hiddenBelow = Number.POSITIVE_INFINITY
  return listed.filter(({ node, depth }) => {
    if (depth > hiddenBelow) return false
    hiddenBelow = collapsed.has(node) ? depth : Number.POSITIVE_INFINITY
    return true
  })
}

export const componentCommands = (
  { app, tree }: Pick<Core, 'app' | 'tree'>,
  { globals, overlay }: Pick<Page, 'globals' | 'overlay'>,
  travel: Pick<TimeTravel, 'requirePresent'>,
): Handlers<CommandsOf<'components'>> => ({
  'components.list'({ from, count, collapsed, selected: wanted, query }) {
    const all = tree.list()
    const closed = new Set(collapsed.map((id) => tree.followStrictly(id)))
    const visible = withoutCollapsed(all, closed)
    const selected = tree.follow(wanted)
    const isMatch = searchFor(query)
    const matches = query ? all.filter(({ node }) => isMatch(node)) : []
    const index = visible.findIndex(({ node }) => node === selected)
    const start = Math.max(0, Math.min(from, visible.length - count))
    const rowOf = ({ node, depth }: Listed): ComponentRow => ({
      id: node.id,
      place: placeOf(node),
      name: nameOf(node),
      key: keyOf(node),
      depth,
      parent: node.parent?.id,
      open: node.children.length > 0 ? !closed.has(node) : undefined,
      inline: !node.hasState || undefined,
      match: isMatch(node) || undefined,
    })
    return {
      total: visible.length,
      from: start,
      rows: visible.slice(start, start + Math.min(count, LIMITS.rowsPerMessage)).map(rowOf),
      wanted,
      selected: selected ? { id: selected.id, place: placeOf(selected), index: index < 0 ? null : index } : null,
      matches: matches.length,
      position: matches.findIndex(({ node }) => node === selected) + 1,
    }
  },

  'components.find'({ query, from, direction }) {
    const all = tree.list()
    const isMatch = searchFor(query)
    const current = tree.follow(from)
    const start =
      Math.max(
        0,
        all.findIndex(({ node }) => node === current),
      ) + direction
    for (let step = 0; step < all.length; step++) {
      const { node } = all[(start + step * (direction || 1) + all.length) % all.length] as Listed
      if (isMatch(node)) return node.id
    }
    return null
  },

  'components.search'({ query, count }) {
    const isMatch = query.trim() === '' ? () => true : searchFor(query)
    const found = tree
      .list()
      .filter(({ node }) => isMatch(node))
      .slice(0, count)
    return found.map(({ node }) => ({ id: node.id, name: nameOf(node), key: keyOf(node) }))
  },

  'components.detail'({ id }) {
    const node = tree.find(id)
    if (!node) return null
    const ancestors: { id: string; name: string }[] = []
    for (let above = node.parent; above; above = above.parent) ancestors.unshift({ id: above.id, name: nameOf(above) })
    const slot = node.hasState ? app.slotOf(node.id) : null
    return {
      id: node.id,
      place: placeOf(node),
      name: nameOf(node),
      key: keyOf(node),
      slot,
      hasElement: tree.model.elementOf(node) !== null,
      ancestors,
    }
  },

  'components.select'({ id }) {
    const node = tree.find(id)
    if (node) globals.select({ app, tree }, node)
  },

  'components.outline'({ id }) {
    const node = id === null ? undefined : tree.followStrictly(id)
    overlay.outline(node ? elementFinder(tree, node.id) : null, node && nameOf(node))
  },

  'components.scrollTo'({ id }) {
    const element = tree.model.elementOf(tree.get(id))
    if (!element) throw new Error('This component has no element on the page')
    scrollToElement(element)
    overlay.flash([element])
  },

  'components.remove'({ id }) {
    travel.requirePresent()
    app.remove(id)
  },
})
