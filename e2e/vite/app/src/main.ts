// A private app in TypeScript. Its types take up lines, so that a place in the compiled file is a wrong one.
import { defineComponent as component, createApp as start } from '@atrotos/vio'
import { actions } from './actions'
import { Basket } from './Basket'

interface Description {
  tag: unknown
  props?: object
  children?: unknown[]
}

function addOne(): void {
  shop.dispatch('add', 1)
}

const Home = component({
  name: 'Home',
  render: (): Description => ({
    tag: 'main',
    children: [{ tag: Basket }, { tag: 'button', props: { onClick: addOne }, children: ['Add'] }],
  }),
})

const About = component({ render: (): Description => ({ tag: 'p', children: ['About us'] }) })

const shop = start({
  root: '#app',
  routes: [
    { path: '/', component: Home },
    { path: '/about', component: About, guard: () => true },
  ],
  store: { state: { count: 0 }, actions },
})
shop.mount()
