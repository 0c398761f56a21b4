import { LIMITS } from '../../limits'
import { childrenOf } from './children'
import { chainFrom, constructorSource, isContainerKind, isObject, type Kind, kindOf, ownValue } from './kind'
import { hasBehaviour } from './live'
import type { Path } from './path'
import { isObservable } from './reactive'
import { facadeOf } from './surface'

/** `this.#rate`, and what compilers make of it: `_rate.get(this)` or `helper(this, _rate)`. */
const PRIVATE_FIELD = /\.#[\w$]|\.(get|set|has|add)\(this[,)]|(?<!\.(call|apply|bind))\(this,\s*[A-Za-z_$][\w$]*[,)]/
const privateByPrototype = new WeakMap<object, boolean>()

/** Whether its class is seen to keep private fields. This decides what is said or refused, never what is copied. */
export function hasPrivateFields(value: object, kind: Kind): boolean {
  const prototype: object | null = Object.getPrototypeOf(value)
  if (!prototype || kind === 'object' || facadeOf(value, kind) || (kind !== 'instance' && isObservable(value)))
    return false
  if (!privateByPrototype.has(prototype)) {
    const sources = Array.from(chainFrom(prototype), constructorSource)
    privateByPrototype.set(
      prototype,
      sources.some((source) => PRIVATE_FIELD.test(source)),
    )
  }
  return privateByPrototype.get(prototype) === true
}

/** Whether it could change with no property to show it. `behaves`: it has a method or an accessor of its own. */
export function mayHideState(value: object, kind: Kind, behaves: boolean): boolean {
  if (kind === 'instance') return !facadeOf(value, kind)
  return kind === 'object' ? behaves : kind === 'opaque' || kind === 'error' || hasPrivateFields(value, kind)
}

/** Whether it plainly does keep state out of sight: in private fields, in closures or in the browser. */
function hidesState(value: object, kind: Kind): boolean {
  if (kind === 'opaque') return !String(ownValue(Object.getPrototypeOf(value), Symbol.toStringTag)).startsWith('Intl.')
  if (kind !== 'object') return isContainerKind(kind) && hasPrivateFields(value, kind)
  return hasBehaviour(value) && !isObservable(value) && Object.keys(value).every((key) => isCode(value, key))
}

function isCode(owner: object, key: string): boolean {
  const { get, value } = Object.getOwnPropertyDescriptor(owner, key) ?? {}
  return typeof (get ?? value) === 'function'
}

/** The paths of the objects in a state that hide state. With `suspects`, also of those that may. */
export function hiddenIn(root: unknown, suspects: boolean): Path[] {
  const paths = new Map<object, Path>(isObject(root) ? [[root, []]] : [])
  const found: Path[] = []
  let room = 2 * LIMITS.exactValues
  for (const [value, path] of paths) {
    try {
      const kind = kindOf(value)
      const suspect = suspects && (isContainerKind(kind) || kind === 'error')
      const hides =
        hidesState(value, kind) || (suspect && mayHideState(value, kind, kind === 'object' && hasBehaviour(value)))
      if (hides && path.length > 0) {
        found.push(path)
        continue
      }
      const children = childrenOf(value, kind)
      const total = isContainerKind(kind) ? Math.min(children.total, LIMITS.exactValues) : 0
      for (let index = 0; index < total && room-- > 0; index++) {
        const { step, read } = children.at(index)
        const child = read().value
        if (isObject(child) && !paths.has(child)) paths.set(child, [...path, step])
      }
    } catch {
      found.push(path) // What cannot be read cannot be put back.
    }
  }
  return found
}
