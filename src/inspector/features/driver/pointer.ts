// JSON Pointer and JSON Patch, on values that are not all JSON.
import type { PatchOperation } from '../../../protocol/driving'
import { define } from '../../../values/changing/copy'
import { type Dictionary, isObject, kindOf, messageOf } from '../../../values/reading/kind'
import { brief } from '../../../values/reading/preview'

/** As in Vio, `/` is the root, and the first slash may be left out. */
const keysOf = (pointer: string): string[] =>
  /^\/?$/.test(pointer)
    ? []
    : pointer
        .replace(/^\//, '')
        .split('/')
        .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'))

function childOf(owner: unknown, key: string): unknown {
  if (!isObject(owner)) return undefined
  if (kindOf(owner) === 'map') {
    const map = owner as Map<unknown, unknown>
    const found = [key, Number(key || Number.NaN)].find((each) => map.has(each))
    if (found !== undefined) return map.get(found)
  }
  // A pointer that names a getter asks for it to be run.
  const value = (owner as Dictionary)[key]
  return Object.hasOwn(owner, key) || !(key in {} || typeof value === 'function') ? value : undefined
}

export const pointedAt = (root: unknown, pointer: string): unknown => keysOf(pointer).reduce(childOf, root)

/** Whether a value is what some JSON says. A Date is its ISO text, a Set a list, and a Map or an instance an object. */
export function matchesJson(value: unknown, json: unknown): boolean {
  const kind = kindOf(value)
  if (kind === 'date') return (value as Date).toJSON() === json
  if (!isObject(value) || !isObject(json)) return value === json
  if (kind === 'array' || kind === 'set') {
    const items = [...(value as Iterable<unknown>)]
    return (
      Array.isArray(json) &&
      json.length === items.length &&
      items.every((item, at) => matchesJson(item ?? null, json[at]))
    )
  }
  if (Array.isArray(json) || !['object', 'instance', 'map'].includes(kind)) return false
  const entries = (kind === 'map' ? [...(value as Map<unknown, unknown>)] : Object.entries(value)).filter(
    ([, item]) => item !== undefined && typeof item !== 'function',
  )
  // An instance with no fields may keep its contents private, so it is not the same as `{}`.
  if (kind === 'instance' && entries.length === 0) return false
  return (
    entries.length === Object.keys(json).length &&
    entries.every(
      ([key, item]) => Object.hasOwn(json, String(key)) && matchesJson(item, (json as Dictionary)[String(key)]),
    )
  )
}

function patchedList(list: unknown[], [key = '', ...rest]: string[], operation: PatchOperation): unknown[] {
  const adds = operation.op === 'add' && rest.length === 0
  const index = key === '-' ? list.length : /^(0|[1-9]\d*)$/.test(key) ? Number(key) : Number.NaN
  if (!(index < list.length + Number(adds))) throw new Error(`a list of ${list.length} has no place ${brief(key)}`)
  if (adds) return list.toSpliced(index, 0, operation.value)
  if (operation.op === 'remove' && rest.length === 0) return list.toSpliced(index, 1)
  return list.with(index, patchedAt(list[index], rest, operation))
}

function patchedAt(owner: unknown, keys: string[], operation: PatchOperation): unknown {
  const [key, ...rest] = keys
  if (key === undefined) return operation.value
  const prototype = isObject(owner) && Object.getPrototypeOf(owner)
  if (prototype === Array.prototype) return patchedList(owner as unknown[], keys, operation)
  if (prototype !== Object.prototype && prototype !== null)
    throw new Error(`${brief(owner)} is not a plain object or list, so it cannot be patched`)
  const copy: Dictionary = Object.setPrototypeOf({ ...(owner as Dictionary) }, prototype)
  const exists = Object.hasOwn(copy, key)
  if (!exists && (operation.op !== 'add' || rest.length > 0)) throw new Error(`there is no key ${brief(key)}`)
  if (operation.op === 'remove' && rest.length === 0) delete copy[key]
  else define(copy, key, patchedAt(exists ? copy[key] : undefined, rest, operation))
  return copy
}

/** A copy with every operation applied. What they do not touch keeps its identity. */
export function patched(root: unknown, operations: PatchOperation[]): unknown {
  return operations.reduce((value, operation, at) => {
    const { op, path } = operation
    try {
      if (op !== 'remove' && operation.value === undefined) throw new Error('it needs a value')
      if (op !== 'test') return patchedAt(value, keysOf(path), operation)
      if (matchesJson(pointedAt(value, path), operation.value)) return value
      throw new Error(`the value is ${brief(pointedAt(value, path))}`)
    } catch (error) {
      throw new Error(`Operation ${at + 1} (${op} ${path}) failed, so nothing was changed: ${messageOf(error)}`)
    }
  }, root)
}
