// What kind of control an event is on, and how to find that control again.
import { inputType, isPassword, labelOf, nameOf } from '../../../elements/accessible'
import { hoverHolderOf } from '../../../elements/hover'
import { locatorFor } from '../../../elements/locator'
import { outlineOf } from '../../../elements/outline'
import { queryFor } from '../../../elements/query-for'
import type { Input } from '../../../history/input'
import type { Core } from '../../core/core'
import type { Walks } from './walks'

const ROLES = 'button link tab menuitem menuitemcheckbox menuitemradio option checkbox radio switch treeitem'.split(' ')
const CONTROL = `button, a[href], input, select, textarea, summary, label, ${ROLES.map((role) => `[role=${role}]`)}`
const NOT_TYPED_INTO = /^(button|submit|reset|image|checkbox|radio|file)$/
const NAMED_KEY = /^[A-Z][A-Za-z\d]+$/
const EDITING_KEY = /^(Backspace|Delete|Process|Dead|Unidentified)$/

export const isToggle = (element: Element): element is HTMLInputElement =>
  /^(checkbox|radio)$/.test(inputType(element) ?? '')

export function isTextField(element: Element): boolean {
  const type = inputType(element)
  if (type !== undefined) return !NOT_TYPED_INTO.test(type)
  return element.localName === 'textarea' || (element as HTMLElement).isContentEditable === true
}

export const textIn = (field: Element): string => (field as HTMLInputElement).value ?? field.textContent

/** A click that only places the caret, or opens the browser's own list, is not worth repeating. */
export const onlyTakesFocus = (element: Element): boolean =>
  isTextField(element) || element.matches('select, option, input[type=file]')

/** The control that a click on `target` works: the button around an icon, or the checkbox of a label. */
export function controlAt(target: Element): Element {
  const control = target.closest(CONTROL) ?? target.closest('svg') ?? target
  return (control.localName === 'label' && (control as HTMLLabelElement).control) || control
}

/** Whether a key changes a field's text, as opposed to Enter, an arrow or a shortcut. */
export function editsText(event: KeyboardEvent, field: Element): boolean {
  if (!isTextField(field)) return false
  if (event.isComposing || EDITING_KEY.test(event.key)) return true
  const isShortcut = (event.ctrlKey && !event.altKey) || event.metaKey
  return !isShortcut && !NAMED_KEY.test(event.key)
}

export function modifiersOf({ ctrlKey, metaKey, altKey, shiftKey }: MouseEvent | KeyboardEvent): string[] {
  return [(ctrlKey || metaKey) && 'ControlOrMeta', altKey && 'Alt', shiftKey && 'Shift'].filter(
    (name) => name !== false,
  )
}

/** A key as Playwright writes it. A character of a password is left out. */
export function keyOf(event: KeyboardEvent, element: Element): Pick<Input, 'value' | 'withheld'> {
  const isNamed = NAMED_KEY.test(event.key)
  if (!isNamed && isPassword(element)) return { withheld: true }
  // Shift is already in the character.
  const held = modifiersOf(event).filter((name) => isNamed || name !== 'Shift')
  return { value: [...held, event.key === ' ' ? 'Space' : event.key].join('+') }
}

export interface Target {
  label: string
  component?: { id: string; name: string }
  form: Element | null
  place: Pick<Input, 'locator' | 'query' | 'name' | 'hover'>
}

const THE_PAGE: Target = { label: 'the page', form: null, place: { locator: [] } }

/** A styled checkbox is often hidden, and its label is what a person clicks. */
function whatShows(element: Element): Element {
  const label = isToggle(element) ? element.labels?.[0] : undefined
  return label && element.getBoundingClientRect().width <= 1 ? label : element
}

export function queryOf({ app }: Pick<Core, 'app'>, walks: Walks, element: Element): string | undefined {
  const container = app.container()
  return container instanceof Element ? queryFor(walks.of(outlineOf, container), element) : undefined
}

/** It must be called before the app reacts, which may change the element or remove it. */
export function targetOf(core: Pick<Core, 'app' | 'tree'>, walks: Walks, element: Element, byPointer = false): Target {
  if (element === document.body || element === document.documentElement) return THE_PAGE
  // A handler is all that makes a plain element a control, and any script can have set one.
  if (byPointer) walks.redo(outlineOf)
  const owner = core.tree.ownerOf(element)
  const holder = byPointer ? hoverHolderOf(element) : undefined
  return {
    label: labelOf(element),
    component: owner && { id: owner.id, name: owner.name },
    form: element.closest('form'),
    place: {
      locator: locatorFor(whatShows(element)),
      query: queryOf(core, walks, element),
      name: isTextField(element) ? nameOf(element) || element.getAttribute('name') || undefined : undefined,
      hover: holder && locatorFor(holder),
    },
  }
}
