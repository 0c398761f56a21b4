import type { Tool } from '@modelcontextprotocol/sdk/types.js'
import { toJsonSchema } from '@valibot/to-json-schema'
import * as v from 'valibot'
import { type AgentMethod, TOOLS } from '../protocol/tools'

const app = v.optional(
  v.pipe(v.string(), v.description('An id from vio_list_apps. Needed only when several apps are connected')),
)

const METHODS = Object.keys(TOOLS) as AgentMethod[]

export const TOOL_NAMES = METHODS.map((method) => TOOLS[method].name)

export const methodOf = (tool: string): AgentMethod | undefined => METHODS.find((method) => TOOLS[method].name === tool)

export function argumentsOf(method: AgentMethod): v.GenericSchema<{ app?: string }> {
  const entries: v.ObjectEntries = TOOLS[method].params.entries
  return v.object(method === 'listApps' ? entries : { ...entries, app }) as v.GenericSchema<{ app?: string }>
}

function describe(method: AgentMethod): Tool {
  const { name, description, writes, reversible } = TOOLS[method]
  // JSON Schema cannot hold a check's function. The schemas that have one give their type as metadata.
  const { $schema: _, ...inputSchema } = toJsonSchema(argumentsOf(method), { ignoreActions: ['check'] })
  return {
    name,
    description,
    inputSchema: inputSchema as Tool['inputSchema'],
    annotations: { readOnlyHint: !writes, destructiveHint: writes && !reversible },
  }
}

export const LISTED_TOOLS: Tool[] = METHODS.map(describe)
