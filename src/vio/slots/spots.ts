import { isObject } from '../../values/reading/kind'
import type { Descriptor } from '../components/model'
import { escaped } from './names'

/** A place in a render's output where a component stands. */
export interface Spot {
  descriptor: Descriptor
  key: unknown
  way: string
}

function keyOf({ key, props }: Descriptor): string | number | undefined {
  const given = key ?? props?.key
  return typeof given === 'string' || typeof given === 'number' ? given : undefined
}

const isDrawn = (child: unknown): boolean =>
  isObject(child) ? 'tag' in child : typeof child === 'number' || (typeof child === 'string' && child !== '')

function collect(descriptor: Descriptor, way: string, spots: Spot[]): void {
  if (typeof descriptor.tag !== 'string') {
    spots.push({ descriptor, key: keyOf(descriptor), way: way || '0' })
    return
  }
  if (!Array.isArray(descriptor.children)) return
  let unkeyed = 0
  let repeats: Map<string, number> | undefined
  for (const child of descriptor.children.flat(Number.POSITIVE_INFINITY as 1)) {
    if (!isDrawn(child)) continue
    const key = isObject(child) ? keyOf(child as Descriptor) : undefined
    let step = key === undefined ? String(unkeyed++) : `[${escaped(String(key))}]`
    if (key !== undefined) {
      repeats ??= new Map()
      const nth = (repeats.get(step) ?? 0) + 1
      repeats.set(step, nth)
      if (nth > 1) step += `~${nth}`
    }
    if (isObject(child)) collect(child as Descriptor, way ? `${way}.${step}` : step, spots)
  }
}

/** The components in a render's output, in page order, counted as nested Vio counts when it matches children. */
export function spotsIn(output: unknown): Spot[] {
  const spots: Spot[] = []
  if (isObject(output) && 'tag' in output) collect(output as Descriptor, '', spots)
  return spots
}
