// The fixed parts of a generated spec. They are text, because the spec must run with nothing but Playwright, and they
// are inserted as they stand: nothing recorded ever goes into them.

export const READ_COLLECTIONS = `// A Map or a Set would not arrive from the page, so each is read as a list.
const readStore = (page) =>
  page.evaluate((name) => {
    const copies = new Map()
    function plain(value) {
      if (typeof value !== 'object' || value === null || value instanceof RegExp) return value
      if (copies.has(value)) return copies.get(value)
      const copy = Symbol.iterator in value ? [...value] : { ...value }
      copies.set(value, copy)
      for (const key of Object.keys(copy)) copy[key] = plain(copy[key])
      return copy
    }
    return plain(window[name].getStore())
  }, APP_GLOBAL)`

export const REPLAY = `async function connect(page) {
  const message = 'window.' + APP_GLOBAL + ' must hold the app'
  await expect.poll(() => page.evaluate((name) => typeof window[name]?.dispatch, APP_GLOBAL), { message }).toBe('function')
  await page.evaluate(installReplay, APP_GLOBAL)
}

// Runs in the page.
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
    history.replaceState(history.state, '', new URL('#' + path, location.href))
    app.batch([{ action: 'navigate', target: path }])
  }

  app.on('store:change', tally)
  app.on('route:change', tally)
  window.replay = {
    start(route, store) {
      const load = () => Object.keys(store).length > 0 && replaceStore((state) => ({ ...state, ...store }))
      load() // Guards read it.
      if (route !== null) navigate(route)
      load() // Mount hooks may have changed it.
      seen = 0
    },
    store: () => app.getStore(),
    dispatch: (action, payload) => step(() => app.dispatch(action, payload)),
    navigate: (path) => step(() => navigate(path)),
    edit: (store, removed) =>
      step(() => replaceStore((state) => Object.fromEntries(Object.entries({ ...state, ...store }).filter(([key]) => !removed.includes(key))))),
  }
}`
