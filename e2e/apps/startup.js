// An app that does a lot while it starts. The query says how it is reached, and whether it crashes.
import { createApp, defineComponent } from '@atrotos/vio'

const query = new URLSearchParams(location.search)
const [via, crash] = [query.get('via') ?? 'vio', query.has('crash')]
window.atStart = {
  name: window.name,
  awaited: 'vio' in window,
  inspected: Boolean(window.__VIO_DEVTOOLS__?.[Symbol.for('vio-panel')].inspector),
}

const Greeting = defineComponent({
  name: 'Greeting',
  render: ({ user }) => ({ tag: 'h1', children: [`Hello, ${user.name}`] }),
})

const Shell = defineComponent({
  name: 'Shell',
  render: () => ({ tag: 'main', children: [{ tag: Greeting, props: { user: crash ? undefined : { name: 'Ada' } } }] }),
})

const app = createApp({
  root: '#app',
  routes: [{ path: '/', component: Shell }],
  store: {
    freeze: false,
    state: { loaded: [] },
    actions: {
      load(state, item) {
        state.loaded.push(item)
        return state
      },
    },
  },
})

if (via === 'register') window.__VIO_DEVTOOLS__?.register(app)
else if (via !== 'private') window[via] = app
app.mount()
for (let item = 1; item <= 300; item++) app.dispatch('load', item)
window.loaded = () => app.getStore().loaded.length
