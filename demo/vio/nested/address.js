import { pathInUrl } from '../shared/paths.js'
import { pathWithQuery } from './router.js'

/** Where the app is. It moves after the route events and before the render, and the URL follows last. */
export class Address {
  route = null
  text = null
  #parts

  constructor(parts) {
    this.#parts = parts
  }

  show(path) {
    const { router, renderer, bus } = this.#parts
    const match = router.navigate(path)
    this.route = match && { path: match.path, params: match.params, query: match.query }
    this.text = match ? pathWithQuery(match) : path
    if (match) renderer.mount(match.component, { params: match.params, query: match.query })
    else {
      renderer.unmount(renderer.getRootId())
      bus.emit('route:notfound', { path })
    }
    return match !== null
  }

  /** After a guard's redirect, this leaves the refused path in the browser's history. */
  write() {
    if (this.text !== pathInUrl()) window.location.hash = this.text
  }

  go(path) {
    const found = this.show(path)
    this.write()
    return found
  }
}
