import { isRecord, kindOf, messageOf, ownValue } from '../values/reading/kind'
import { brief } from '../values/reading/preview'
import type { Operation } from './types'

export const BATCH_ACTIONS = ['setState', 'dispatch', 'removeComponent', 'navigate']

/** What a batch is checked against. Each throws the reason. */
export interface BatchChecks {
  requireState(id: string): unknown
  requireAction(name: string): unknown
}

function translateDispatch(target: unknown, payload: unknown, checks?: BatchChecks): Operation {
  // Vio's MCP docs name the action in `target`. Its code reads `payload.action`, and `value` on both generations.
  const documented = typeof target === 'string'
  const action = documented ? target : ownValue(payload, 'action')
  if (typeof action !== 'string') throw new Error('name the store action in "target", or in "payload.action"')
  checks?.requireAction(action)
  const value = documented
    ? payload
    : ownValue(payload, Object.hasOwn(payload as object, 'payload') ? 'payload' : 'value')
  return { action: 'dispatch', payload: { action, value } }
}

function translate(operation: unknown, removed: string[], checks?: BatchChecks): Operation {
  const [action, target, payload] = ['action', 'target', 'payload'].map((key) => ownValue(operation, key))
  if (!BATCH_ACTIONS.includes(action as string))
    throw new Error(`"action" is ${brief(action)}; use ${BATCH_ACTIONS.join(', ')}`)
  if (action === 'dispatch') return translateDispatch(target, payload, checks)
  if (typeof target !== 'string' || target === '') throw new Error(`${action} needs a "target"`)
  if (action === 'navigate') return { action, target }
  checks?.requireState(target)
  if (removed.some((id) => target === id || target.startsWith(`${id}/`)))
    throw new Error(`an earlier operation removes ${target}`)
  if (action === 'removeComponent') removed.push(target)
  else if (!isRecord(payload)) throw new Error(`setState needs an object as "payload", not ${brief(payload)}`)
  return { action: action as Operation['action'], target, payload }
}

/** Checks every operation, and puts each in the one spelling that both generations run. */
export function translateBatch(operations: unknown, checks?: BatchChecks): Operation[] {
  if (kindOf(operations) !== 'array') throw new Error(`A batch is a list of operations, not ${brief(operations)}`)
  const removed: string[] = []
  return Array.from(operations as unknown[], (operation, index) => {
    try {
      return translate(operation, removed, checks)
    } catch (error) {
      throw new Error(`Operation ${index + 1}: ${messageOf(error)}. Nothing was run.`)
    }
  })
}
