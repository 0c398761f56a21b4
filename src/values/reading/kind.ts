import { hostFacade } from './facades'
import { Placeholder } from './placeholder'

export const KINDS = [
  'undefined',
  'null',
  'boolean',
  'number',
  'bigint',
  'string',
  'symbol',
  'function',
  'object',
  'instance',
  'array',
  'map',
  'set',
  'date',
  'regexp',
  'error',
  'typed',
  'node',
  'window',
  'opaque',
  'unreadable',
  'placeholder',
] as const

/** `opaque` holds state that no property shows: a Promise, a WeakMap, most objects of the browser's. */
export type Kind = (typeof KINDS)[number]
export type Dictionary = Record<string, unknown>

const BUILT_INS = new Map<string, Kind>([
  ['Map', 'map'],
  ['Set', 'set'],
  ['Date', 'date'],
  ['RegExp', 'regexp'],
  ['Error', 'error'],
  ['TypedArray', 'typed'],
  ['Node', 'node'],
  ['Window', 'window'],
])
const LONGEST_CHAIN = 64
const objectPrototype: object = Object.getPrototypeOf({})
const sourceOf = Function.prototype.toString
const kindByPrototype = new WeakMap<object, Kind>([[Placeholder.prototype, 'placeholder']])

export const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null

/** An own data property. It runs no getter and never throws. */
export function ownValue(owner: unknown, key: PropertyKey): unknown {
  if (!isObject(owner) && typeof owner !== 'function') return undefined
  try {
    return Object.getOwnPropertyDescriptor(owner, key)?.value
  } catch {
    return undefined // A revoked proxy or a foreign window has nothing that can be read.
  }
}

export const isData = (owner: object, key: string): boolean =>
  'value' in (Object.getOwnPropertyDescriptor(owner, key) ?? {})

export function* chainFrom(start: object | null): Generator<object> {
  let link = start
  for (let depth = 0; link && depth < LONGEST_CHAIN; depth++, link = Object.getPrototypeOf(link)) yield link
}

/** A data property, own or inherited. It runs no getter. */
export function inheritedValue(owner: object, key: PropertyKey): unknown {
  for (const link of chainFrom(owner)) {
    const descriptor = Object.getOwnPropertyDescriptor(link, key)
    if (descriptor) return descriptor.value
  }
  return undefined
}

export function functionName(fn: unknown): string {
  const name = ownValue(fn, 'name')
  return typeof name === 'string' ? name : ''
}

export function className(value: object): string {
  const prototype: object | null = Object.getPrototypeOf(value)
  return (prototype && functionName(inheritedValue(prototype, 'constructor'))) || 'Object'
}

/** The built-in type of a typed array, whatever subclass it is of. */
export const typedArrayName = (list: object): string => Reflect.get(Uint8Array.prototype, Symbol.toStringTag, list)

export function constructorSource(prototype: object): string {
  const owner = ownValue(prototype, 'constructor')
  return typeof owner === 'function' ? sourceOf.call(owner) : ''
}

const builtIns = new WeakMap<object, boolean>()

/** Whether a prototype is that of one of the browser's own classes, in any frame. */
export function isBuiltIn(prototype: object | null): boolean {
  if (prototype === Array.prototype || !prototype) return true
  if (!builtIns.has(prototype)) builtIns.set(prototype, /\[native code\]\s*\}$/.test(constructorSource(prototype)))
  return builtIns.get(prototype) === true
}

// Constructors are matched by name, not with instanceof, so that values from another frame are known too.
function classify(prototype: object): Kind {
  let kind: Kind = 'object'
  for (const link of chainFrom(prototype)) {
    if (hostFacade(link)) return 'instance'
    if (ownValue(link, 'isMobXObservableMap')) return 'map'
    if (ownValue(link, 'isMobXObservableSet')) return 'set'
    if (isBuiltIn(link)) {
      const name = functionName(ownValue(link, 'constructor'))
      if (name === 'Object') break
      const builtIn = BUILT_INS.get(name)
      if (builtIn) return builtIn
      kind = 'opaque'
    } else if (kind === 'object') kind = 'instance'
  }
  return kind
}

function bareKind(value: object): Kind {
  try {
    Object.getOwnPropertyDescriptor(value, '')
    return 'object'
  } catch {
    return 'window' // Only a cross-origin window hides its prototype and refuses every key.
  }
}

export function kindOf(value: unknown): Kind {
  if (value === null) return 'null'
  if (typeof value !== 'object') return typeof value
  try {
    if (Array.isArray(value)) return 'array'
    const prototype: object | null = Object.getPrototypeOf(value)
    if (prototype === objectPrototype) return 'object'
    if (prototype === null) return bareKind(value)
    let kind = kindByPrototype.get(prototype)
    if (!kind) {
      kind = classify(prototype)
      kindByPrototype.set(prototype, kind)
    }
    return kind
  } catch {
    return 'unreadable'
  }
}

export const isRecordKind = (kind: Kind): boolean => kind === 'object' || kind === 'instance'

export const isRecord = (value: unknown): value is Dictionary => isRecordKind(kindOf(value))

/** Whether its contents can be listed and changed. */
export const isContainerKind = (kind: Kind): boolean =>
  isRecordKind(kind) || kind === 'array' || kind === 'map' || kind === 'set'

export function messageOf(thrown: unknown): string {
  try {
    const message = isObject(thrown) && 'message' in thrown ? thrown.message : thrown
    return String(message).slice(0, 2_000)
  } catch {
    return 'An error that cannot be printed'
  }
}
