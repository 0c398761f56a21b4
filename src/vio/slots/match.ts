import { looseName } from './names'

interface Placed {
  id: string
  slot: string
}

export interface Matches<T> {
  /** For each component, the name that its state was saved under. */
  saved: Map<T, string>
  /** Those known only by Vio's id, which may have meant a neighbour then. */
  doubtful: T[]
}

function onlyOnes<T>(items: T[], nameOf: (item: T) => string): Map<string, T | undefined> {
  const found = new Map<string, T | undefined>()
  for (const item of items) found.set(nameOf(item), found.has(nameOf(item)) ? undefined : item)
  return found
}

/**
 * Finds each component's saved state: by its slot, or else as the only one of its name there. That second way serves
 * states saved under Vio's ids, and code that has changed since.
 */
export function matchSlots<T extends Placed>(states: Map<string, unknown>, components: T[]): Matches<T> {
  const saved = new Map<T, string>()
  const doubtful: T[] = []
  for (const component of components) if (states.has(component.slot)) saved.set(component, component.slot)
  if (saved.size === states.size || saved.size === components.length) return { saved, doubtful }

  const used = new Set(saved.values())
  const spare = new Set([...states.keys()].filter((name) => !used.has(name)))
  const rest = components.filter((component) => !saved.has(component))
  const [onlyName, onlyComponent] = [onlyOnes([...spare], looseName), onlyOnes(rest, ({ slot }) => looseName(slot))]
  for (const component of rest) {
    const loose = looseName(component.slot)
    const sole = onlyComponent.get(loose) && onlyName.get(loose)
    const name = sole ?? component.id
    if (!spare.delete(name)) continue
    saved.set(component, name)
    if (!sole && !name.endsWith(']')) doubtful.push(component)
  }
  return { saved, doubtful }
}
