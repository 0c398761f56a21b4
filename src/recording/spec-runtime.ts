/**
 * The fixed part of a generated spec. It is text, because the spec must run with nothing but
 * Playwright, and it is inserted as it stands: nothing recorded ever goes into it.
 */
export const SPEC_RUNTIME = `// Runs in the page.
function installReplay(name) {
  const app = window[name]
  let seen = 0
  let planned = 0
  const tally = () => { seen++ }
  // The app repeats some recorded events by itself, from a listener or a mount hook.
  const step = (run) => (seen < ++planned ? run() : undefined)

  // Vio has no call that replaces the store, so this finds its actions and adds one for a moment.
  function replaceStore(change) {
    const key = '@replay/replace'
    const { hasOwnProperty } = Object.prototype
    let actions
    Object.defineProperty(Object.prototype, key, { configurable: true, get() { actions = this } })
    Object.prototype.hasOwnProperty = function (asked) {
      if (asked === key) actions = this
      return hasOwnProperty.call(this, asked)
    }
    try {
      app.dispatch(key)
    } catch {
      // Expected: there is no such action yet.
    } finally {
      delete Object.prototype[key]
      Object.prototype.hasOwnProperty = hasOwnProperty
    }
    Object.defineProperty(actions, key, { configurable: true, value: change })
    try {
      app.dispatch(key)
    } finally {
      delete actions[key]
    }
  }

  function navigate(path) {
    history.replaceState(history.state, '', '#' + path)
    app.batch([{ action: 'navigate', target: path }])
  }

  // Makes a value comparable outside the page, where a Map or a cycle would not arrive.
  function plain(value, ancestors = []) {
    if (typeof value === 'bigint') return { bigint: String(value) }
    if (typeof value !== 'object' || value === null || value instanceof Date || value instanceof RegExp) return value
    if (ancestors.includes(value)) return '(cycle)'
    const each = (item) => plain(item, [...ancestors, value])
    if (Array.isArray(value)) return value.map(each)
    if (Symbol.iterator in value) return { [value.constructor.name]: [...value].map(each) }
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, each(item)]))
  }

  // The address bar escapes a path, and leaves a stray percent sign as it is.
  function decoded(path) {
    try {
      return decodeURI(path)
    } catch {
      return path
    }
  }

  window.replay = {
    start(route, store) {
      const load = () => store && replaceStore((state) => ({ ...state, ...store }))
      load() // Guards read it.
      if (route !== null) navigate(route)
      load() // Mount hooks may have changed it.
      app.on('store:change', tally)
      app.on('route:change', tally)
    },
    dispatch: (action, payload) => step(() => app.dispatch(action, payload)),
    navigate: (path) => step(() => navigate(path)),
    edit: (store, removed) =>
      step(() => replaceStore((state) => Object.fromEntries(Object.entries({ ...state, ...store }).filter(([key]) => !removed.includes(key))))),
    compareRoute: (expected) => ({ actual: decoded(location.hash.slice(1)) || '/', expected: decoded(expected) }),
    compare(expected, unchecked) {
      const actual = Object.fromEntries(Object.entries(app.getStore()).filter(([key]) => !unchecked.includes(key)))
      return { actual: plain(actual), expected: plain(expected) }
    },
  }
}
`
