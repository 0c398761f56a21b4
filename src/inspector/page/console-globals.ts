import type { ComponentNode } from '../../vio/components/model'
import type { Core } from '../core/core'

const SELECTED = '$vio'

/** Reads through to the live component, so that it is never out of date. */
function handleFor(
  { app, tree }: Pick<Core, 'app' | 'tree'>,
  { id, slot = id, name, def, hasState }: ComponentNode,
): object {
  const live = (): ComponentNode | undefined => tree.find(slot)
  return {
    get id() {
      return live()?.id ?? id
    },
    name,
    def,
    app: app.raw,
    get state() {
      return app.stateOf(slot)
    },
    get props() {
      return live()?.props
    },
    get element() {
      const node = live()
      return node && tree.model.elementOf(node)
    },
    ...(hasState && { setState: (partial: Record<string, unknown>) => app.raw.setState(app.idOf(slot), partial) }),
  }
}

/** The names that the inspector gives to the console. A name that the page uses itself is left alone. */
export class ConsoleGlobals {
  private selected?: object

  private get ownsSelected(): boolean {
    const descriptor = Object.getOwnPropertyDescriptor(window, SELECTED)
    return !descriptor || (this.selected !== undefined && descriptor.value === this.selected)
  }

  select(core: Pick<Core, 'app' | 'tree'>, node: ComponentNode): void {
    if (!this.ownsSelected) return
    this.selected = handleFor(core, node)
    Reflect.defineProperty(window, SELECTED, { value: this.selected, configurable: true, writable: true })
  }

  /** Numbered as DevTools numbers its own. */
  store(value: unknown): string {
    let number = 1
    while (`temp${number}` in window) number++
    Object.defineProperty(window, `temp${number}`, { value, configurable: true, writable: true, enumerable: true })
    return `temp${number}`
  }

  dispose(): void {
    if (this.ownsSelected) Reflect.deleteProperty(window, SELECTED)
  }
}
