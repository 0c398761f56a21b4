import type { Descriptor } from './model'

/** Describes an element as a render would, for output that Vio does not keep. */
export function describeDrawn(element: Element, tagAt: (element: Element) => unknown): Descriptor {
  const tag = tagAt(element)
  if (tag) return { tag }
  const children = Array.from(element.childNodes).flatMap((child): unknown[] => {
    if (child.nodeType === 1) return [describeDrawn(child as Element, tagAt)]
    return child.nodeType === 3 ? [child.textContent] : []
  })
  const props = Object.fromEntries(Array.from(element.attributes, ({ name, value }) => [name, value]))
  return { tag: element.localName, props, children }
}
