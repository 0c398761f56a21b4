import * as v from 'valibot'
import { count, LIMITS } from '../limits'
import { writeJson } from '../write-json'
import { AppList } from './commands'
import { Count, Origin } from './shapes'

/** Client to inspector. */
export const Call = v.object({
  id: v.string(),
  origin: Origin,
  app: v.optional(v.string()),
  command: v.string(),
  params: v.unknown(),
})
export type Call = v.InferOutput<typeof Call>

/** The answers of a series are numbered from 0, so that a client can tell if one was lost. */
const Reply = v.strictObject({
  id: v.string(),
  result: v.optional(v.unknown()),
  part: v.optional(Count),
  more: v.optional(v.literal(true)),
})
export type Reply = v.InferOutput<typeof Reply>

/** Inspector to clients. */
export const PageMessage = v.union([
  v.object({ id: v.string(), error: v.string() }),
  Reply,
  v.object({ apps: AppList }),
])
export type PageMessage = v.InferOutput<typeof PageMessage>

/** Panel to background, over a port. A DevTools page has no tab of its own, so it names the one it inspects. */
export const PanelMessage = v.variant('type', [
  v.object({ type: v.literal('open'), tabId: Count }),
  v.object({ type: v.literal('send'), document: v.string(), body: v.string() }),
])
export type PanelMessage = v.InferOutput<typeof PanelMessage>

export interface DocumentInfo {
  id: string
  frameId: number
  url: string
}

/** The one `problem` that the panel can offer to mend. */
export const NO_SITE_ACCESS = 'Vio Panel has not been given access to this site.'

/** Background to a client. Only `body` comes from the page. */
export type HubMessage =
  | { type: 'documents'; documents: DocumentInfo[]; attaching: boolean; problem?: string }
  | { type: 'message'; document: string; body: string }

export const AgentAccess = v.object({ on: v.boolean(), readOnly: v.boolean() })
export type AgentAccess = v.InferOutput<typeof AgentAccess>

/** One-off requests from the panel and the popup to the background. */
export const BackgroundRequest = v.variant('type', [
  v.object({ type: v.picklist(['lookup', 'appFound', 'askForSiteAccess']), tabId: Count }),
  v.object({
    type: v.literal('viewSource'),
    tabId: Count,
    url: v.pipe(v.string(), v.regex(/^https?:/, 'Only the source of an http or https script can be shown')),
    line: Count,
  }),
  v.object({ type: v.literal('setAgentAccess'), tabId: Count, access: AgentAccess }),
])
export type BackgroundRequest = v.InferOutput<typeof BackgroundRequest>

/** Undefined for anything that is too long, is not JSON, or does not fit the schema. */
export function readMessage<S extends v.GenericSchema>(schema: S, text: unknown): v.InferOutput<S> | undefined {
  if (typeof text !== 'string' || text.length > LIMITS.messageChars) return undefined
  try {
    const parsed = v.safeParse(schema, JSON.parse(text), { abortEarly: true })
    return parsed.success ? parsed.output : undefined
  } catch {
    return undefined
  }
}

export function writeMessage(message: Call | PageMessage): string {
  const text = writeJson(message)
  if (text.length > LIMITS.messageChars) {
    throw new RangeError(`The message is longer than the limit of ${count(LIMITS.messageChars)} characters`)
  }
  return text
}

/** The checked value, or an Error that says which part is wrong. */
export function check<S extends v.GenericSchema>(schema: S, input: unknown, subject: string): v.InferOutput<S> {
  const parsed = v.safeParse(schema, input, { abortEarly: true })
  if (parsed.success) return parsed.output
  const [issue] = parsed.issues
  const where = v.getDotPath(issue)
  throw new Error(`${subject}${where ? ` at ${where}` : ''}: ${issue.message.slice(0, 200)}`)
}
