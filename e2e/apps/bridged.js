import { connectDevtools } from '@atrotos/vio-devtools/client'
import { counterApp } from './shared/counter.js'

const app = counterApp('#app')
app.mount()
connectDevtools(app, { port: Number(new URLSearchParams(location.search).get('port')) })
