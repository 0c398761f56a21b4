const classes = new WeakMap<object, object>()
const standIns = new WeakMap<object, object>()

/** A prototype that has the name of a class and none of its code. */
export const namedPrototype = (name: string, base: object = Object.prototype): object =>
  Object.create(base, { constructor: { value: Object.defineProperty(() => {}, 'name', { value: name }) } })

export function standInFor(prototype: object, name: string, base: object): object {
  let standIn = standIns.get(prototype)
  if (!standIn) {
    standIn = namedPrototype(name, base)
    standIns.set(prototype, standIn)
    classes.set(standIn, prototype)
  }
  return standIn
}

/** Whether two objects are of one class, or stand in for objects that are. */
export function sameClass(a: object, b: object): boolean {
  const x = Object.getPrototypeOf(a)
  const y = Object.getPrototypeOf(b)
  return x === y || (classes.get(x) ?? x) === (classes.get(y) ?? y)
}
