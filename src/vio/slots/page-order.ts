import type { Instance } from '../types'

export type Instances = Map<string, Instance>

export const childrenOf = (instances: Instances, { childIds }: Instance): Instance[] =>
  [...(childIds ?? [])].flatMap((id) => instances.get(id) ?? [])

export function elementOf(instances: Instances, instance: Instance): Element | null {
  const { element } = instance
  if (element?.parentNode) return element
  // A component that only wraps another keeps its old element, or none, when that one renders something else.
  const wraps = typeof (instance.node as { tag?: unknown } | null)?.tag !== 'string'
  const only = wraps ? childrenOf(instances, instance).at(-1) : undefined
  return only ? elementOf(instances, only) : (element ?? null)
}

/** Vio lists children in the order they were made. One that renders nothing stays behind its elder sibling. */
export function inPageOrder(instances: Instances, parent: Instance, children: Instance[]): Instance[] {
  if (children.length < 2) return children
  const elements = children.map((child) => elementOf(instances, child))
  if (elements.every((element, at) => at === 0 || (element && elements[at - 1]?.nextElementSibling === element)))
    return children
  const positions = new Map(
    Array.from(elementOf(instances, parent)?.querySelectorAll('*') ?? [], (element, at) => [element, at]),
  )
  let position = -1
  const placed = children.map((child, at) => {
    position = positions.get(elements[at] as Element) ?? position
    return { child, position }
  })
  return placed.sort((a, b) => a.position - b.position).map(({ child }) => child)
}
