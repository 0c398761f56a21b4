import { collapse, isPassword } from '../../../elements/accessible'
import type { OutlineNode } from '../../../elements/outline'
import { findAll } from '../../../elements/query'
import { type Assertion, DEFAULT_ASSERT_MS } from '../../../protocol/driving'
import { messageOf } from '../../../values/reading/kind'
import { clip, preview } from '../../../values/reading/preview'
import { isChecked } from './gestures'
import { shownValue } from './lines'
import type { Passwords } from './passwords'
import { matchesJson, pointedAt } from './pointer'
import type { Refs } from './refs'
import type { Screen } from './screen'
import { pause } from './waiting'

const RETRY_MS = 25
/** The answer must be back before a server's five-second timeout. */
const LONGEST_MS = 4_000
/** A hidden tab runs its timers once a second, so its last try begins that much sooner. */
const HIDDEN_TIMER_MS = 1_000
const DETAIL_CHARS = 200

export interface Subject {
  refs: Refs
  screen: Screen
  passwords: Passwords
  /** With its query. Null if no route is shown. */
  path(): string | null
  stateOf(component: string | undefined): unknown
}

export interface Verdict {
  pass: boolean
  detail?: string
}

/** Why a condition does not hold, if it does not. It throws if that cannot be told. */
type Check = (assertion: Assertion, subject: Subject, outline: () => OutlineNode) => string | undefined

const quoted = (text: string): string => JSON.stringify(clip(text, DETAIL_CHARS))

function shownText(element: Element): string {
  const { display, visibility } = getComputedStyle(element)
  if (display === 'none' || element.matches('script, style, template, noscript, [hidden]')) return ''
  if (element.localName === 'textarea' && isPassword(element)) return ''
  const parts = [...element.childNodes].map((child) => {
    if (child.nodeType === Node.ELEMENT_NODE) return shownText(child as Element)
    return child.nodeType === Node.TEXT_NODE && visibility !== 'hidden' ? child.nodeValue : ''
  })
  return parts.join(' ')
}

function checkText(element: Element, text: string | undefined, name: string): string | undefined {
  if (text === undefined) return undefined
  const [shown, wanted] = [collapse(shownText(element)), collapse(text)]
  if (shown.includes(wanted)) return undefined
  const isHidden = element.querySelector('textarea') === null && collapse(element.textContent ?? '').includes(wanted)
  return `${name} shows ${quoted(shown)}${isHidden ? '. The text is in its markup, but is hidden or split differently' : ''}`
}

const checkElement: Check = ({ ref, text, value, checked, equals, state, role, count }, { refs, screen }, outline) => {
  if (ref === undefined) return text === undefined ? undefined : checkText(outline().element, text, 'The page')
  const found = findAll(outline(), ref, refs.element).length
  const counts = count !== undefined && role === undefined
  if (counts ? found !== count : found === 0) return `${ref} matches ${found || 'no'} element${found === 1 ? '' : 's'}`
  const values = [value, state === undefined ? equals : undefined].filter((each) => each !== undefined).map(String)
  if (text === undefined && checked === undefined && values.length === 0) return undefined
  const { element } = screen.find(ref, outline())
  const actual = String((element as HTMLInputElement).value ?? collapse(element.textContent ?? ''))
  if (values.some((each) => each !== actual)) return `The value of ${ref} is ${quoted(shownValue(element))}`
  if (checked !== undefined && isChecked(element) === undefined) throw new Error(`${ref} cannot be checked`)
  if (checked !== undefined && isChecked(element) !== checked) return `${ref} is ${checked ? 'not ' : ''}checked`
  return checkText(element, text, ref)
}

const checkRoute: Check = ({ route }, subject) => {
  const path = subject.path()
  if (route === undefined || route === path || route === path?.split('?')[0]) return undefined
  return path === null ? 'No route is shown' : `The route is ${path}`
}

const checkState: Check = ({ state, of, equals }, { stateOf, passwords }) => {
  if (state === undefined) return undefined
  const value = pointedAt(stateOf(of), state)
  if (value === undefined) return `${state} is missing`
  if (equals === undefined || matchesJson(value, equals)) return undefined
  return `${state || '/'} is ${preview(passwords.hide(value, state), DETAIL_CHARS)}`
}

const checkRole: Check = ({ role, count }, { refs }, outline) => {
  if (role === undefined) return undefined
  const found = findAll(outline(), role, refs.element).length
  return (count === undefined ? found > 0 : found === count) ? undefined : `The page has ${found} of the role ${role}`
}

function judge(assertion: Assertion, subject: Subject): Verdict {
  let read: OutlineNode | undefined
  const outline = (): OutlineNode => (read ??= subject.refs.outline())
  try {
    const [detail] = [checkElement, checkRoute, checkState, checkRole].flatMap(
      (check) => check(assertion, subject, outline) ?? [],
    )
    if (!assertion.not) return detail === undefined ? { pass: true } : { pass: false, detail }
    return detail === undefined ? { pass: false, detail: 'The conditions hold, and "not" is set' } : { pass: true }
  } catch (error) {
    // What cannot be told, such as which of two elements is meant, passes neither way.
    return { pass: false, detail: messageOf(error) }
  }
}

export async function awaitVerdict(assertion: Assertion, subject: Subject): Promise<Verdict> {
  const { timeout = DEFAULT_ASSERT_MS } = assertion
  const start = performance.now()
  for (;;) {
    subject.passwords.learn()
    const verdict = judge(assertion, subject)
    const longest = LONGEST_MS - (document.hidden ? HIDDEN_TIMER_MS : 0)
    if (verdict.pass) return verdict
    if (performance.now() - start >= Math.min(timeout, longest)) {
      const cut = timeout > LONGEST_MS ? ` (one call waits ${LONGEST_MS} ms at most)` : ''
      return { pass: false, detail: subject.passwords.hideIn(verdict.detail + cut) }
    }
    await pause(RETRY_MS)
  }
}
