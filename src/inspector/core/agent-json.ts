import { LIMITS } from '../../limits'
import type { Place } from '../../protocol/shapes'
import type { AgentParams } from '../../protocol/tools'
import { type Json, toJson } from '../../values/saving/json'

/** What the handlers of agent tools share. */

export const SUCCESS = { success: true }

export const bounded = (value: unknown): Json => toJson(value, { maxChars: LIMITS.agentChars })

/** As `bounded`, and each cut says by which path to read on. */
export const rootJson = (value: unknown): Json => toJson(value, { maxChars: LIMITS.agentChars, path: [] })

export function succeed(run: () => unknown): typeof SUCCESS {
  run()
  return SUCCESS
}

export function placeOf({ instanceId, path = [], props }: AgentParams<'readValue'>): Place {
  return {
    source: instanceId === undefined ? { kind: 'store' } : { kind: props ? 'props' : 'state', id: instanceId },
    path,
  }
}
