const HOOKS = ['onMount', 'onUpdate', 'onUnmount']

/** Makes a `defineComponent` that copies the fields its generation knows, and drops the rest. */
export const definer =
  (...moreHooks) =>
  (given) => ({
    name: given.name,
    state: { ...given.state },
    ...Object.fromEntries(['render', ...HOOKS, ...moreHooks].map((field) => [field, given[field]])),
  })

export const drawsNothing = (child) => [null, undefined, true, false, ''].includes(child)

export class Registry {
  components = new Map()

  register(def) {
    if (this.list().includes(def.name)) throw new Error(`Component "${def.name}" is already registered`)
    this.components.set(def.name, def)
  }

  list() {
    return Array.from(this.components.keys())
  }
}
