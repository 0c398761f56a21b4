// Entries as text: the outline, and what changed between two of them.
import { handledTypes } from '../props.js'
import { flatten, isLeaf } from './scan.js'

const PAGE = 50
const MOST_INLINE = 4
const LONGEST_NAME = 60
const MOST_CLASSES = 3

export const cut = (text, most) => (text.length > most ? `${text.slice(0, most - 1)}…` : text)

export function lineOf({ ref, role, name, element }) {
  const classes = role === 'app' ? [] : [...element.classList].slice(0, MOST_CLASSES)
  const flags = [
    ...['disabled', 'checked'].filter((flag) => element[flag]),
    ...['expanded', 'pressed', 'selected'].filter((flag) => element.getAttribute(`aria-${flag}`) === 'true'),
  ]
  const value = element.type === 'password' && element.value ? '***' : element.value
  return [
    ref,
    role,
    classes.map((name) => `.${name}`).join(''),
    name && JSON.stringify(cut(name, LONGEST_NAME)),
    (role === 'textbox' || role === 'select') && `val=${JSON.stringify(value)}`,
    role === 'link' && `->${element.getAttribute('href')}`,
    flags.length > 0 && `[${flags}]`,
    (role === 'div' || role === 'span') && `on:${handledTypes(element)}`,
  ]
    .filter(Boolean)
    .join(' ')
}

export function outlineOf(entry, { depth = Infinity, page = 0 }, level = 0) {
  const { children } = entry
  const head = ' '.repeat(level) + lineOf(entry)
  if (isLeaf(entry)) return [head]
  if (level >= depth) return [`${head} (+${flatten(entry).length - 1})`]
  if (level > 0 && children.length <= MOST_INLINE && children.every(isLeaf)) {
    return [`${head}: ${children.map(lineOf).join(', ')}`]
  }
  const first = children.length > PAGE ? page * PAGE : 0
  const more = children.length - first - PAGE
  return [
    head,
    ...children.slice(first, first + PAGE).flatMap((child) => outlineOf(child, { depth, page }, level + 1)),
    ...(more > 0 ? [`${' '.repeat(level + 1)}… ${more} more (page=${page + 1})`] : []),
  ]
}

/** What each ref shows and where it stands, kept as text since elements change. */
export function snapshotOf(entry, parent, siblings = [], snapshot = new Map()) {
  const { ref, role, children } = entry
  snapshot.set(ref, { role, line: lineOf(entry), parent, siblings })
  const refs = children.map((child) => child.ref)
  for (const child of children) snapshotOf(child, ref, refs, snapshot)
  return snapshot
}

/** The nearest elder sibling of `ref` that `other` has too. */
const elderOf = (ref, { siblings }, other) => siblings.slice(0, siblings.indexOf(ref)).findLast((at) => other.has(at))

export function changesBetween(before, now) {
  const lines = []
  for (const [ref, place] of now) {
    const { line, parent } = place
    const was = before.get(ref)
    if (!was) {
      const elder = elderOf(ref, place, now)
      lines.push(`+ ${line} in ${parent}${elder ? ` after ${elder}` : ''}`)
      continue
    }
    if (was.line !== line) lines.push(`~ ${line}`)
    const elder = elderOf(ref, place, before)
    if (elder !== elderOf(ref, was, now))
      lines.push(`~ ${ref} moved ${elder ? `after ${elder}` : 'first'} in ${parent}`)
  }
  for (const [ref, { role }] of before) if (!now.has(ref)) lines.push(`- ${ref} ${role}`)
  return lines
}
