const XHTML = 'http://www.w3.org/1999/xhtml'

// What is important inside a shadow root wins over every rule of the page, such as one that dims each `::backdrop`.
const HOST_STYLE = `
  :host {
    all: initial !important;
    position: fixed !important;
    inset: 0 !important;
    direction: ltr !important;
    pointer-events: none !important;
    zoom: var(--vio-panel-zoom) !important;
  }
  :host::backdrop, :host::before, :host::after { display: none !important }`

/** Signs that the page has put something in the top layer. Only the focus tells of a dialog in a shadow root. */
const RAISING_EVENTS = ['toggle', 'focusin', 'fullscreenchange']

// Styles go through the CSSOM and text through textContent, which no content security policy forbids.
export function styleSheet(text: string): CSSStyleSheet {
  const sheet = new CSSStyleSheet()
  sheet.replaceSync(text)
  return sheet
}

export function box(style: Partial<CSSStyleDeclaration> = {}): HTMLElement {
  const element = document.createElementNS(XHTML, 'div')
  Object.assign(element.style, { position: 'fixed', boxSizing: 'border-box' }, style)
  return element
}

/** A sheet of glass over the whole page, in the top layer, on which a pixel is a pixel of the viewport. */
export class Layer {
  private readonly host = box()
  private readonly root = this.host.attachShadow({ mode: 'open' })
  private readonly listening = new AbortController()

  constructor() {
    this.host.setAttribute('data-vio-panel', 'overlay')
    this.host.popover = 'manual'
    this.root.adoptedStyleSheets = [styleSheet(HOST_STYLE)]
    const options = { capture: true, signal: this.listening.signal }
    for (const type of RAISING_EVENTS)
      window.addEventListener(type, ({ target }) => target === this.host || this.raise(), options)
  }

  /** In the top layer, whatever was shown last is on top. */
  private raise(): void {
    if (!this.host.isConnected) document.documentElement.append(this.host)
    try {
      this.host.togglePopover(false)
      this.host.togglePopover(true)
    } catch {
      // The browser refuses while the page is in the middle of showing a popover, whose toggle event follows.
    }
  }

  add(elements: HTMLElement[]): void {
    this.root.append(...elements)
    this.raise()
  }

  /** Undoes the page's `zoom`, and gives the layer's place, which a scrollbar on the left moves. */
  measure(): DOMRect {
    this.host.style.setProperty('--vio-panel-zoom', String(1 / (document.documentElement.currentCSSZoom || 1)))
    return this.host.getBoundingClientRect()
  }

  dispose(): void {
    this.listening.abort()
    this.host.remove()
  }
}
