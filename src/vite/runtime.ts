import type { DevServer, Mark } from '../protocol/dev-server'

export interface Settings {
  key: string
  /** The folder that the dev server serves. */
  root: string
  base: string
}

/** What marked code calls. Each call hands back its first argument, and none throws. */
export interface Runtime {
  declared<T>(value: T, mark: Mark, name?: string): T
  members<T extends object>(owner: T, members: [key: string, mark: Mark][]): T
  config<T>(config: T): T
  app<T>(app: T, name?: string): T
}

/** Runs in the page. It is sent there as its own source text, so it can use nothing from outside itself. */
export function startRuntime({ key, root, base }: Settings, moduleUrl: string): Runtime {
  // Saved before the inspector can wrap it, which would list our request among the app's effects.
  const request = globalThis.fetch?.bind(globalThis)
  const url = new URL(base, moduleUrl).href
  const marks = new WeakMap<object, Mark>()
  const routes = new WeakMap<object, unknown>()
  let lastConfig: unknown

  async function openInEditor(...[path, line, column]: Mark): Promise<void> {
    const file = path.startsWith('@fs/') ? path.replace(/^@fs(\/(?=\w:))?/, '') : `${root}/${path}`
    // The page can be on another origin than the dev server, and the answer is empty anyway.
    await request(`${url}__open-in-editor?file=${encodeURIComponent(`${file}:${line}:${column}`)}`, { mode: 'no-cors' })
  }
  const server: DevServer = { url, marks, routes, openInEditor }
  Reflect.defineProperty(globalThis, Symbol.for(key), { value: server, configurable: true })

  function own(owner: unknown, name: string): PropertyDescriptor | undefined {
    try {
      return typeof owner === 'object' && owner ? Object.getOwnPropertyDescriptor(owner, name) : undefined
    } catch {
      return undefined // A Proxy that refuses is nothing of Vio's.
    }
  }
  const has = (owner: unknown, method: string): boolean => typeof own(owner, method)?.value === 'function'

  /** Other things have a `render` too, so a name goes only where `defineComponent` left a gap, or by a capital. */
  function nameComponent(def: object, name: string): void {
    const given = own(def, 'name')
    if (given ? 'value' in given && !given.value : /^[A-Z]/.test(name) && !('name' in def))
      Reflect.defineProperty(def, 'name', { value: name, writable: true, configurable: true })
  }

  const declared: Runtime['declared'] = (value, mark, name) => {
    const isComponent = has(value, 'render')
    if (isComponent && name) nameComponent(value as object, name)
    const wanted = isComponent || typeof value === 'function' || own(value, 'path')
    // The first mark is where it was made; a later one is only where it was passed on.
    if (wanted && !marks.has(value as object)) marks.set(value as object, mark)
    return value
  }

  return {
    declared,
    members(owner, members) {
      for (const [name, mark] of members)
        declared(own(owner, name)?.value, mark, /^[A-Z]/.test(name) ? name : undefined)
      return owner
    },
    config(config) {
      lastConfig = config
      return config
    },
    app(app, name) {
      const table = own(lastConfig, 'routes')?.value
      lastConfig = undefined
      if (!has(app, 'getComponentTree')) return app
      if (!routes.has(app as object)) routes.set(app as object, table)
      globalThis.window?.__VIO_DEVTOOLS__?.register(app as object, { name })
      return app
    },
  }
}
