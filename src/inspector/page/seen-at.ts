import { isText, rangeOf } from './boxes'
import { styleSheet } from './layer'

export interface Point {
  x: number
  y: number
}

// An important rule in a layer wins over the page's own important rules, whatever their selectors.
const REACHABLE = '@layer { * { pointer-events: auto !important; interactivity: auto !important } }'
const SELF_PAINTED = 'img, video, canvas, iframe, embed, object, input, textarea, select, svg *'
const TRANSPARENT = /^rgba\(.*, 0\)$|\/ 0\)$/

const holds = ({ left, right, top, bottom }: DOMRect, { x, y }: Point): boolean =>
  x >= left && x <= right && y >= top && y <= bottom

const isVisible = (element: Element): boolean =>
  element.checkVisibility({ opacityProperty: true, visibilityProperty: true })

function areaOf(element: Element): number {
  const { width, height } = element.getBoundingClientRect()
  return width * height
}

function paintsAt(element: Element, point: Point): boolean {
  const { backgroundColor, backgroundImage } = getComputedStyle(element)
  if (!TRANSPARENT.test(backgroundColor) || backgroundImage !== 'none' || element.matches(SELF_PAINTED)) return true
  const texts = [...element.childNodes].filter(isText)
  return texts.some((text) => [...rangeOf(text).getClientRects()].some((rect) => holds(rect, point)))
}

/** The elements at a point, topmost first. The rule lasts for this look only: it would change what scrolls and hovers. */
function stackAt(root: Document | ShadowRoot, { x, y }: Point): Element[] {
  const sheets = [...root.adoptedStyleSheets]
  root.adoptedStyleSheets = [...sheets, styleSheet(REACHABLE)]
  try {
    return root.elementsFromPoint(x, y)
  } finally {
    root.adoptedStyleSheets = sheets
  }
}

/** Such as the container of an app's toasts, which covers the page and shows nothing itself. */
const isVeil = (element: Element): boolean =>
  getComputedStyle(element).position === 'fixed' && areaOf(element) > (innerWidth * innerHeight) / 2

/** `above` paints nothing here. It is still what is meant if it lies on its own ancestor, or on a larger background. */
const meant = (above: Element, below: Element): Element =>
  isVeil(above) || (!below.contains(above) && areaOf(below) <= areaOf(above)) ? below : above

/** The browser finds nothing that is `inert`, so it is looked for by its box. */
const inertAt = (within: Element, point: Point): Element | undefined =>
  [...within.querySelectorAll('[inert], [inert] *')].findLast(
    (element) => holds(element.getBoundingClientRect(), point) && isVisible(element),
  )

/** What a person sees at a point, even if the pointer passes through it or is caught by something unseen above it. */
export function seenAt(root: Document | ShadowRoot, point: Point): Element | undefined {
  const stack = stackAt(root, point).filter(isVisible)
  const painted = stack.findIndex((element) => paintsAt(element, point))
  const candidates = painted < 0 ? stack : stack.slice(0, painted + 1)
  if (candidates.length === 0) return undefined
  const seen = candidates.reduce(meant)
  return inertAt(seen, point) ?? seen
}
