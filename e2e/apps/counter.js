import { counterApp } from './shared/counter.js'

// Against a <base>, the address "#/about" would leave the page.
if (location.search === '?base')
  document.head.append(Object.assign(document.createElement('base'), { href: '/elsewhere/' }))

window.vio = counterApp('#app')
window.vio.mount()
