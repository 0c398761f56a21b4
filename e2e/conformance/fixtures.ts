import { test as base } from '@playwright/test'
import { startServer } from '../server.js'

export { expect } from '@playwright/test'

// Runs in the page. `start` mounts a small app, and the rest shorten the specs.
async function installHelpers(url) {
  const vio = await import(url)
  const Counter = vio.defineComponent({
    name: 'Counter',
    state: { count: 0, label: 'a' },
    render: ({ count }) => ({ tag: 'p', children: [count] }),
  })
  const User = vio.defineComponent({ name: 'User', render: () => ({ tag: 'h1', children: ['user'] }) })
  const actions = {
    add: (state, amount) => ({ ...state, total: state.total + (amount ?? 1) }),
    fail() {
      throw new Error('failed')
    },
  }

  function start(root, config) {
    const component = root ? vio.defineComponent({ name: 'App', ...root }) : Counter
    const app = vio.createApp({
      root: '#app',
      routes: [
        { path: '/', component },
        { path: '/user/:id', component: User },
      ],
      store: { state: { total: 0, list: [{ id: 1 }] }, actions },
      ...config,
    })
    app.mount()
    return app
  }

  Object.assign(window, {
    vio,
    Counter,
    User,
    actions,
    start,
    html: () => document.querySelector('#app').innerHTML,
    rootId: (app) => app.getComponentTree().id,
    setHash: (path) =>
      new Promise((resolve) => {
        addEventListener('hashchange', () => resolve(), { once: true })
        location.hash = path
      }),
    throws: (work) => failure(work) !== null,
    h: (tag, ...children) => ({ tag, children }),
    idsOf: (app) => [...instancesOf(app).keys()],
    /** The code and message of what `work` throws, or null. */
    failure(work) {
      try {
        work()
        return null
      } catch ({ code = '', message }) {
        return `${code} ${message}`
      }
    },
    /** The events of `work`, a line each: the type, then the id or action, then the phase of an error. */
    trace: (app, work) =>
      eventsOf(app, work).map(([type, { id, action, phase }]) => [type, id ?? action, phase].filter(Boolean).join(' ')),
    eventsOf(app, work) {
      const last = app.getEventHistory().at(-1)
      work()
      const history = app.getEventHistory()
      return history.slice(history.indexOf(last) + 1).map(({ type, payload }) => [type, payload])
    },
    instancesOf(app) {
      const { get } = Map.prototype
      let found = null
      Map.prototype.get = function (key) {
        if (key === 'made-up') found = this
        return get.call(this, key)
      }
      try {
        app.getState('made-up')
      } finally {
        Map.prototype.get = get
      }
      return found
    },
  })
}

export const test = base.extend({
  server: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const server = await startServer()
      await use(server)
      await server.close()
    },
    { scope: 'worker' },
  ],
  // One tab for the whole run, with a new document for each test: opening a tab costs more than a test does.
  tab: [async ({ browser }, use) => use(await browser.newPage()), { scope: 'worker' }],
  run: async ({ tab, server }, use, { project }) => {
    await tab.goto(`${server.url}/${project.name}/blank/`)
    await tab.evaluate(installHelpers, `/${project.name}/vio.js`)
    await use((script, argument) => tab.evaluate(script, argument))
  },
})

/** Picks what the generation under test should give. */
export const by = (values) => values[test.info().project.name]

export const only = (generation) => test.skip(test.info().project.name !== generation, `${generation} only`)
