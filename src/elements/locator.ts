// A Playwright locator for an element, as data. Each candidate is tried against the page by Playwright's own rules.
import { collapse, drawnIn, isHidden, type Labels, labelsAmong, leadingWords, nameOf, roleOf } from './accessible'
import { elementsWithText, fits, textOf } from './text'

export interface LocatorStep {
  by: 'role' | 'text' | 'testId' | 'css'
  value: string
  /** The accessible name, with `by: 'role'`. */
  name?: string
  /** The name, the text or `hasText` must match whole, and in its case. */
  exact?: boolean
  hasText?: string
  nth?: number
}

const MAX_TEXT = 80
const MAX_CLASSES = 4
const MAX_SCOPES = 8
const MAX_CAPTIONS = 3
// Playwright gives these by context, or not at all.
const UNSURE_ROLE = /^(banner|contentinfo|form|region|legend|cell|columnheader|presentation|none|generic|document)$/
const WORD = /[\p{L}\p{N}]+/gu
const GENERATED = /\d{3}|[^\w-]|^\d/

function sureRole(element: Element): string | undefined {
  const role = element.localName === 'summary' ? undefined : roleOf(element)
  return role && !UNSURE_ROLE.test(role) ? role : undefined
}

/** Playwright looks into open shadow roots. */
function elementsIn(scope: ParentNode, found: Element[] = []): Element[] {
  const all = scope.querySelectorAll('*')
  const roots: ShadowRoot[] = []
  for (let at = 0, { length } = all; at < length; at++) {
    const element = all[at] as Element
    found.push(element)
    if (element.shadowRoot) roots.push(element.shadowRoot)
  }
  for (const root of roots) elementsIn(root, found)
  return found
}

/** Computing a name is slow, so it is skipped for an element whose markup, labels and style lack a part of the name. */
function mayBeNamed(element: Element, name: string, labels: Labels): boolean {
  if (element.hasAttribute('aria-labelledby')) return true
  const lower = name.toLowerCase()
  const parts = lower.match(WORD) ?? lower.match(/\S/gu) ?? []
  const sources = [element, ...(labels.get(element) ?? [])]
  const markup = sources.map((source) => `${source.textContent} ${source.outerHTML}`.toLowerCase()).join(' ')
  const missing = parts.filter((part) => !markup.includes(part))
  if (missing.length === 0) return true
  const drawn = sources.map(drawnIn).join(' ').toLowerCase()
  return missing.every((part) => drawn.includes(part))
}

function matches(element: Element, { by, value, name, exact, hasText }: LocatorStep, labels: Labels): boolean {
  if (by === 'text') return fits(textOf(element), value, exact) && elementsWithText(element, value, exact).length === 0
  if (by === 'testId' && element.getAttribute('data-testid') !== value) return false
  if (by === 'css' && !element.matches(value)) return false
  if (by === 'role' && sureRole(element) !== value) return false
  if (hasText !== undefined) {
    if (!fits(textOf(element), hasText)) return false
    if (exact && elementsWithText(element, hasText, true).length === 0) return false
  }
  if (name !== undefined && !(mayBeNamed(element, name, labels) && fits(nameOf(element), name, exact))) return false
  return by !== 'role' || !isHidden(element)
}

function byMarkup(element: Element): LocatorStep[] {
  const testId = element.getAttribute('data-testid')
  const field = element.getAttribute('name')
  const selectors = [
    ...[element.id].filter((id) => id && !GENERATED.test(id)).map((id) => `#${id}`),
    ...(field && !GENERATED.test(field) ? [`${element.localName}[name="${field}"]`] : []),
    ...[...element.classList]
      .filter((name) => !GENERATED.test(name))
      .slice(0, MAX_CLASSES)
      .map((name) => `.${name}`),
  ]
  const steps = selectors.map((value): LocatorStep => ({ by: 'css', value }))
  return testId && !GENERATED.test(testId) ? [{ by: 'testId', value: testId }, ...steps] : steps
}

const looseThenExact = (step: LocatorStep): LocatorStep[] => [step, { ...step, exact: true }]

function byRoleAndName(element: Element): LocatorStep[] {
  const role = sureRole(element)
  const name = role && nameOf(element)
  return role && name && name.length <= MAX_TEXT ? looseThenExact({ by: 'role', value: role, name }) : []
}

function byRole(element: Element): LocatorStep[] {
  const role = sureRole(element)
  return role ? [{ by: 'role', value: role }] : []
}

/** The texts that tell a row from its neighbours. Those with digits come last: they are often times or ids. */
function captionsOf(element: Element): string[] {
  const texts: string[] = []
  const walker = element.ownerDocument.createTreeWalker(element, NodeFilter.SHOW_TEXT)
  while (texts.length < 20 && walker.nextNode()) {
    const text = leadingWords(collapse(walker.currentNode.nodeValue ?? ''), MAX_TEXT)
    if (text.match(WORD) && !walker.currentNode.parentElement?.closest('textarea, select')) texts.push(text)
  }
  const rank = (text: string): number => Number(/\d/.test(text))
  return texts.sort((a, b) => rank(a) - rank(b)).slice(0, MAX_CAPTIONS)
}

function withCaptions(element: Element, bases: LocatorStep[]): LocatorStep[] {
  const captions = captionsOf(element)
  return bases.slice(0, 2).flatMap((base) => captions.flatMap((hasText) => looseThenExact({ ...base, hasText })))
}

const isRow = (element: Element): boolean => /^(listitem|row)$/.test(roleOf(element) ?? '')

function asScope(element: Element): LocatorStep[] {
  const bases = [...byRole(element), ...byMarkup(element)]
  if (isRow(element)) return withCaptions(element, bases)
  return [
    ...(element.hasAttribute('aria-label') ? byRoleAndName(element) : []),
    ...bases,
    ...withCaptions(element, bases),
  ]
}

function asTarget(element: Element): LocatorStep[] {
  const named = byRoleAndName(element)
  const text = element.matches('textarea, select, [contenteditable]') ? '' : textOf(element)
  const byText =
    named.length === 0 && text && text.length <= MAX_TEXT ? looseThenExact({ by: 'text', value: text }) : []
  const bases = [...byRole(element), ...byMarkup(element)]
  const asRow = element.childElementCount > 0 && named.length === 0 ? withCaptions(element, bases) : []
  return asRow.length > 0 ? [...asRow, ...byText, ...bases] : [...named, ...byText, ...bases]
}

const parentOf = (element: Element): Element | undefined =>
  element.parentElement ?? (element.getRootNode() as Partial<ShadowRoot>).host

/** The elements around one, nearest first, except that its list item or table row comes before all. */
function holdersOf(element: Element): Set<Element> {
  const holders: Element[] = []
  for (
    let at = parentOf(element);
    at && at !== element.ownerDocument.body && holders.length < MAX_SCOPES;
    at = parentOf(at)
  )
    holders.push(at)
  return new Set([...holders.filter(isRow).slice(0, 1), ...holders])
}

/** A locator that matches this element and no other, on the page as it is now. */
export function locatorFor(element: Element): LocatorStep[] {
  const page = elementsIn(element.ownerDocument)
  const labels = labelsAmong(page)
  const picksOnly = (step: LocatorStep, one: Element, among: Element[]): boolean =>
    matches(one, step, labels) && !among.some((other) => other !== one && matches(other, step, labels))
  const own = asTarget(element)
  const alone = own.find((step) => picksOnly(step, element, page))
  // Being the only button is luck, and says little. The row that a nameless control is in says more.
  const isTelling = alone && (alone.by !== 'role' || alone.name !== undefined || alone.value !== 'button')
  if (isTelling) return [alone]

  for (const holder of holdersOf(element)) {
    const inside = elementsIn(holder)
    const inner = own.find((step) => picksOnly(step, element, inside))
    const outer = inner && asScope(holder).find((step) => picksOnly(step, holder, page))
    if (inner && outer) return [outer, inner]
  }
  if (alone) return [alone]

  const tag: LocatorStep = { by: 'css', value: element.localName }
  const step =
    [...byRoleAndName(element), ...byMarkup(element), ...own].find((each) => matches(element, each, labels)) ?? tag
  const all = page.filter((other) => matches(other, step, labels))
  return [all.length > 1 ? { ...step, nth: all.indexOf(element) } : step]
}
