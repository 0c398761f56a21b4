// What a person did to the page, and what they then saw change. Saved tests and flows are written from these.
import * as v from 'valibot'
import { Count } from '../protocol/shapes'

const Text = v.optional(v.string())
const Flag = v.optional(v.boolean())

const Locator = v.array(
  v.object({
    by: v.picklist(['role', 'text', 'testId', 'css']),
    value: v.string(),
    name: Text,
    exact: Flag,
    hasText: Text,
    nth: v.optional(Count),
  }),
)
export type Locator = v.InferOutput<typeof Locator>

const Sight = v.variant('is', [
  v.object({ is: v.literal('route'), text: v.string() }),
  /** `count` elements hold the text, and all are on show. */
  v.object({ is: v.literal('text'), text: v.string(), exact: Flag, count: Count }),
  /** One element holds the text, and is no longer on show. */
  v.object({ is: v.literal('hidden'), text: v.string(), exact: Flag }),
  v.object({ is: v.literal('value'), text: v.string(), locator: Locator, query: Text }),
  v.object({ is: v.literal('class'), text: v.string(), locator: Locator, on: v.boolean() }),
  v.object({ is: v.literal('attribute'), text: v.string(), locator: Locator, name: v.string() }),
])
export type Sight = v.InferOutput<typeof Sight>

const ON_AN_ELEMENT = ['click', 'dblclick', 'fill', 'check', 'uncheck', 'select', 'press', 'submit', 'upload'] as const

export const Input = v.object({
  /**
   * `navigate` is the address bar, Back or Forward. `console` says that its event was typed into the console, and
   * `other` that it came of input that cannot be repeated, whose DOM event's type is the `value`.
   */
  action: v.picklist([...ON_AN_ELEMENT, 'navigate', 'console', 'other']),
  /** Empty for the page as a whole. */
  locator: Locator,
  /** The same element in a Vio flow, where one query can tell it from all others. */
  query: Text,
  /** What the field is called. */
  name: Text,
  /** The text, the key, the option's value, the keys held for a click, the file's name or the path. */
  value: Text,
  /** The labels of the chosen options. */
  options: v.optional(v.array(v.string())),
  /** The field is a password, so there is no `value`. */
  withheld: Flag,
  /** The app reacted to single keys, or to leaving the field. Setting its value alone would do neither. */
  keyed: Flag,
  blurs: Flag,
  /** The element only shows while the pointer is over this one. */
  hover: v.optional(Locator),
  seen: v.optional(v.array(Sight)),
})
export type Input = v.InferOutput<typeof Input>

/** A copy with all text that came from the page put through `map`. A field's value comes with the field's name. */
export function mapInputText(input: Input, map: (text: string, name?: string) => string): Input {
  const optional = (text: string | undefined, name?: string): string | undefined => text && map(text, name)
  const locator = (steps: Locator): Locator =>
    steps.map((step) => ({
      ...step,
      value: step.by === 'text' ? map(step.value) : step.value,
      name: optional(step.name),
      hasText: optional(step.hasText),
    }))
  const sight = (seen: Sight): Sight => ({
    ...seen,
    text: seen.is === 'value' ? map(seen.text, seen.locator.at(-1)?.name) : map(seen.text),
    ...('locator' in seen && { locator: locator(seen.locator) }),
    ...('query' in seen && { query: optional(seen.query) }),
  })
  return {
    ...input,
    value: optional(input.value, input.action === 'fill' ? input.name : undefined),
    name: optional(input.name),
    query: optional(input.query),
    locator: locator(input.locator),
    hover: input.hover && locator(input.hover),
    options: input.options?.map((option) => map(option)),
    seen: input.seen?.map(sight),
  }
}
