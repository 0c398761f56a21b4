import { counterApp } from './shared/counter.js'

window.vio = counterApp('#app')
window.vio.mount()
