export type Method = (this: unknown, ...args: unknown[]) => unknown
export type Around = (original: Method, self: unknown, args: unknown[]) => unknown
export type Undo = () => void

const layers = new WeakMap<object, { inner: Method; active: boolean }>()

const methodOf = (owner: object, key: PropertyKey): Method | undefined =>
  Object.getOwnPropertyDescriptor(owner, key)?.value

/** Wrappers can end in any order. One under a later wrapper stays, idle, until that one ends too. */
function removeIdle(owner: object, key: PropertyKey): void {
  for (let top = layers.get(methodOf(owner, key) ?? owner); top && !top.active; top = layers.get(top.inner)) {
    if (!Reflect.defineProperty(owner, key, { value: top.inner })) break
  }
}

/**
 * Routes calls of an own method through `around`, until the returned function is called. The method
 * keeps its name and length. Returns undefined where it cannot be replaced, as on a frozen object.
 */
export function wrapMethod(owner: object, key: PropertyKey, around: Around): Undo | undefined {
  const inner = methodOf(owner, key)
  if (typeof inner !== 'function') return undefined
  const layer = { inner, active: true }
  const wrapper = new Proxy(inner, {
    apply: (_, self, args) => (layer.active ? around(layer.inner, self, args) : Reflect.apply(layer.inner, self, args)),
  })
  if (!Reflect.defineProperty(owner, key, { value: wrapper })) return undefined
  layers.set(wrapper, layer)
  return () => {
    layer.active = false
    removeIdle(owner, key)
  }
}

/** As `wrapMethod`, but under the wrappers that are there already, so that `around` stands next to the method itself. */
export function wrapBeneath(owner: object, key: PropertyKey, around: Around): Undo | undefined {
  let lowest = layers.get(methodOf(owner, key) ?? owner)
  if (!lowest) return wrapMethod(owner, key, around)
  for (let next = layers.get(lowest.inner); next; next = layers.get(next.inner)) lowest = next
  return undoAll([() => removeIdle(owner, key), wrapMethod(lowest, 'inner', around)])
}

/** Gives an object an own, hidden method that shadows the one it inherits. */
export function shadowMethod(owner: object, key: PropertyKey, value: unknown): Undo | undefined {
  const added = !Object.hasOwn(owner, key) && Reflect.defineProperty(owner, key, { value, configurable: true })
  return added ? () => Reflect.deleteProperty(owner, key) : undefined
}

/** As `wrapMethod`, for a method that may be inherited. It is for the length of one call, so it must end before any earlier one. */
export function interceptMethod(owner: object, key: PropertyKey, around: Around): Undo | undefined {
  const own = Object.getOwnPropertyDescriptor(owner, key)
  const inherited = Reflect.get(owner, key) as Method
  function value(this: unknown, ...args: unknown[]): unknown {
    return around(inherited, this, args)
  }
  if (!Reflect.defineProperty(owner, key, { value, writable: true, configurable: true })) return undefined
  // The app may have put a method of its own there meanwhile.
  return () =>
    Reflect.get(owner, key) === value &&
    (own ? Reflect.defineProperty(owner, key, own) : Reflect.deleteProperty(owner, key))
}

export function undoAll(undos: (Undo | undefined)[]): Undo {
  return () => {
    for (const undo of undos.splice(0).reverse()) undo?.()
  }
}

/** The function as its author wrote it, under any wrappers of ours. */
export function unwrapped(method: unknown): unknown {
  const layer = typeof method === 'function' ? layers.get(method) : undefined
  return layer ? unwrapped(layer.inner) : method
}
