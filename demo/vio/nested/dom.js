// A record remembers what was put on the page: { kind, key, dom }, where `kind` is a tag or one of the two symbols.
// An element adds `props` and `children`. A component is { kind: def, key, view }, and its own record is `view.output`.
import { drawsNothing } from '../shared/definitions.js'
import { patchProps } from './props.js'

const SVG = 'http://www.w3.org/2000/svg'
const TEXT = Symbol('text')
const NOTHING = Symbol('nothing')
const functionDefs = new WeakMap()

export function defOf(tag) {
  if (typeof tag !== 'function') return tag
  if (!functionDefs.has(tag)) functionDefs.set(tag, { name: tag.name || 'Anonymous', state: {}, render: tag })
  return functionDefs.get(tag)
}

export const domOf = (record) => (record.view ? domOf(record.view.output) : record.dom)

/** The components that a record holds directly, in the order of the page. */
export const viewsIn = (record) => (record.view ? [record.view] : (record.children ?? []).flatMap(viewsIn))

const keyOf = (desc) => desc?.key ?? desc?.props?.key ?? undefined

function kindOf(desc) {
  if (desc == null) return NOTHING
  return typeof desc === 'string' ? TEXT : defOf(desc.tag)
}

const fits = (record, desc) => record && record.kind === kindOf(desc) && (record.view?.live ?? true)

/**
 * Brings `old` up to date with `desc`, or makes a record if there is none. `owner` is the component being rendered:
 * { refs, name, blocked(payload), add(def, props, key, svg), update(view, props), discard(view) }.
 */
export function patch(old, desc, owner, svg) {
  if (fits(old, desc)) return update(old, desc, owner)
  const record = create(kindOf(desc), desc, owner, svg)
  if (old) {
    // The replacement exists by now, which is why ids depend on history.
    const gone = domOf(old)
    discard(old, owner)
    gone.replaceWith(domOf(record))
  }
  return record
}

function create(kind, desc, owner, svg) {
  const key = keyOf(desc)
  if (kind === TEXT) return { kind, dom: document.createTextNode(desc) }
  if (kind === 'script') owner.blocked({ reason: 'blocked-tag', tag: kind, component: owner.name })
  if (kind === NOTHING || kind === 'script') return { kind: NOTHING, dom: document.createComment('') }
  if (typeof kind !== 'string') return { kind, key, view: owner.add(kind, desc.props ?? {}, key, svg) }
  const inSvg = svg || kind === 'svg'
  const dom = inSvg ? document.createElementNS(SVG, kind) : document.createElement(kind)
  return update({ kind, key, dom, props: {}, children: [], svg: inSvg && kind !== 'foreignObject' }, desc, owner)
}

function update(record, desc, owner) {
  const { kind, dom, view } = record
  const props = desc?.props ?? {}
  if (view) owner.update(view, props)
  else if (kind === TEXT && dom.data !== desc) dom.data = desc
  else if (typeof kind === 'string') {
    record.children = patchChildren(record, desc.children, owner)
    // After the children, so that a select has its options before it gets a value.
    patchProps(dom, record.props, props, owner.blocked)
    record.props = props
    if (props.ref) owner.refs.set(props.ref, dom)
  }
  return record
}

function discard(record, owner) {
  for (const view of viewsIn(record)) owner.discard(view)
}

function patchChildren({ dom, children: old, svg }, descs, owner) {
  // Of two records with one key, the second counts as having none.
  const keyed = new Map(old.toReversed().map((record) => [record.key, record]))
  const unkeyed = old.filter((record) => record.key === undefined || keyed.get(record.key) !== record).values()
  const left = new Set(old)
  const records = [descs]
    .flat(Infinity)
    .filter((desc) => !drawsNothing(desc))
    .map((desc) => (typeof desc === 'object' ? desc : String(desc)))
    .map((desc) => {
      const key = keyOf(desc)
      const match = key === undefined ? unkeyed.next().value : fits(keyed.get(key), desc) && keyed.get(key)
      return patch(left.delete(match) ? match : null, desc, owner, svg)
    })
  for (const record of left) {
    const gone = domOf(record)
    discard(record, owner)
    gone.remove()
  }
  arrange(dom, records.map(domOf))
  return records
}

/** Puts `doms` in order in one pass, leaving alone those in place already, and nodes that are not Vio's. */
function arrange(parent, doms) {
  const ours = new Set(doms)
  let cursor = parent.firstChild
  for (const dom of doms) {
    while (cursor && !ours.has(cursor)) cursor = cursor.nextSibling
    if (dom === cursor) cursor = cursor.nextSibling
    else parent.insertBefore(dom, cursor)
  }
}
