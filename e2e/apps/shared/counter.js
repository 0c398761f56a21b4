import { createApp, defineComponent } from '@atrotos/vio'

export const h = (tag, props, ...children) => ({ tag, props, children })

/** Local state, a store, and an inline child. */
export function counterApp(root) {
  let local
  const Total = defineComponent({ name: 'Total', render: ({ total }) => h('output', { id: 'total' }, String(total)) })
  const Counter = defineComponent({
    name: 'Counter',
    state: { count: 0, label: 'Clicks', bold: false },
    onMount(context) {
      local = context
    },
    render: ({ count, label, bold }) =>
      h(
        'main',
        {},
        h('h1', { class: bold ? 'bold' : 'plain' }, `${label}: ${count}`),
        h('button', { onClick: () => local.setState({ count: count + 1 }) }, 'Increment'),
        h('button', { onClick: () => app.dispatch('add', 1) }, 'Add'),
        { tag: Total, props: { total: app.getStore().total } },
      ),
  })
  const About = defineComponent({
    name: 'About',
    state: { seen: 0 },
    render: ({ seen }) => h('h1', {}, `About ${seen}`),
  })
  const app = createApp({
    root,
    routes: [
      { path: '/', component: Counter },
      { path: '/about', component: About },
    ],
    store: {
      state: { total: 0 },
      actions: {
        add: (state, amount) => ({ ...state, total: state.total + amount }),
        double: (state) => ({ ...state, total: state.total * (location.search === '?broken' ? 3 : 2) }),
        put: (state, value) => ({ ...state, value }),
        reset: (state) => ({ ...state, total: 0 }),
        fail() {
          throw new Error('the action broke')
        },
      },
      meta: {
        add: { params: 'amount', doc: 'Adds to the total' },
        reset: { doc: 'Sets the total to zero', confirm: true },
      },
    },
  })
  return app
}
