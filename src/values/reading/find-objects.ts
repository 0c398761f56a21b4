import { LIMITS } from '../../limits'
import { childrenOf } from './children'
import { isContainerKind, isObject, kindOf } from './kind'
import type { Step } from './path'

/** One step of a way down, and the position of that child among its siblings. */
export interface Turn {
  step: Step
  index: number
}

interface Visit extends Turn {
  value: object
  parent?: Visit
}

function wayTo(visit: Visit): Turn[] {
  const way: Turn[] = []
  for (let at = visit; at.parent; at = at.parent) way.unshift({ step: at.step, index: at.index })
  return way
}

/** The shortest way from `root` to each of `wanted`, by identity. It runs no getter, and looks at `most` values. */
export function findObjects(root: object, wanted: ReadonlySet<object>, most: number): Map<object, Turn[]> {
  const found = new Map<object, Turn[]>()
  const seen = new Set([root])
  const queue: Visit[] = [{ value: root, step: '', index: 0 }]
  let left = most
  for (const parent of queue) {
    try {
      const kind = kindOf(parent.value)
      if (!isContainerKind(kind)) continue
      const children = childrenOf(parent.value, kind)
      for (let index = 0; index < children.total; index++) {
        if (found.size === wanted.size || left-- === 0) return found
        const child = children.at(index)
        const { value } = child.read()
        if (!isObject(value) || seen.has(value)) continue
        const visit = { value, step: child.step, index, parent }
        seen.add(value)
        queue.push(visit)
        const way = wanted.has(value) && wayTo(visit)
        if (way && way.length < LIMITS.nesting) found.set(value, way)
      }
    } catch {
      // What is inside a hostile proxy cannot be linked to.
    }
  }
  return found
}
