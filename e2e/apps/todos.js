// A todo list with the habits of a first Vio app: ids from a counter that starts at the clock, rows made of plain
// <div>s, a nameless toggle, an uncontrolled input, and a list that reads the store by itself.
//
//   ?private   keeps the app out of any global, and registers it      ?hidden   keeps it out, and does not register it
//   ?broken    makes `toggle` do nothing                              ?rows=20  starts with that many todos
import { createApp, defineComponent } from '@atrotos/vio'
import { h } from './shared/counter.js'

const options = new URLSearchParams(location.search)
const FILTERS = { all: () => true, active: (todo) => !todo.done, done: (todo) => todo.done }
const PATHS = { all: '/', active: '/active', done: '/done' }
let lastId = Date.now()

function addFrom(field) {
  const text = field.value.trim()
  if (text) app.dispatch('add', text)
  field.value = ''
}

function addOnEnter({ key, target }) {
  if (key === 'Enter') addFrom(target)
}

const TodoInput = defineComponent({
  name: 'TodoInput',
  render: () =>
    h(
      'div',
      { class: 'entry' },
      h('input', { placeholder: 'New todo', onKeydown: addOnEnter }),
      h('button', { onClick: ({ target }) => addFrom(target.previousElementSibling) }, 'Add'),
    ),
})

const link = (filter, label) => h('a', { href: `#${PATHS[filter]}` }, label)
const Filters = defineComponent({
  name: 'Filters',
  render: () => h('nav', {}, link('all', 'All'), ' ', link('active', 'Active'), ' ', link('done', 'Done')),
})

const row = ({ id, text, done, pinned }) =>
  h(
    'div',
    { class: 'todo' },
    h('button', { class: done ? 'toggle on' : 'toggle', onClick: () => app.dispatch('toggle', id) }, done ? '✓' : ''),
    h('span', { class: 'label' }, pinned ? `${text} (pinned)` : text),
    h('button', { class: 'remove', onClick: () => app.dispatch('remove', id) }, '×'),
  )

const TodoList = defineComponent({
  name: 'TodoList',
  render() {
    const { todos, filter } = app.getStore()
    const shown = todos.filter(FILTERS[filter])
    const left = todos.filter(FILTERS.active).length
    const footer = shown.length > 0 ? `${left} left` : 'Nothing here'
    return h('div', { class: 'todos' }, ...shown.map(row), h('div', { class: 'count' }, footer))
  },
})

function followAddress() {
  const filter = Object.keys(PATHS).find((name) => `#${PATHS[name]}` === location.hash) ?? 'all'
  if (filter !== app.getStore().filter) app.dispatch('show', filter)
}

const TodoApp = defineComponent({
  name: 'TodoApp',
  render: () => h('div', {}, h('h1', {}, 'Todos'), { tag: TodoInput }, { tag: Filters }, { tag: TodoList }),
  onMount() {
    followAddress()
    addEventListener('hashchange', followAddress)
    return () => removeEventListener('hashchange', followAddress)
  },
})

const change = (state, id, patch) => ({
  ...state,
  todos: state.todos.map((todo) => (todo.id === id ? { ...todo, ...patch(todo) } : todo)),
})

const todoAt = (_, at) => ({ id: ++lastId, text: `Errand ${at + 1}`, done: false })

const app = createApp({
  root: '#app',
  routes: Object.values(PATHS).map((path) => ({ path, component: TodoApp })),
  store: {
    state: { todos: Array.from({ length: Number(options.get('rows')) }, todoAt), filter: 'all' },
    actions: {
      add: (state, text) => ({ ...state, todos: [...state.todos, { id: ++lastId, text, done: false }] }),
      toggle: (state, id) => change(state, id, ({ done }) => ({ done: options.has('broken') ? done : !done })),
      pin: (state, id) => change(state, id, () => ({ pinned: true })),
      remove: (state, id) => ({ ...state, todos: state.todos.filter((todo) => todo.id !== id) }),
      show: (state, filter) => ({ ...state, filter }),
    },
  },
})

if (options.has('private')) window.__VIO_DEVTOOLS__?.register(app, { name: 'Todos' })
else if (!options.has('hidden')) window.vio = app
app.mount()
