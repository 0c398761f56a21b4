// The pages import this module back, and use it only once the app is running.
import { createApp } from '@atrotos/vio'
import { Board } from './pages/board.js'
import { NotFound } from './pages/not-found.js'
import { Settings } from './pages/settings.js'
import { SignIn } from './pages/sign-in.js'
import { TaskPage } from './pages/task.js'
import { store } from './store.js'

export const app = createApp({
  root: '#app',
  store,
  routes: [
    { path: '/', component: Board },
    { path: '/task/:id', component: TaskPage },
    { path: '/settings', component: Settings, guard: ({ user }) => Boolean(user) },
    // Reached only when the guard above refuses.
    { path: '/settings', component: SignIn },
    { path: '/sign-in', component: SignIn },
    { path: '*', component: NotFound },
  ],
})

// Flat Vio does not hand a component its route, so keep a note of it.
export const route = { path: '/', params: {} }
app.on('route:after', ({ payload }) => Object.assign(route, payload))
