import type { ComponentNode } from '../../vio/components/model'
import type { Core } from '../core/core'
import type { Overlay } from './overlay'

const SWALLOWED = [
  'pointerdown',
  'mousedown',
  'mouseup',
  'click',
  'auxclick',
  'dblclick',
  'pointerover',
  'mouseover',
  'touchstart',
  'touchend',
]

interface Session {
  id: string
  core: Pick<Core, 'app' | 'tree'>
}

export interface Hit {
  session: Session
  node: ComponentNode
}

/** The component that rendered a node. With one app inside another, the inner one wins. */
export function componentOf(sessions: Session[], target: Node): Hit | undefined {
  const hits = sessions.flatMap((session) => {
    const node = session.core.tree.ownerOf(target)
    return node ? { session, node, element: session.core.tree.model.elementOf(node) } : []
  })
  return hits.find(
    ({ element }) => !hits.some((other) => other.element !== element && element?.contains(other.element)),
  )
}

function hitAt(sessions: Session[], event: PointerEvent): Hit | undefined {
  // An event's path does not enter a closed shadow root, but an app mounted in one gives the way in.
  const inClosedRoots = sessions.flatMap(({ core: { app } }) => {
    const root = app.container()?.getRootNode()
    return (
      (root instanceof ShadowRoot && root.mode === 'closed' && root.elementFromPoint(event.clientX, event.clientY)) ||
      []
    )
  })
  const targets = [...inClosedRoots, event.composedPath()[0]].filter((target) => target instanceof Node)
  return targets.map((target) => componentOf(sessions, target)).find(Boolean)
}

function swallow(event: Event): void {
  event.preventDefault()
  event.stopImmediatePropagation()
}

/** Lets a person choose a component by clicking the page, without the app hearing that click. */
export class Picker {
  private finish?: (hit?: Hit) => void

  constructor(
    private readonly sessions: () => Session[],
    private readonly overlay: Overlay,
  ) {}

  pick(): Promise<Hit | undefined> {
    this.cancel()
    const listening = new AbortController()
    const options = { capture: true, passive: false, signal: listening.signal }
    return new Promise((resolve) => {
      const finish = (hit?: Hit): void => {
        this.finish = undefined
        listening.abort()
        this.overlay.outline(null)
        resolve(hit)
      }
      this.finish = finish
      const onMove = (event: PointerEvent): void => {
        const hit = hitAt(this.sessions(), event)
        this.overlay.outline(hit ? hit.session.core.tree.model.elementOf(hit.node) : null, hit?.node.name)
      }
      // A disabled control sends no click, so the release decides. Its click, if any, follows in the same task.
      const onRelease = (event: PointerEvent): void => {
        swallow(event)
        const hit = hitAt(this.sessions(), event)
        if (hit) setTimeout(() => this.finish === finish && finish(hit), 0)
      }
      const onKey = (event: KeyboardEvent): void => {
        if (event.key !== 'Escape') return
        swallow(event)
        finish()
      }
      for (const type of SWALLOWED) window.addEventListener(type, swallow, options)
      window.addEventListener('pointermove', onMove, options)
      window.addEventListener('pointerup', onRelease, options)
      window.addEventListener('pointerout', (event) => event.relatedTarget || this.overlay.outline(null), options)
      window.addEventListener('keydown', onKey, options)
    })
  }

  cancel(): void {
    this.finish?.()
  }
}
