import { noTree } from '../shared/app.js'
import { defOf, domOf } from './dom.js'
import { codedError } from './errors.js'
import { Schedule } from './schedule.js'
import { lossyCopy } from './values.js'
import { View, views } from './view.js'

export class Renderer {
  instances = new Map()
  #schedule = new Schedule((view) => view.redraw())
  #root = null
  #world

  /** `host` gives components the rest of the app: getStore, getRoute and dispatch. */
  constructor(container, bus, host) {
    this.container = container
    this.#world = { ...host, bus, instances: this.instances, schedule: this.#schedule }
  }

  /** Defers renders and hooks until the outermost call returns. */
  batch(work) {
    return this.#schedule.around(work)
  }

  mount(tag, props) {
    const def = defOf(tag)
    if (this.#root?.live && this.#root.instance.def === def) {
      this.#root.instance.props = props
      this.renderAll()
      return
    }
    this.unmount(this.getRootId())
    this.batch(() => {
      this.#root = new View(this.#world, null, { def, props }).start()
      this.container.replaceChildren(domOf(this.#root.output))
    })
  }

  renderAll() {
    if (this.#root?.live) this.batch(() => this.#schedule.stale.add(this.#root))
  }

  getInstance(id) {
    return this.instances.get(id)
  }

  getRootId() {
    return this.#root?.live ? this.#root.instance.id : undefined
  }

  setState(id, partial) {
    const view = views.get(this.getInstance(id))
    if (!view) throw codedError('E_NO_INSTANCE', `: no instance with id "${id}"`)
    view.setState(partial)
  }

  /** Gives each state to whichever instance has its id now. */
  restore(states) {
    this.batch(() => {
      for (const [id, state] of states) {
        const instance = this.getInstance(id)
        if (!instance || instance.state === state) continue
        instance.state = state
        this.#schedule.stale.add(views.get(instance))
      }
    })
  }

  /** A child that is removed comes back, with fresh state, at its parent's next render. */
  unmount(id) {
    const view = views.get(this.getInstance(id))
    if (!view) return
    view.destroy()
    if (view.output) domOf(view.output).remove()
  }

  getComponentTree() {
    const describe = ({ id, def, state, props, key, childIds }) => {
      const shown = lossyCopy(props)
      return {
        id,
        name: def.name,
        state: lossyCopy(state),
        children: [...childIds].map((childId) => describe(this.getInstance(childId))),
        ...(Object.keys(shown).length > 0 && { props: shown }),
        ...(key !== undefined && { key }),
      }
    }
    const root = this.getInstance(this.getRootId())
    return root ? describe(root) : noTree()
  }
}
