// What a person's hand does to an element, as the events that a browser would send for it.
import { inputType, isPassword, labelOf } from '../../../elements/accessible'
import type { Verb } from '../../../protocol/driving'

const BUBBLING = { bubbles: true, cancelable: true, composed: true }
const NOT_TYPED_IN = /^(checkbox|radio|button|submit|reset|image|file|hidden)$/
const FOCUSABLE = 'a[href], button, input, select, textarea, summary, [tabindex], [contenteditable]'
const BUTTONS = 'button, summary, input[type=button], input[type=submit], input[type=reset]'
const KEY_CODES = new Map(
  Object.entries({
    Backspace: 8,
    Tab: 9,
    Enter: 13,
    Escape: 27,
    ArrowLeft: 37,
    ArrowUp: 38,
    ArrowRight: 39,
    ArrowDown: 40,
    Delete: 46,
  }),
)

type Gesture = (element: HTMLElement, value: string | undefined) => void

function mouse(element: Element, type: string, init: MouseEventInit = BUBBLING): boolean {
  const { left, top, width, height } = element.getBoundingClientRect()
  const Kind = type.startsWith('pointer') ? PointerEvent : MouseEvent
  return element.dispatchEvent(new Kind(type, { clientX: left + width / 2, clientY: top + height / 2, ...init }))
}

/** A window in the background moves its focus without a word, and an agent's window usually is there. */
function moveFocus(to: HTMLElement | null): void {
  const from = document.activeElement as HTMLElement | null
  if (from === to) return
  let announced = false
  const listening = new AbortController()
  for (const type of ['focus', 'blur'])
    document.addEventListener(type, () => (announced = true), { capture: true, signal: listening.signal })
  if (to) to.focus({ preventScroll: true })
  else from?.blur()
  listening.abort()
  if (announced || document.activeElement === from) return
  const announce = (element: Element | null, type: string, bubbling: string): void => {
    if (element === document.body) return
    element?.dispatchEvent(new FocusEvent(type))
    element?.dispatchEvent(new FocusEvent(bubbling, { bubbles: true }))
  }
  announce(from, 'blur', 'focusout')
  announce(to, 'focus', 'focusin')
}

function click(element: HTMLElement): void {
  mouse(element, 'pointerdown')
  if (mouse(element, 'mousedown')) moveFocus(element.closest(FOCUSABLE))
  mouse(element, 'pointerup')
  mouse(element, 'mouseup')
  mouse(element, 'click', { ...BUBBLING, detail: 1 })
}

function announceValue(element: Element): void {
  for (const type of ['input', 'change']) element.dispatchEvent(new Event(type, { bubbles: true, composed: true }))
}

const select: Gesture = (element, value = '') => {
  if (element.localName !== 'select') throw new Error(`${labelOf(element)} is not a select`)
  const options = [...(element as HTMLSelectElement).options]
  const option = options.find((each) => each.value === value) ?? options.find((each) => each.text === value)
  if (!option) {
    const choices = options.slice(0, 50).map((each) => JSON.stringify(each.value))
    throw new Error(`${labelOf(element)} has no option ${JSON.stringify(value)}. It has ${choices.join(', ')}`)
  }
  if (option.disabled) throw new Error(`The option ${JSON.stringify(value)} is disabled`)
  moveFocus(element)
  ;(element as HTMLSelectElement).selectedIndex = options.indexOf(option)
  announceValue(element)
}

const fill: Gesture = (element, value = '') => {
  if (element.localName === 'select') return select(element, value)
  const type = inputType(element)
  const isField = element.localName === 'textarea' || (type !== undefined && !NOT_TYPED_IN.test(type))
  if (!isField && !element.isContentEditable) throw new Error(`${labelOf(element)} is not a text field`)
  const field = element as HTMLInputElement
  if (field.readOnly) throw new Error(`${labelOf(element)} is read-only`)
  moveFocus(element)
  const property = isField ? 'value' : 'textContent'
  const before = field[property]
  field[property] = value
  if (value.trim() && !field[property]) {
    field[property] = before
    throw new Error(`A field of type ${type} cannot hold ${isPassword(element) ? 'that' : JSON.stringify(value)}`)
  }
  announceValue(element)
}

/** Undefined for an element that cannot be checked. */
export function isChecked(element: Element): boolean | undefined {
  if (/^(checkbox|radio)$/.test(inputType(element) ?? '')) return (element as HTMLInputElement).checked
  return element.hasAttribute('aria-checked') ? element.getAttribute('aria-checked') === 'true' : undefined
}

function setChecked(element: HTMLElement, wanted: boolean): void {
  const checked = isChecked(element)
  if (checked === undefined) throw new Error(`${labelOf(element)} is not a checkbox or a radio button`)
  if (checked === wanted) return
  if (checked && inputType(element) === 'radio') throw new Error('A radio button is unchecked by checking another')
  click(element)
}

function submit(element: HTMLElement): void {
  const form = (element as HTMLInputElement).form ?? element.closest('form')
  if (!form) throw new Error(`${labelOf(element)} is not in a form`)
  form.requestSubmit()
}

/** What the browser does for a key that the app has not prevented. It types no text: that is `fill`. */
function followKey(element: HTMLElement, key: string): void {
  const { form } = element as HTMLInputElement
  const presses = key === 'Enter' ? `${BUTTONS}, a[href]` : `${BUTTONS}, input[type=checkbox], input[type=radio]`
  if (key !== 'Enter' && key !== ' ') return
  if (element.matches(presses)) element.click()
  else if (key === 'Enter' && element.localName === 'input' && form) {
    const button = ([...form.elements] as HTMLButtonElement[]).find(({ type }) => type === 'submit')
    if (button) button.click()
    else form.requestSubmit()
  }
}

const press: Gesture = (element, chord = 'Enter') => {
  const [, held = '', name = chord] = /^((?:(?:Control|Ctrl|Shift|Alt|Meta)\+)*)(.+)$/s.exec(chord) ?? []
  const key = name === 'Space' ? ' ' : name
  const keyCode = KEY_CODES.get(key) ?? (key.length === 1 ? key.toUpperCase().charCodeAt(0) : 0)
  const modifiers = {
    ctrlKey: /Control|Ctrl/.test(held),
    shiftKey: /Shift/.test(held),
    altKey: /Alt/.test(held),
    metaKey: /Meta/.test(held),
  }
  const code = /^[a-z]$/i.test(key) ? `Key${key.toUpperCase()}` : key.replace(/^\d$/, 'Digit$&').replace(' ', 'Space')
  const send = (type: string): boolean =>
    element.dispatchEvent(new KeyboardEvent(type, { ...BUBBLING, ...modifiers, key, code, keyCode, which: keyCode }))
  moveFocus(element)
  const isCharacter = key === 'Enter' || (key.length === 1 && !modifiers.ctrlKey && !modifiers.metaKey)
  if (send('keydown') && (!isCharacter || send('keypress'))) followKey(element, key)
  send('keyup')
}

function hover(element: HTMLElement): void {
  for (const device of ['pointer', 'mouse']) {
    mouse(element, `${device}over`)
    mouse(element, `${device}enter`, {})
    mouse(element, `${device}move`)
  }
}

const GESTURES: Record<Verb, Gesture> = {
  click,
  fill,
  select,
  press,
  hover,
  submit,
  check: (element) => setChecked(element, true),
  uncheck: (element) => setChecked(element, false),
  focus: moveFocus,
  blur: (element) => document.activeElement === element && moveFocus(null),
}

/** Returns what the browser would have shown beside each field that kept a form from being sent. */
export function perform(element: Element, verb: Verb, value: string | undefined): string[] {
  const isDisabled = (element as HTMLButtonElement).disabled || element.matches(':disabled')
  if (isDisabled && verb !== 'hover') throw new Error(`${labelOf(element)} is disabled`)
  const complaints: string[] = []
  const onInvalid = ({ target }: Event): void => {
    const field = target as HTMLInputElement
    complaints.push(`${labelOf(field)} is not valid: ${field.validationMessage}`)
  }
  document.addEventListener('invalid', onInvalid, true)
  try {
    GESTURES[verb](element as HTMLElement, value)
  } finally {
    document.removeEventListener('invalid', onInvalid, true)
  }
  return complaints
}
