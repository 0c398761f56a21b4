import { typedArrayName } from '../reading/kind'

// `slice`, `map` and `splice` call the constructor of a list's class, which may also override them.

type TypedConstructor = new (source: object) => object

const isPlain = (list: readonly unknown[]): boolean => Object.getPrototypeOf(list) === Array.prototype

/** The items in an ordinary array: the list itself, if it is one. */
export function plainList(list: readonly unknown[]): readonly unknown[] {
  if (isPlain(list)) return list
  const items = new Array(list.length)
  for (let index = 0; index < list.length; index++) if (index in list) items[index] = list[index]
  return items
}

/** Gives a new array the prototype of `source`, which is another frame's or a stand-in if it is not the usual one. */
export const inClassOf = (source: readonly unknown[], copy: unknown[]): unknown[] =>
  isPlain(source) ? copy : Object.setPrototypeOf(copy, Object.getPrototypeOf(source))

export const copyArray = (list: readonly unknown[]): unknown[] => inClassOf(list, plainList(list).slice())

/** A built-in typed array with the same items. The `slice` of a Buffer would share its memory. */
export function copyTyped(list: object): object {
  const Base: TypedConstructor = Reflect.get(globalThis, typedArrayName(list))
  return new Base(list)
}
