import type * as v from 'valibot'
import { suggestion } from '../nearest'
import { type Assertion, requireSound } from '../protocol/driving'
import { check } from '../protocol/messages'
import { type AgentMethod, type AgentParams, TOOLS } from '../protocol/tools'
import { isRecord, messageOf } from '../values/reading/kind'
import { clip } from '../values/reading/preview'
import { argumentsOf } from './tools'

const MOST_NOTES = 10

/** For these, to go on without an argument would be worse than to stop: a false pass, or an action with no payload. */
const STRICT: AgentMethod[] = ['assert', 'invoke']

/** Arguments that a tool knows, but has no use for beside the others given. */
const IDLE: { [M in AgentMethod]?: (params: AgentParams<M>) => string | false } = {
  readValue: ({ props, instanceId }) => props === true && instanceId === undefined && '"props" needs "instanceId"',
  act: ({ action, value }) =>
    value !== undefined && !/^(fill|select|press)$/.test(action) && `${action} takes no "value"`,
  state: ({ patch, path }) => patch !== undefined && path !== undefined && '"path" does not apply to "patch"',
  debug: ({ what, limit }) => what === 'tree' && limit !== undefined && '"limit" does not apply to the tree',
  batch: ({ operations }) =>
    operations.some(({ action, payload }) => /^(navigate|removeComponent)$/.test(action) && payload != null) &&
    'navigate and removeComponent take no "payload"',
}

interface Shape {
  entries?: Record<string, Shape>
  wrapped?: Shape
  item?: Shape
}

/** A sentence for each key, at any depth, that the schema does not have. */
function unknownIn({ entries, wrapped, item }: Shape, given: unknown, where = ''): string[] {
  if (wrapped) return unknownIn(wrapped, given, where)
  if (item && Array.isArray(given)) return given.flatMap((each, at) => unknownIn(item, each, `${where}${at}.`))
  if (!entries || !isRecord(given)) return []
  return Object.keys(given).flatMap((key) =>
    Object.hasOwn(entries, key)
      ? unknownIn(entries[key] as Shape, given[key], `${where}${key}.`)
      : `There is no argument ${JSON.stringify(clip(where + key, 100))}. ${suggestion(key, Object.keys(entries))}`,
  )
}

export interface Arguments {
  app?: string
  params: object
  /** What was given but will not be used. The answer must say so. */
  unused: string[]
}

export function readArguments(method: AgentMethod, given: unknown): Arguments {
  const schema: v.GenericSchema<{ app?: string }> = argumentsOf(method)
  const subject = `Bad arguments for ${TOOLS[method].name}`
  const unknown = unknownIn(schema as Shape, given).slice(0, MOST_NOTES)
  if (unknown.length > 0 && STRICT.includes(method)) throw new Error(`${subject}: ${unknown.join(' ')}`)
  try {
    const { app, ...params } = check(schema, given, subject)
    if (method === 'assert') requireSound(params as Assertion)
    const idle = IDLE[method]?.(params as never)
    return { app, params, unused: [...unknown, ...(idle ? [`${idle}.`] : [])].map((note) => `Not used: ${note}`) }
  } catch (error) {
    // A required argument is most often missing because it is misspelt.
    throw new Error([messageOf(error), ...unknown].join('\n'))
  }
}
