import type { ComponentTree } from '../../../vio/components/tree'
import type { Overlay } from '../../page/overlay'

/** Flashes the components that rendered, once their elements are in place. */
export class UpdateFlasher {
  private readonly ids = new Set<string>()

  constructor(
    private readonly tree: ComponentTree,
    private readonly overlay: Overlay,
  ) {}

  add(id: string): void {
    if (document.hidden) return
    if (this.ids.size === 0) setTimeout(() => this.flash(), 0)
    this.ids.add(id)
  }

  private flash(): void {
    const nodes = [...this.ids].flatMap((id) => this.tree.followStrictly(id) ?? [])
    this.ids.clear()
    this.overlay.flash([...new Set(nodes.flatMap((node) => this.tree.model.elementOf(node) ?? []))])
  }
}
