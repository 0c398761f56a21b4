export function revokedProxy(): object {
  const { proxy, revoke } = Proxy.revocable({}, {})
  revoke()
  return proxy
}

function refuse(): never {
  throw new Error('refused')
}

/** As a cross-origin window does, it hides its prototype and refuses every key. */
export const foreignWindow = (): object =>
  new Proxy({}, { getPrototypeOf: () => null, get: refuse, getOwnPropertyDescriptor: refuse, ownKeys: refuse })

export const unlistable = (): object => new Proxy({}, { ownKeys: refuse })

export function answersEveryKey(): object {
  const proxy: object = new Proxy({}, { get: () => proxy, has: () => true })
  return proxy
}

export function nested(depth: number, leaf: unknown = 1): unknown {
  let value = leaf
  for (let level = 0; level < depth; level++) value = { next: value }
  return value
}

/** An object with a getter, and the number of times that getter has run. */
export function counting(): { value: { n: number; readonly lazy: number }; runs(): number } {
  let runs = 0
  const value = {
    n: 1,
    get lazy() {
      return ++runs
    },
  }
  return { value, runs: () => runs }
}
