// An app of its own, so that its mistakes cannot harm the demo. Each button makes one.
import { createApp, defineComponent } from '@atrotos/vio'
import { definePage, h, use } from '../app/view.js'

const fresh = () => ({ count: 0, user: null, tags: [] })

const actions = {
  add: (state, by = 1) => ({ ...state, count: state.count + by }),
  reset: fresh,
  signIn: (state, user) => ({ ...state, user: user.name }),
  load: async (state) => ({ ...state, count: await Promise.resolve(10) }),
  double: (state) => ({ count: state.count * 2 }),
  tag(state, name) {
    state.tags.push(name)
    return state
  },
}

const Greeting = defineComponent({
  name: 'Greeting',
  render: ({ user }) => h('p', null, `Hello, ${user.name}`),
})

const Tag = defineComponent({ name: 'Tag', render: ({ label }) => h('li', null, label) })

/** Dispatches on a whole store, whatever the last mistake has left of it. */
const dispatching = (name, payload) => () => {
  app.dispatch('reset')
  app.dispatch(name, payload)
}

/** Shows what is wrong for one render, so that the other buttons go on working. */
function briefly(set, key) {
  try {
    set({ [key]: true })
  } finally {
    set({ [key]: false })
  }
}

function emitToBadListener() {
  const off = app.on('saved', (event) => event.item.id)
  try {
    app.emit('saved', { item: { id: 1 } })
  } finally {
    off()
  }
}

function visitTwice() {
  for (const path of ['/clock', '/', '/clock', '/']) app.navigate(path)
}

const mistakes = (state, set) => [
  ['Misspell an action', "dispatch('addd')", dispatching('addd')],
  ['Forget a payload', "dispatch('signIn')", dispatching('signIn')],
  ['Make an action async', 'load: async (state) => …', dispatching('load')],
  ['Return only what changed', 'double: (state) => ({ count })', dispatching('double')],
  ['Change the store in place', 'state.tags.push(name)', dispatching('tag', 'new')],
  ['Change state without setState', "state.notes.push('new')", () => state.notes.push('new')],
  ['Render a missing value', 'user.name', () => briefly(set, 'greets')],
  ['Repeat a key', "key: 'same'", () => set({ repeats: !state.repeats })],
  ['Throw in a listener', 'event.item.id', emitToBadListener],
  ['Leave a listener behind', 'onMount() { app.on(…) }', visitTwice],
  ['Follow a broken link', "navigate('/clok')", () => app.navigate('/clok')],
  ['Reject a promise', "Promise.reject(new Error('Offline'))", () => Promise.reject(new Error('Offline'))],
]

const Mistakes = definePage({
  name: 'Mistakes',
  state: { greets: false, repeats: false, notes: [] },
  view: (state, set) =>
    h(
      'div',
      { class: 'shell' },
      h(
        'main',
        null,
        h(
          'div',
          { class: 'sheet' },
          h('a', { href: '../demo/' }, '← Launchpad'),
          h('h1', null, 'Deliberate mistakes'),
          h('p', { class: 'muted' }, 'Open Problems in the Vio panel, and press a button.'),
          mistakes(state, set).map(([label, code, onClick]) =>
            h(
              'div',
              { class: 'row spread' },
              h('button', { type: 'button', onClick }, label),
              h('code', { class: 'muted' }, code),
            ),
          ),
          state.greets && use(Greeting, { user: app.getStore().user }),
          state.repeats &&
            h(
              'ul',
              null,
              ['One', 'Two'].map((label) => use(Tag, { label }, 'same')),
            ),
        ),
      ),
    ),
})

const Clock = defineComponent({
  name: 'Clock',
  render: () => h('p', null, h('a', { href: '#/' }, '← Mistakes')),
  onMount() {
    app.on('tick', () => {})
  },
})

const app = createApp({
  root: '#app',
  store: { state: fresh(), actions },
  routes: [
    { path: '/', component: Mistakes },
    { path: '/clock', component: Clock },
  ],
})

// Nested Vio empties the page for an unknown path, which would take the buttons away.
app.on('route:notfound', () => setTimeout(() => app.navigate('/')))

window.vio = app
app.mount()
