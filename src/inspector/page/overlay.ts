import type { ComponentTree } from '../../vio/components/tree'
import { boxOf } from './boxes'
import { box, Layer } from './layer'

const FLASH_MS = 700
const MOST_FLASHES = 500
/** More would hide the page that they label. */
const MOST_LABELS = 10
const LABEL_HEIGHT = 24

/** It is asked at every frame, as a render can replace a component's element or take it away. */
type FindElement = () => Element | null | undefined

export const elementFinder =
  (tree: ComponentTree, id: string): FindElement =>
  () => {
    const node = tree.followStrictly(id)
    return node && tree.model.elementOf(node)
  }

interface Mark {
  find: FindElement
  frame: HTMLElement
  label?: { name: string; element: HTMLElement }
}

const LABEL_STYLE = {
  padding: '2px 6px',
  borderRadius: '3px',
  background: '#202124',
  color: '#fff',
  font: '12px/16px system-ui, sans-serif',
  whiteSpace: 'pre',
}

function place({ frame, label }: Mark, rect: DOMRect | undefined, view: DOMRect): void {
  const { width, height, x, y } = rect ?? new DOMRect(view.x, view.y)
  const [left, top] = [x - view.x, y - view.y]
  frame.hidden = !rect
  Object.assign(frame.style, { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` })
  if (!label) return
  const text = `${label.name}  ${rect ? `${Math.round(width)} × ${Math.round(height)}` : 'not displayed'}`
  if (label.element.textContent !== text) label.element.textContent = text
  const labelTop = top >= LABEL_HEIGHT ? top - LABEL_HEIGHT : top + height + 4
  label.element.style.left = `${Math.max(0, Math.min(left, view.width - 160))}px`
  label.element.style.top = `${Math.max(0, Math.min(labelTop, view.height - LABEL_HEIGHT))}px`
}

/** Draws over the page, and follows what it marks. It is in the document only while there is something to show. */
export class Overlay {
  private layer?: Layer
  private readonly marks = new Set<Mark>()
  private outlined: Mark[] = []
  private nextFrame = 0

  /** Outlines an element until it is gone, or until the next call. */
  outline(find: FindElement | null, name = ''): void {
    this.outlineAll(find ? [{ find, name }] : [])
  }

  outlineAll(targets: { find: FindElement; name: string }[]): void {
    for (const mark of this.outlined) this.erase(mark)
    this.outlined = targets
      .filter(({ find }) => find())
      .map(({ find, name }, at) => ({
        find,
        frame: box({ background: 'rgb(111 168 220 / 0.45)', outline: '1px solid rgb(26 115 232)' }),
        label: at < MOST_LABELS ? { name, element: box(LABEL_STYLE) } : undefined,
      }))
    if (this.outlined.length > 0) this.add(this.outlined)
    this.draw()
  }

  flash(elements: Element[]): void {
    const marks: Mark[] = []
    for (const element of elements) {
      if (this.marks.size + marks.length >= MOST_FLASHES) break
      const rect = boxOf(element)
      if (rect && rect.bottom > 0 && rect.top < innerHeight)
        marks.push({ find: () => element, frame: box({ border: '2px solid rgb(24 180 140)' }) })
    }
    if (marks.length === 0) return
    this.add(marks)
    this.draw()
    for (const { frame } of marks) frame.animate({ opacity: [1, 1, 0] }, { duration: FLASH_MS, fill: 'forwards' })
    setTimeout(() => {
      for (const mark of marks) this.erase(mark)
      this.draw()
    }, FLASH_MS)
  }

  private add(marks: Mark[]): void {
    for (const mark of marks) this.marks.add(mark)
    this.layer ??= new Layer()
    this.layer.add(marks.flatMap(({ frame, label }) => (label ? [frame, label.element] : [frame])))
  }

  private erase(mark: Mark): void {
    this.marks.delete(mark)
    mark.frame.remove()
    mark.label?.element.remove()
  }

  private draw(): void {
    cancelAnimationFrame(this.nextFrame)
    const view = this.layer?.measure()
    // All is measured before anything is moved, so that the page is laid out once.
    const found = [...this.marks].map((mark) => {
      const element = mark.find()
      return element?.isConnected ? { mark, rect: boxOf(element) } : { mark, gone: true }
    })
    for (const { mark, rect, gone } of found) {
      if (gone || !view) this.erase(mark)
      else place(mark, rect, view)
    }
    if (this.marks.size === 0) this.dispose()
    else this.nextFrame = requestAnimationFrame(() => this.draw())
  }

  dispose(): void {
    cancelAnimationFrame(this.nextFrame)
    this.marks.clear()
    this.layer?.dispose()
    this.layer = undefined
  }
}
