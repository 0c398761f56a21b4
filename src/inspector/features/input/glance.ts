// What a person would notice about the page, and what has changed between two such looks.
import { collapse, isPassword, leadingWords } from '../../../elements/accessible'
import { locatorFor } from '../../../elements/locator'
import { elementsWithText } from '../../../elements/text'
import type { Sight } from '../../../history/input'
import { hashPath } from '../../../vio/app'
import { isTextField, textIn } from './controls'
import type { Walks } from './walks'

export interface Glance {
  route: string
  /** How often each run of text is on show. */
  texts: Map<string, number>
  /** The page has too many texts to read, so `texts` is empty. */
  tooMany?: boolean
  fields: Map<Element, string>
  /** The marks of the element that is being used, of those around it, and of any with an ARIA state. */
  marks: Map<Element, Map<string, string>>
}

const MOST_TEXTS = 5_000
const MOST_AROUND = 4
const MOST_EACH = 2
const MAX_TEXT = 80
const UNREAD = new Set(['script', 'style', 'noscript', 'select', 'svg'])
const STATES = ['aria-pressed', 'aria-expanded', 'aria-selected', 'aria-checked', 'aria-current']
const MOST_MARKED = 200
const WORDY = /\p{L}/u
const PASSING = /\b(loading|saving|sending|please wait)\b|(…|\.\.\.)$/i

/** A text without its numbers, so that "2 left" and "3 left" are known for the same line. */
export const shapeOf = (text: string): string => text.replace(/\d+/g, '0')

const shows = (element: Element): boolean => element.checkVisibility({ visibilityProperty: true })

/** All that may be on show. */
interface Contents {
  /** Each run of text, and the elements that hold it. */
  holders: Map<string, Element[]>
  fields: Element[]
}

function addRun(run: string, parent: Element | ShadowRoot, { holders }: Contents): void {
  const text = run && collapse(run)
  if (!text || !(parent instanceof Element)) return
  const known = holders.get(text)
  if (known) known.push(parent)
  else holders.set(text, [parent])
}

function contentsOf(parent: Element | ShadowRoot, found: Contents = { holders: new Map(), fields: [] }): Contents {
  let run = ''
  for (let child = parent.firstChild; child && found.holders.size <= MOST_TEXTS; child = child.nextSibling) {
    const { nodeType } = child
    if (nodeType === Node.TEXT_NODE) run += child.nodeValue
    if (nodeType !== Node.ELEMENT_NODE) continue
    addRun(run, parent, found)
    run = ''
    const element = child as Element
    const tag = element.localName
    if (tag === 'input' || tag === 'textarea') found.fields.push(element)
    else if (!UNREAD.has(tag) && !element.hasAttribute('data-vio-redact')) contentsOf(element, found)
  }
  addRun(run, parent, found)
  return found
}

export function glance(root: Element | ShadowRoot, used: Element, walks: Walks): Glance {
  const seen: Glance = { route: hashPath(), texts: new Map(), fields: new Map(), marks: new Map() }
  const { holders, fields } = walks.of(contentsOf, root)
  if (holders.size > MOST_TEXTS) seen.tooMany = true
  else
    holders.forEach((elements, text) => {
      let count = 0
      for (const element of elements) if (shows(element)) count++
      if (count > 0) seen.texts.set(text, count)
    })
  for (const field of fields) if (isTextField(field) && !isPassword(field)) seen.fields.set(field, textIn(field))
  const around: Element[] = []
  for (let at: Element | null = used; at?.isConnected && around.length < MOST_AROUND; at = at.parentElement)
    around.push(at)
  const stateful = [...root.querySelectorAll(STATES.map((name) => `[${name}]`).join())].slice(0, MOST_MARKED)
  for (const element of [...around, ...stateful])
    seen.marks.set(element, new Map(['class', ...STATES].map((name) => [name, element.getAttribute(name) ?? ''])))
  return seen
}

/** A check for a text that holds on the page as it is, with a loose match where that is as good as a whole one. */
function sightOf(root: ParentNode, whole: string, count: number): Sight | undefined {
  const text = leadingWords(whole, MAX_TEXT)
  // "Total: 1" is a part of "Total: 10".
  const ways = /^\d|\d$|^.?.$/u.test(text) ? [true, undefined] : [undefined, true]
  for (const exact of text === whole ? ways : text ? [undefined] : []) {
    const found = elementsWithText(root, text, exact)
    const onShow = found.filter((element) => shows(element) && element.getBoundingClientRect().height > 0).length
    if (found.length === count && onShow === count) return { is: 'text', text, exact, count }
    if (count === 0 && found.length === 1 && onShow === 0) return { is: 'hidden', text, exact }
  }
  return undefined
}

function textChanges(root: ParentNode, before: Glance, after: Glance, restless: ReadonlySet<string>): Sight[] {
  if (before.tooMany || after.tooMany) return []
  const grown = (from: Glance, to: Glance): string[] =>
    [...to.texts]
      .filter(([text, count]) => count > (from.texts.get(text) ?? 0))
      .map(([text]) => text)
      .filter((text) => !restless.has(shapeOf(text)) && !PASSING.test(text))
  const come = grown(before, after)
  const rewritten = new Set(come.map(shapeOf))
  const gone = grown(after, before).filter((text) => !rewritten.has(shapeOf(text)))
  const checks = (texts: string[]): Sight[] =>
    texts
      .slice(0, 2 * MOST_EACH)
      .flatMap((text) => sightOf(root, text, after.texts.get(text) ?? 0) ?? [])
      .slice(0, MOST_EACH)
  // A label that each row repeats, a bare number or a mark such as "×" says less than words that have come or gone.
  const isNews = (text: string): boolean => WORDY.test(text) && before.texts.has(text) !== after.texts.has(text)
  const news = [...checks(come.filter(isNews)), ...checks(gone.filter(isNews))]
  return news.length > 0 ? news : checks([...come, ...gone])
}

function markChanges(before: Glance, after: Glance): Sight[] {
  for (const [element, marks] of after.marks)
    for (const [name, text] of marks) {
      const old = before.marks.get(element)?.get(name) ?? text
      if (old === text || !shows(element)) continue
      if (name !== 'class' && text) return [{ is: 'attribute', name, text, locator: locatorFor(element) }]
      const [had, has] = [old.split(/\s+/), text.split(/\s+/)]
      const changed = [...has, ...had].find((each) => each && has.includes(each) !== had.includes(each))
      if (name === 'class' && changed)
        return [{ is: 'class', text: changed, on: has.includes(changed), locator: locatorFor(element) }]
    }
  return []
}

interface Comparison {
  root: ParentNode
  before: Glance
  after: Glance
  /** The shapes of texts that change by themselves. */
  restless: ReadonlySet<string>
  /** The field that was typed into, whose new text is no news. */
  typedInto?: Element
  queryOf(element: Element): string | undefined
}

/** The few changes that say most. */
export function changesBetween({ root, before, after, restless, typedInto, queryOf }: Comparison): Sight[] {
  const texts = textChanges(root, before, after, restless)
  const fields = [...after.fields]
    .filter(([field, text]) => field !== typedInto && text !== (before.fields.get(field) ?? text))
    .slice(0, MOST_EACH)
    .map(([field, text]): Sight => ({ is: 'value', text, locator: locatorFor(field), query: queryOf(field) }))
  const route: Sight[] = before.route === after.route ? [] : [{ is: 'route', text: after.route }]
  return [...route, ...texts, ...fields, ...(texts.length + route.length === 0 ? markChanges(before, after) : [])]
}
