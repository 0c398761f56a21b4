import { app } from './app.js'

const THEME_KEY = 'launchpad:theme'

const savedTheme = localStorage.getItem(THEME_KEY)
if (savedTheme) app.dispatch('setTheme', savedTheme)

// Side effects live in listeners, which keeps the actions pure.
app.on('store:change', ({ payload: { prev, next } }) => {
  if (next.theme !== prev.theme) localStorage.setItem(THEME_KEY, next.theme)
})

window.vio = app
app.mount()
