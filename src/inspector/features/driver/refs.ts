import { type OutlineNode, outlineOf } from '../../../elements/outline'

/** Names elements `e1`, `e2` and so on, in the order that Vio does. An element keeps its name for as long as it lives. */
export class Refs {
  private readonly byElement = new WeakMap<Element, string>()
  private readonly byRef = new Map<string, WeakRef<Element>>()
  private issued = 0
  private told = 0

  constructor(private readonly root: () => Element) {}

  readonly of = (element: Element): string => {
    const ref = this.byElement.get(element) ?? `e${++this.issued}`
    this.byElement.set(element, ref)
    if (!this.byRef.has(ref)) this.byRef.set(ref, new WeakRef(element))
    return ref
  }

  readonly element = (ref: string): Element | undefined => {
    if (Number(ref.slice(1)) > this.told)
      throw new Error(`No element has the ref ${ref}. Refs end when the page reloads: look again with vio_see.`)
    return this.byRef.get(ref)?.deref()
  }

  /** A ref counts only once an agent can have been told it. One from before a reload would else mean another element. */
  markTold(): void {
    this.told = this.issued
  }

  /** The page as it is now, with a ref for every node. */
  outline(): OutlineNode {
    for (const [ref, held] of this.byRef) if (!held.deref()?.isConnected) this.byRef.delete(ref)
    return outlineOf(this.root(), this.of)
  }
}
