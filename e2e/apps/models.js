// An app whose store holds objects that a copy could not stand in for.
import { createApp, defineComponent } from '@atrotos/vio'
import { computed, reactive } from '@vue/reactivity'
import Decimal from 'decimal.js'
import { autorun, observable, runInAction } from 'mobx'

// What a bundler makes of a private field.
const rates = new WeakMap()
class Account {
  amount = 10
  constructor() {
    rates.set(this, 2)
  }
  get due() {
    return this.amount * rates.get(this)
  }
  raise() {
    rates.set(this, rates.get(this) + 1)
  }
}

class Cart {
  qty = 1
  total = () => this.qty * 5
}

const profile = reactive({ home: { city: 'Oslo' }, scores: new Map([['ann', 1]]) })
const city = computed(() => profile.home.city)
const timer = observable({ ticks: 0 })
const state = { account: new Account(), cart: new Cart(), profile, timer, price: new Decimal('19.99') }

const line = (text) => ({ tag: 'p', children: [text] })
const Root = defineComponent({
  name: 'Root',
  state: { ticks: 0 },
  render({ ticks }) {
    const { account, cart, price } = window.vio.getStore()
    return {
      tag: 'main',
      children: [line(`due ${account.due}, total ${cart.total()}, ${city.value}, ticks ${ticks}, price ${price}`)],
    }
  },
})

const inPlace = (change) => (store) => {
  change(store)
  return store
}
const actions = {
  tick: inPlace(() => runInAction(() => timer.ticks++)),
  add: inPlace(({ cart }) => cart.qty++),
  raise: inPlace(({ account }) => account.raise()),
  markUp: (store) => ({ ...store, price: store.price.plus(1) }),
  set: (store, values) => ({ ...store, ...values }),
}

window.vio = createApp({
  root: '#app',
  routes: [{ path: '/', component: Root }],
  store: { freeze: false, state, actions },
})
window.vio.mount()
// The usual bridge from MobX: a reaction that sets a component's state.
autorun(() => window.vio.setState(window.vio.getComponentTree().id, { ticks: timer.ticks }))
window.isIntact = () =>
  ['account', 'cart', 'profile', 'timer'].every((key) => window.vio.getStore()[key] === state[key])
