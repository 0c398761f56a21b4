const ANY_CHANGE = { subtree: true, childList: true, attributes: true, characterData: true }

/**
 * Keeps what a walk over the page found until the page's markup changes, which most keys do not cause. A walk must not
 * read styles or the values of fields, as those change unobserved.
 */
export class Walks {
  private readonly kept = new Map<unknown, { root?: Node; found: unknown }>()
  private readonly observer = new MutationObserver(() => this.forget())

  of<Root extends Node, Found>(walk: (root: Root) => Found, root: Root): Found {
    if (this.observer.takeRecords().length > 0) this.forget()
    const kept = this.kept.get(walk)
    if (kept?.root === root) return kept.found as Found
    const found = walk(root)
    this.kept.set(walk, { root, found })
    this.observer.observe(root.getRootNode(), ANY_CHANGE)
    return found
  }

  /** For a walk that may find something else now, though the markup is the same. */
  redo(walk: unknown): void {
    const kept = this.kept.get(walk)
    if (kept) kept.root = undefined
  }

  forget(): void {
    if (this.kept.size === 0) return
    this.kept.clear()
    this.observer.disconnect()
  }
}
