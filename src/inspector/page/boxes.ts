// Nodes are told apart by their type, as a page may well have a component of its own called `Text` or `Element`.
export const isText = (node: Node): node is Text => node.nodeType === Node.TEXT_NODE
const isElement = (node: Node): node is Element => node.nodeType === Node.ELEMENT_NODE

export function rangeOf(text: Node): Range {
  const range = document.createRange()
  range.selectNodeContents(text)
  return range
}

const rectOf = (part: Element | Text): DOMRect => (isText(part) ? rangeOf(part) : part).getBoundingClientRect()

function drawnChildren(element: Element): Iterable<Node> {
  const assigned = element instanceof HTMLSlotElement ? element.assignedNodes() : []
  return assigned.length > 0 ? assigned : (element.shadowRoot ?? element).childNodes
}

/**
 * The element itself or, when it takes no room, what it holds: the children of a `display: contents` root, or of a
 * wrapper around floated and fixed ones.
 */
function partsOf(node: Node): (Element | Text)[] {
  if (!(isElement(node) || isText(node))) return []
  const { width, height } = rectOf(node)
  if (width > 0 && height > 0) return [node]
  if (isText(node) || getComputedStyle(node).display === 'none') return []
  const parts = [...drawnChildren(node)].flatMap(partsOf)
  return parts.length === 0 && node.getClientRects().length > 0 ? [node] : parts
}

/** Where an element is drawn, in the viewport. Nothing if it is not displayed. */
export function boxOf(element: Element): DOMRect | undefined {
  const rects = partsOf(element).map(rectOf)
  const filled = rects.filter(({ width, height }) => width > 0 && height > 0)
  return filled.length === 0 ? rects[0] : filled.reduce(union)
}

function union(a: DOMRect, b: DOMRect): DOMRect {
  const [left, top] = [Math.min(a.left, b.left), Math.min(a.top, b.top)]
  return new DOMRect(left, top, Math.max(a.right, b.right) - left, Math.max(a.bottom, b.bottom) - top)
}

/** Text has no `scrollIntoView`, so each box around it is scrolled by hand. */
function scrollToText(text: Text): void {
  for (let above = text.parentElement; above; above = above.parentElement) {
    const view = above === document.scrollingElement ? new DOMRect(0, 0, innerWidth, innerHeight) : rectOf(above)
    above.scrollBy({ top: rectOf(text).top - view.top - view.height / 2, behavior: 'instant' })
  }
}

export function scrollToElement(element: Element): void {
  const parts = partsOf(element)
  const part = parts.find(isElement) ?? parts[0]
  if (!part) throw new Error('This component is not displayed, so there is nothing to scroll to')
  if (isText(part)) scrollToText(part)
  else part.scrollIntoView({ block: 'center', inline: 'nearest', behavior: 'instant' })
}
