// Elements as a person, or a screen reader, knows them: by role and name.
import { computeAccessibleName, getRole, isInaccessible } from 'dom-accessibility-api'

const SECRET_AUTOCOMPLETE = /\b(current-password|new-password|one-time-code|cc-number|cc-csc)\b/
const SECRET_NAME = /passw|passphrase|pwd/i
const FIELDS = 'textarea, select, [contenteditable]'
const MAX_LABEL = 60

// A "show password" button turns the field into plain text, which makes it no less secret.
const seenAsSecret = new WeakSet<Element>()

export const collapse = (text: string): string => text.replace(/\s+/g, ' ').trim()

export const shorten = (text: string, max = MAX_LABEL): string =>
  text.length > max ? `${text.slice(0, max - 1)}…` : text

/** The whole words that fit. Half of a secret would no longer be recognised, and so not masked. */
export const leadingWords = (text: string, max: number): string =>
  text.length > max ? text.slice(0, Math.max(0, text.lastIndexOf(' ', max))) : text

/** The `type` of an `<input>`, or undefined for any other element. */
export const inputType = (element: Element): string | undefined =>
  element.localName === 'input' ? (element as HTMLInputElement).type : undefined

/** The ARIA role. Inputs that the standard gives none, such as passwords and dates, get the one that browsers report. */
export function roleOf(element: Element): string | undefined {
  const type = inputType(element)
  const role = getRole(element) ?? undefined
  if (role || type === undefined || type === 'hidden') return role
  return type === 'file' ? 'button' : 'textbox'
}

export type Labels = ReadonlyMap<Element, Element[]>

/** The labels among `elements`, by their control. A control's own `labels` searches the whole page, for each control. */
export function labelsAmong(elements: Iterable<Element>): Labels {
  const labels = new Map<Element, Element[]>()
  for (const element of elements) {
    const control = element.localName === 'label' && (element as HTMLLabelElement).control
    if (control) labels.set(control, [...(labels.get(control) ?? []), element])
  }
  return labels
}

export function nameOf(element: Element): string {
  const name = computeAccessibleName(element, { computedStyleSupportsPseudoElements: true })
  return collapse(name || (element.getAttribute('placeholder') ?? ''))
}

/** What style sheets draw before and after an element and those inside it. That is part of its name. */
export function drawnIn(element: Element): string {
  let drawn = getComputedStyle(element, '::before').content + getComputedStyle(element, '::after').content
  for (let child = element.firstElementChild; child; child = child.nextElementSibling) drawn += drawnIn(child)
  return drawn
}

/** Hidden by its own or an ancestor's markup or style. */
export const isHidden = (element: Element): boolean => isInaccessible(element)

/** A field whose value must never be kept or shown. */
export function isPassword(element: Element): boolean {
  const type = inputType(element)
  const secret =
    type === 'password' ||
    element.hasAttribute('data-vio-redact') ||
    SECRET_AUTOCOMPLETE.test(element.getAttribute('autocomplete') ?? '') ||
    (type === 'text' && SECRET_NAME.test(`${element.id} ${element.getAttribute('name')}`))
  if (secret) seenAsSecret.add(element)
  return seenAsSecret.has(element)
}

/** `button "Add"`. An element without a name is told by its class: `button.toggle`. */
export function labelOf(element: Element): string {
  const role = roleOf(element)
  const hasFields = element.matches(FIELDS) || element.querySelector(FIELDS) !== null || isPassword(element)
  const name = nameOf(element) || (hasFields ? '' : collapse(element.textContent ?? ''))
  const kind = role ?? element.localName
  if (name) return `${kind} "${leadingWords(name, MAX_LABEL)}${name.length > MAX_LABEL ? '…' : ''}"`
  return element.classList[0] ? `${kind}.${element.classList[0]}` : kind
}
