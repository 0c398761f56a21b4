// A keyed list. ?rows= sets the size of the store, and ?shown= how many rows are rendered.
import { createApp, defineComponent } from '@atrotos/vio'
import { h } from './shared/counter.js'

const options = new URLSearchParams(location.search)
const size = Number(options.get('rows') ?? 3)
const shown = Number(options.get('shown') ?? 50)
const makeRow = (id) => ({ id, label: `Row ${id}`, done: false })

const Row = defineComponent({
  name: 'Row',
  render: ({ row }) =>
    h('li', { class: row.done ? 'done' : 'open', onClick: () => vio.dispatch('toggle', row.id) }, row.label),
})
const List = defineComponent({
  name: 'List',
  render: () =>
    h(
      'ul',
      {},
      ...vio
        .getStore()
        .rows.slice(0, shown)
        .map((row) => ({ tag: Row, key: row.id, props: { row } })),
    ),
})
const Title = defineComponent({ name: 'Title', render: ({ text }) => h('h1', {}, text) })
const App = defineComponent({
  name: 'App',
  state: { title: 'Rows' },
  render: ({ title }) => h('main', {}, { tag: Title, props: { text: title } }, { tag: List }),
})
const Other = defineComponent({ name: 'Other', render: () => h('main', {}, { tag: Title, props: { text: 'Other' } }) })

window.vio = createApp({
  root: '#app',
  routes: [
    { path: '/', component: App },
    { path: '/other', component: Other },
  ],
  store: {
    state: { rows: Array.from({ length: size }, (_, at) => makeRow(at + 1)), ticks: 0 },
    actions: {
      toggle: (state, id) => ({
        ...state,
        rows: state.rows.map((row) => (row.id === id ? { ...row, done: !row.done } : row)),
      }),
      prepend: (state, id) => ({ ...state, rows: [makeRow(id), ...state.rows] }),
      shift: (state) => ({ ...state, rows: state.rows.slice(1) }),
      reverse: (state) => ({ ...state, rows: state.rows.toReversed() }),
      tick: (state) => ({ ...state, ticks: state.ticks + 1 }),
    },
  },
})
window.vio.mount()
