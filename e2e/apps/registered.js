import { counterApp } from './shared/counter.js'

// A page served with ?csp lets only a policy of this name give flat Vio the innerHTML that it needs.
if (location.search.includes('csp'))
  trustedTypes.createPolicy('default', { createHTML: (html) => (html === '' ? html : null) })

window.start = (root, name) => {
  const app = counterApp(root)
  window.__VIO_DEVTOOLS__?.register(app, { name })
  app.mount()
  return { app }
}
window.start('#app', new URLSearchParams(location.search).get('name') ?? 'Shop')
