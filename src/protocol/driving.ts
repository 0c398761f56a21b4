import * as v from 'valibot'
import { Count } from './shapes'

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

export const Look = v.object({
  diff: v.optional(v.boolean()),
  ref: v.optional(v.string()),
  depth: v.optional(Count),
  page: v.optional(Count),
})

export const Assertion = v.object({
  text: v.optional(v.string()),
  ref: v.optional(v.string()),
  value: v.optional(v.string()),
  checked: v.optional(v.boolean()),
  route: v.optional(v.string()),
  state: v.optional(v.string()),
  of: v.optional(v.string()),
  equals: v.optional(v.unknown()),
  role: v.optional(v.string()),
  count: v.optional(Count),
  not: v.optional(v.boolean()),
  timeout: v.optional(Count),
})
