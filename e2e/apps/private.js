import { counterApp } from './shared/counter.js'

counterApp('#app').mount()
