export const noTree = () => ({ id: '', name: '', state: {}, children: [] })

export function present(part, complaint) {
  if (part) return part
  throw new Error(complaint)
}

export const containerOf = ({ root }) =>
  typeof root === 'string' ? present(document.querySelector(root), `Root element "${root}" not found`) : root

/** The methods of an app that only hand over to one of its parts, alike in both generations. */
export const commonCalls = ({ renderer, store, bus, registry }) => ({
  setState: (id, partial) => renderer.setState(id, partial),
  getState: (id) => ({ ...renderer.getInstance(id)?.state }),
  dispatch: (action, payload) => present(store, 'No store configured').dispatch(action, payload),
  getStore: () => store?.getState() ?? {},
  on: (type, listener) => bus.on(type, listener),
  emit: (type, payload) => bus.emit(type, payload),
  register: (def) => registry.register(def),
  getRegisteredComponents: () => registry.list(),
})
