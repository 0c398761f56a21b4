import { type Dictionary, ownValue } from '../../values/reading/kind'
import { unwrapped } from '../../wrap'

/** `delete`, a rest pattern, or a helper that builds an object from some keys. */
const REMOVES =
  /\bdelete\s|[{,]\s*\.\.\.[\w$]+\s*\}\s*(=[^=>]|,\s*[\w$]+\s*\)\s*(=>|\{)|\)\s*(=>|\{))|\bomit\(|fromEntries\(/
const RESETS = /^(reset|clear)[-_]?(all|app|store|state)?$/i

export interface Dispatched {
  name: string
  action: unknown
  payload: unknown
  prev: Dictionary
  next: Dictionary
}

/** The keys that an action lost by returning only what it changed. None if it seems to have removed them on purpose. */
export function droppedKeys({ name, action, payload, prev, next }: Dispatched): string[] {
  const lost = Object.keys(prev).filter((key) => !Object.hasOwn(next, key))
  const kept = Object.keys(next)
  const carried = kept.filter((key) => {
    const value = ownValue(next, key)
    return Object.hasOwn(prev, key) && Object.is(value, ownValue(prev, key)) && !Object.is(value, payload)
  })
  const named: unknown[] = Array.isArray(payload) ? payload : [payload]
  const onPurpose =
    kept.length === 0 ||
    carried.length >= lost.length ||
    lost.every((key) => named.includes(key)) ||
    RESETS.test(name) ||
    REMOVES.test(String(unwrapped(action)))
  return onPurpose ? [] : lost
}
