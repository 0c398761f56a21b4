import type { ComponentNode } from '../../vio/components/model'
import type { Core } from '../core/core'
import { elementFinder, type Overlay } from './overlay'
import { type Point, seenAt } from './seen-at'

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

function hitAt(sessions: Session[], point: Point): Hit | undefined {
  // A look at the document does not enter a shadow root, but an app mounted in one gives the way in.
  const shadowRoots = sessions
    .map(({ core }) => core.app.container()?.getRootNode())
    .filter((root) => root instanceof ShadowRoot)
  for (const root of new Set([...shadowRoots, document])) {
    const seen = seenAt(root, point)
    const hit = seen?.getRootNode() === root ? componentOf(sessions, seen) : undefined
    if (hit) return hit
  }
  return undefined
}

/** A look restyles the page, which takes a while on a large one. This rests for as long as the last look took. */
function paced(look: (point: Point | undefined) => void): (point: Point | undefined) => void {
  let latest: Point | undefined
  let state: 'idle' | 'resting' | 'due' = 'idle'
  function run(): void {
    const start = performance.now()
    look(latest)
    state = 'resting'
    setTimeout(() => {
      if (state === 'due') run()
      else state = 'idle'
    }, performance.now() - start)
  }
  return (point) => {
    latest = point
    if (state === 'idle') run()
    else state = 'due'
  }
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
      const onMove = paced((point) => this.finish === finish && this.outline(point && hitAt(this.sessions(), point)))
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
      window.addEventListener('pointerout', (event) => event.relatedTarget || onMove(undefined), options)
      window.addEventListener('keydown', onKey, options)
    })
  }

  private outline(hit: Hit | undefined): void {
    if (hit) this.overlay.outline(elementFinder(hit.session.core.tree, hit.node.id), hit.node.name)
    else this.overlay.outline(null)
  }

  cancel(): void {
    this.finish?.()
  }
}
