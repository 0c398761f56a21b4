import { chainFrom, isBuiltIn, isContainerKind, type Kind } from './kind'

/** The key of the row that gives an object's own text, such as `19.99` for a decimal. */
export const OWN_TEXT = 'toString()'

type Getter = (this: object) => unknown

const NONE: ReadonlyMap<string, Getter> = new Map()
const byPrototype = new WeakMap<object, ReadonlyMap<string, Getter>>()

function declaredBy(prototype: object, isList: boolean): Map<string, Getter> {
  const getters = new Map<string, Getter>()
  const seen = new Set<string>()
  for (const link of chainFrom(prototype)) {
    const builtIn = isBuiltIn(link)
    if (builtIn && (isList || Object.getPrototypeOf(link) === null)) break
    for (const [key, { get, value }] of Object.entries(Object.getOwnPropertyDescriptors(link))) {
      if (seen.has(key) || (isList && key === 'size')) continue
      seen.add(key)
      if (get) getters.set(key, get)
      else if (key === 'toString' && !builtIn && !isList && typeof value === 'function') getters.set(OWN_TEXT, value)
    }
  }
  return getters
}

/** What an object's class can compute about it: its getters, and its own text. None is run here. */
export function classGetters(value: object, kind: Kind): ReadonlyMap<string, Getter> {
  if (kind === 'object' || !(isContainerKind(kind) || kind === 'opaque')) return NONE
  const prototype: object | null = Object.getPrototypeOf(value)
  if (!prototype) return NONE
  if (!byPrototype.has(prototype))
    byPrototype.set(prototype, declaredBy(prototype, kind !== 'instance' && kind !== 'opaque'))
  return byPrototype.get(prototype) ?? NONE
}
