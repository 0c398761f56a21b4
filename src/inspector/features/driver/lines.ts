// One node of the outline as Vio writes it: `e7 textbox .new "Title" val="milk" [disabled]`.
import { collapse, isPassword, shorten } from '../../../elements/accessible'
import { handledEvents } from '../../../elements/handlers'
import { isNamedByContent, type OutlineNode, outlineName } from '../../../elements/outline'

export const HIDDEN = '***'

const LONGEST = { name: 60, alert: 600, value: 40 }
const MOST_CLASSES = 3
const STATES = ['expanded', 'pressed', 'selected', 'current']
/** Roles that say by themselves what they react to. */
const SELF_EVIDENT = /^(button|link|textbox|checkbox|radio|select|item|row|cell|summary|form|dialog|h[1-6])$/

const quoted = (text: string, max: number): string => `"${shorten(collapse(text), max).replaceAll('"', "'")}"`

/** What an agent may know of a field's value. */
export function shownValue(element: Element): string {
  const value = String((element as HTMLInputElement).value ?? element.textContent)
  return value && isPassword(element) ? HIDDEN : value
}

function flagsOf(element: Element): string[] {
  const { checked, disabled } = element as HTMLInputElement
  const states = STATES.flatMap((state) => {
    const value = element.getAttribute(`aria-${state}`)
    if (!value || value === 'false') return []
    return value === 'true' ? state : `${state}=${value}`
  })
  const ticked = checked || element.getAttribute('aria-checked') === 'true'
  return [...(ticked ? ['checked'] : []), ...(disabled ? ['disabled'] : []), ...states]
}

/** The line after its ref. A name that only repeats the parent's is left out. */
export function describeNode(node: OutlineNode, parent?: OutlineNode): string {
  const { element, role, text } = node
  const name = outlineName(node)
  const isField = role === 'textbox' || role === 'select'
  const longest = role === 'alert' ? LONGEST.alert : LONGEST.name
  const isEcho = parent !== undefined && shorten(name, longest) === shorten(outlineName(parent), LONGEST.name)
  const hasBoth = element.hasAttribute('aria-label') && !isField && !isNamedByContent(role)
  const href = role === 'link' && element.getAttribute('href')
  const flags = flagsOf(element)
  const events = SELF_EVIDENT.test(role) ? [] : handledEvents(element).filter((type) => !/^(input|change)$/.test(type))
  return [
    role,
    [...element.classList]
      .slice(0, MOST_CLASSES)
      .map((each) => `.${each}`)
      .join(''),
    name && !isEcho && quoted(name, longest),
    hasBoth && text && quoted(text, LONGEST.name),
    isField && `val=${quoted(shownValue(element), LONGEST.value)}`,
    href && `->${shorten(collapse(href), LONGEST.value)}`,
    flags.length > 0 && `[${flags}]`,
    events.length > 0 && `on:${events}`,
  ]
    .filter(Boolean)
    .join(' ')
}
