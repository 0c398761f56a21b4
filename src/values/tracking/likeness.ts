import { define, shallowCopy } from '../changing/copy'
import { inClassOf } from '../changing/subclasses'
import { propertySlot } from '../reading/children'
import { mayHideState } from '../reading/hidden'
import { className, isBuiltIn, isRecordKind, type Kind } from '../reading/kind'
import { isLive } from '../reading/live'
import { isReactive, rawOf } from '../reading/reactive'
import { standInFor } from '../reading/stand-in'
import { type Contents, contentsOf, copyLeaf, refill, withoutAccessors } from './contents'
import { asLikeness } from './origin'

function builtInHolding(source: object, kind: Kind, contents: Contents): object {
  if (kind === 'date' || kind === 'typed') return copyLeaf(source, kind)
  if (kind === 'array') return contents.values.slice()
  if (kind === 'set') return new Set(contents.values)
  if (kind === 'map') return new Map(contents.keys.map((key, at) => [key, contents.values[at]]))
  const record = {}
  const { keys, values } = withoutAccessors(source, contents)
  for (const [at, key] of keys.entries()) define(record, key as string, values[at])
  return record
}

/** The data of a live object, under the name of its class but with none of its code. */
export function likenessOf(source: object, kind: Kind, contents = contentsOf(source, kind)): object {
  const likeness = builtInHolding(source, kind, contents)
  const prototype: object | null = Object.getPrototypeOf(source)
  const keeps = !prototype || (kind !== 'instance' && isBuiltIn(prototype))
  const shown = keeps ? prototype : standInFor(prototype, className(source), Object.getPrototypeOf(likeness))
  return asLikeness(Object.setPrototypeOf(likeness, shown))
}

export interface Taken {
  copy: object
  /** It is a record with no accessor and no subscriber, so its keys may be read directly. */
  direct: boolean
  /** It could change with no property to show it. */
  veiled: boolean
}

const isFunction = (value: unknown): boolean => typeof value === 'function'

/** An accessor was read as `undefined`. */
const hasAccessor = (record: object, { keys, values }: Contents): boolean =>
  values.includes(undefined) && keys.some((key) => propertySlot(record, key as string)?.getter)

/** Whether `keys` are all its keys, and a spread keeps its prototype. */
const isBare = (record: object, keys: Contents['keys']): boolean =>
  Object.getPrototypeOf(record) === Object.prototype &&
  Object.getOwnPropertyNames(record).length === keys.length &&
  Object.getOwnPropertySymbols(record).length === 0

/**
 * A copy of plain data, or a likeness of a live object, that holds `values` in place of `own`.
 * `isRoot`: its methods cannot be bound to it.
 */
export function copyHolding(source: object, kind: Kind, own: Contents, values: unknown[], isRoot = false): Taken {
  const accessors = isRecordKind(kind) && hasAccessor(source, own)
  const behaves = !isRoot && (accessors || (isRecordKind(kind) && values.some(isFunction)))
  if (kind === 'object' && !accessors && !behaves && rawOf(source, kind) === source && isBare(source, own.keys))
    return { copy: refill({ ...source }, kind, own, values), direct: true, veiled: false }
  const live = isLive(source, kind, behaves)
  let copy: object
  if (live) copy = likenessOf(source, kind, { keys: own.keys, values })
  else if (kind === 'array') copy = inClassOf(source as unknown[], values)
  else copy = refill(shallowCopy(source, kind), kind, own, values)
  return {
    copy,
    direct: kind === 'object' && !accessors && !isReactive(source, kind),
    veiled: (live || behaves) && mayHideState(source, kind, behaves),
  }
}
