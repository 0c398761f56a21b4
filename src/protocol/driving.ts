import * as v from 'valibot'
import { suggestion } from '../nearest'
import { Count } from './shapes'
import { AnyJson, about, maybe, Wait } from './tool'

/** What Vio's calls for reading and driving a page take, in a tool call and in a flow alike. */

export const VERBS = [
  'click',
  'fill',
  'check',
  'uncheck',
  'select',
  'press',
  'focus',
  'blur',
  'hover',
  'submit',
] as const
export type Verb = (typeof VERBS)[number]

export const DEFAULT_ASSERT_MS = 1_000

export const QUERY = 'A ref such as "e5", or a query such as "button:Add" or "item:milk>button.delete"'

export const Look = v.object({
  diff: maybe(v.boolean(), 'Give only what changed since the last look'),
  ref: maybe(v.string(), 'Show only this element, by ref or query'),
  depth: maybe(Count, 'How many levels to show; 12 if omitted'),
  page: maybe(Count, 'Which 50 children of a long list to show, from 0'),
  components: maybe(v.boolean(), 'End each line with @ and the ID of the component that rendered it'),
})
export type Look = v.InferOutput<typeof Look>

export const Assertion = v.object({
  text: maybe(v.string(), 'Text that the page, or the element of "ref", must show'),
  ref: maybe(v.string(), 'The element to check, by ref or query. Alone, it must exist'),
  value: maybe(v.string(), 'The value that the field of "ref" must have'),
  checked: maybe(v.boolean(), 'Whether the element of "ref" must be checked'),
  route: maybe(v.string(), 'The path that must be current'),
  state: maybe(v.string(), 'A JSON Pointer such as "/todos/0/done", into the store or the state of "of"'),
  of: maybe(v.string(), 'The ID of the component whose state "state" points into'),
  equals: maybe(AnyJson, 'The value that "state" must have or, with no "state", the field of "ref"'),
  role: maybe(v.string(), 'A role that must be present'),
  count: maybe(Count, 'How many elements must have "role" or, with no "role", match "ref"'),
  not: maybe(v.boolean(), 'Pass when the conditions do not all hold'),
  timeout: maybe(Wait, 'How many milliseconds to keep trying; 1,000 if omitted'),
})
export type Assertion = v.InferOutput<typeof Assertion>

export const PatchOperation = v.object({
  op: v.picklist(['add', 'remove', 'replace', 'test']),
  path: about(v.string(), 'A JSON Pointer into the state'),
  value: maybe(AnyJson, 'The value to add, put in place or test for'),
})
export type PatchOperation = v.InferOutput<typeof PatchOperation>

/** Conditions that mean nothing without one of some others. */
const NEEDS: { [Name in keyof Assertion]: (keyof Assertion)[] } = {
  value: ['ref'],
  checked: ['ref'],
  of: ['state'],
  equals: ['state', 'ref'],
  count: ['role', 'ref'],
}

/** Refuses an assertion of which a part would go unchecked, since that could pass falsely. */
export function requireSound(assertion: Assertion): void {
  const given = (name: string): boolean => assertion[name as keyof Assertion] !== undefined
  const known = Object.keys(Assertion.entries)
  const unknown = Object.keys(assertion).find((name) => !known.includes(name))
  if (unknown !== undefined) throw new Error(`assert has no ${JSON.stringify(unknown)}. ${suggestion(unknown, known)}`)
  for (const [name, others] of Object.entries(NEEDS))
    if (given(name) && !others.some(given)) throw new Error(`In assert, "${name}" needs "${others.join('" or "')}".`)
  if (!['text', 'ref', 'route', 'state', 'role'].some(given))
    throw new Error('There is nothing to assert. Give text, ref, route, state or role.')
  const { state, equals } = assertion
  if (state && !state.startsWith('/'))
    throw new Error(`In assert, "state" is a JSON Pointer such as "/todos/0", not ${JSON.stringify(state)}.`)
  if (state === undefined && given('equals') && typeof equals !== 'string' && typeof equals !== 'number')
    throw new Error('In assert, "equals" with "ref" is the text of a field. For a checkbox, use "checked".')
}
