import * as v from 'valibot'
import { Fields } from './tool'

/** The wire between the MCP server and the extension. The methods themselves are in `tools.ts`. */

export const AGENT_CLIENT = 'vio-panel'
export const NO_APP = 'No Vio app connected. Start your app and call connectDevtools(app).'
/** The close code with which our server turns away a wrong token, so that the reason can be shown. */
export const REFUSED_CODE = 4003
/** The extension closes its socket with this code when no tab is shared any more, so that the server does not wait. */
export const GOODBYE_CODE = 1000
/** Vio's nested server closes a page with this code when another takes its place. */
export const REPLACED_CODE = 4001
/** One wait in the page must end before the server's five-second timeout. */
export const LONGEST_WAIT_MS = 3_000

export const AgentRequest = v.object({
  id: v.union([v.number(), v.string()]),
  method: v.string(),
  params: v.optional(Fields, {}),
})

export const SharedApp = v.object({
  id: v.string(),
  name: v.string(),
  url: v.string(),
  generation: v.string(),
  readOnly: v.boolean(),
})
export type SharedApp = v.InferOutput<typeof SharedApp>

/** The app that a request names or, if it names none, the only one. */
export function chooseApp<App extends { id: string }>(apps: App[], id: unknown): App {
  const [only] = apps
  if (!only) throw new Error(NO_APP)
  const choices = `Pass one of these as "app": ${apps.map((app) => JSON.stringify(app.id)).join(', ')}.`
  if (id === undefined && apps.length > 1) throw new Error(`${apps.length} apps are connected. ${choices}`)
  const chosen = id === undefined ? only : apps.find((app) => app.id === id)
  if (!chosen) throw new Error(`No app has the id ${JSON.stringify(id)}. ${choices}`)
  return chosen
}
