const XHTML = 'http://www.w3.org/1999/xhtml'
const FLASH_MS = 700
const MOST_FLASHES = 500
const LABEL_HEIGHT = 24

// Styles go through the CSSOM and text through textContent, which no content security policy forbids.
function box(style: Partial<CSSStyleDeclaration>): HTMLElement {
  const element = document.createElementNS(XHTML, 'div')
  Object.assign(
    element.style,
    { all: 'initial', position: 'fixed', boxSizing: 'border-box', pointerEvents: 'none' },
    style,
  )
  return element
}

const placeAt = ({ left, top, width, height }: DOMRect): Partial<CSSStyleDeclaration> => ({
  left: `${left}px`,
  top: `${top}px`,
  width: `${width}px`,
  height: `${height}px`,
})

/** Draws over the page. Its one element is in the document only while there is something to show. */
export class Overlay {
  private layer?: { host: HTMLElement; root: ShadowRoot }
  private outlined: HTMLElement[] = []
  private following?: AbortController

  private add(...elements: HTMLElement[]): void {
    if (!this.layer) {
      const host = box({ inset: '0', zIndex: '2147483647' })
      host.setAttribute('data-vio-panel', 'overlay')
      host.popover = 'manual' // The top layer is above even a modal dialog.
      this.layer = { host, root: host.attachShadow({ mode: 'open' }) }
      document.documentElement.append(host)
      host.showPopover()
    }
    this.layer.root.append(...elements)
  }

  private remove(elements: HTMLElement[]): void {
    for (const element of elements) element.remove()
    if (!this.layer?.root.firstChild) this.dispose()
  }

  outline(element: Element | null, name = ''): void {
    const previous = this.outlined
    this.outlined = []
    this.following?.abort()
    if (element) {
      const rect = element.getBoundingClientRect()
      const frame = box({
        ...placeAt(rect),
        background: 'rgb(111 168 220 / 0.45)',
        outline: '1px solid rgb(26 115 232)',
      })
      const top =
        rect.top >= LABEL_HEIGHT ? rect.top - LABEL_HEIGHT : Math.min(rect.bottom + 4, innerHeight - LABEL_HEIGHT)
      const label = box({
        left: `${Math.max(0, Math.min(rect.left, innerWidth - 160))}px`,
        top: `${Math.max(0, Math.min(top, innerHeight - LABEL_HEIGHT))}px`,
        padding: '2px 6px',
        borderRadius: '3px',
        background: '#202124',
        color: '#fff',
        font: '12px/16px system-ui, sans-serif',
        whiteSpace: 'pre',
      })
      label.textContent = `${name}  ${Math.round(rect.width)} × ${Math.round(rect.height)}`
      this.outlined = [frame, label]
      this.add(frame, label)
      this.following = new AbortController()
      window.addEventListener('scroll', () => this.outline(element, name), {
        capture: true,
        passive: true,
        signal: this.following.signal,
      })
    }
    this.remove(previous)
  }

  flash(elements: Element[]): void {
    const room = MOST_FLASHES - (this.layer?.root.childElementCount ?? 0)
    const visible = elements
      .map((element) => element.getBoundingClientRect())
      .filter(({ top, bottom }) => bottom > 0 && top < innerHeight)
    const frames = visible
      .slice(0, Math.max(0, room))
      .map((rect) => box({ ...placeAt(rect), border: '2px solid rgb(24 180 140)' }))
    if (frames.length === 0) return
    this.add(...frames)
    for (const frame of frames) frame.animate({ opacity: [1, 1, 0] }, { duration: FLASH_MS, fill: 'forwards' })
    setTimeout(() => this.remove(frames), FLASH_MS)
  }

  dispose(): void {
    this.following?.abort()
    this.layer?.host.remove()
    this.layer = undefined
  }
}
