import type { Field } from '../reading/facades'
import { className, isObject, type Kind, kindOf } from '../reading/kind'
import { brief } from '../reading/preview'
import { invoke, isReactive, rawOf, untracked } from '../reading/reactive'
import { facadeOf } from '../reading/surface'
import { type Contents, dataOf, sameContents } from '../tracking/contents'
import { define } from './copy'

const { is } = Object
const MOST_ARGUMENTS = 10_000

/** Contents by key. The members of a Set are their own keys. */
export const byKey = ({ keys, values }: Contents, kind: Kind): Map<unknown, unknown> =>
  new Map(values.map((value, at) => [kind === 'set' ? value : keys[at], value]))

function put(target: object, kind: Kind, key: unknown, value: unknown): void {
  if (kind === 'map') invoke(target, kind, 'set', key, value)
  else if (kind === 'set') invoke(target, kind, 'add', value)
  // Assignment is what a Proxy hears. But for an inherited key, such as `__proto__`, it could run a setter.
  else if (Object.hasOwn(target, key as string) || !((key as string) in target))
    Reflect.set(target, key as string, value)
  else define(target, key as string, value)
}

/** Touches only the keys that differ, and those that must be added anew to come in order. */
function writeKeyed(target: object, kind: Kind, now: Map<unknown, unknown>, wanted: Map<unknown, unknown>): void {
  const order = [...wanted.keys()]
  let inOrder = 0
  for (const key of now.keys()) {
    if (inOrder < order.length && is(key, order[inOrder])) inOrder++
    else if (kind === 'map' || kind === 'set') invoke(target, kind, 'delete', key)
    else Reflect.deleteProperty(target, key as string)
  }
  order.forEach((key, at) => {
    if (at >= inOrder || !is(now.get(key), wanted.get(key))) put(target, kind, key, wanted.get(key))
  })
}

function writeList(list: unknown[], kind: Kind, now: readonly unknown[], wanted: readonly unknown[]): void {
  if (kind === 'array' && wanted.length <= MOST_ARGUMENTS && isReactive(list, kind)) {
    // In one step, so that no subscriber sees a row twice.
    const from = wanted.findIndex((item, at) => at >= now.length || !is(item, now[at]))
    const start = from < 0 ? wanted.length : from
    list.splice(start, now.length - start, ...wanted.slice(start))
    return
  }
  for (let at = 0; at < wanted.length; at++) {
    if (!(at in wanted)) Reflect.deleteProperty(list, at)
    else if (!(at in now) || !is(now[at], wanted[at])) Reflect.set(list, at, wanted[at])
  }
  if (list.length !== wanted.length) Reflect.set(list, 'length', wanted.length)
}

/** Whether they differ in no more than the order of keys, and in which objects are behind a Vue proxy. */
function amountsTo(now: Contents, wanted: Contents, kind: Kind): boolean {
  if (now.values.length !== wanted.values.length) return false
  const held = byKey(now, kind)
  return wanted.values.every((value, at) => {
    const key = wanted.keys[at]
    const other = wanted.keys.length > 0 ? held.get(key) : now.values[at]
    return (wanted.keys.length === 0 || held.has(key)) && (is(value, other) || isWrapped(value, other))
  })
}

const isWrapped = (proxy: unknown, raw: unknown): boolean => isObject(proxy) && rawOf(proxy, kindOf(proxy)) === raw

const fieldsOf = ({ keys, values }: Contents): Field[] => keys.map((key, at) => [key as string, values[at]])

/** Makes the app's own object hold `wanted`, by the means that the app would use. It throws if the object refuses. */
export function overwrite(target: object, wanted: Contents): void {
  const kind = kindOf(target)
  const now = dataOf(target, kind)
  if (sameContents(now, wanted)) return
  const refuse = (why: string): never => {
    throw new Error(`${kind === 'object' ? 'The object' : brief(target)} ${why}`)
  }
  const facade = facadeOf(target, kind)
  if (facade && !facade.write) refuse('cannot be changed. Replace it as a whole.')
  untracked(() => {
    if (facade) facade.write?.(target, fieldsOf(wanted))
    else if (kind === 'date') Date.prototype.setTime.call(target, wanted.values[0] as number)
    else if (kind === 'array' || kind === 'typed') writeList(target as unknown[], kind, now.values, wanted.values)
    else writeKeyed(target, kind, byKey(now, kind), byKey(wanted, kind))
  })
  const after = dataOf(target, kind)
  // A setter or a subscriber may adjust what it is given. Only a write that changed nothing was refused.
  if (!facade && sameContents(now, after) && !amountsTo(now, wanted, kind)) {
    refuse(
      `is ${Object.isFrozen(target) ? 'frozen' : 'read-only'}, and a copy of this ${className(target)} might not work.`,
    )
  }
}

/** A child as its Vue owner hands it out. Only a write to that proxy is heard. */
export function childThrough(owner: object, kind: Kind, key: unknown, child: object): object {
  if (rawOf(owner, kind) === owner || facadeOf(child, kindOf(child))) return child
  const isProxy = (value: unknown): value is object => isWrapped(value, child)
  if (kind === 'set') return [...invoke<Iterable<unknown>>(owner, kind, 'values')].find(isProxy) ?? child
  const given: unknown = kind === 'map' ? invoke(owner, kind, 'get', key) : Reflect.get(owner, key as string)
  return isProxy(given) ? given : child
}
