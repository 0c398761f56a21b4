import { LIMITS } from '../../../limits'
import type { Result } from '../../../protocol/commands'
import { findSlot } from '../../../values/reading/children'
import { findObjects, type Turn } from '../../../values/reading/find-objects'
import { isObject, isRecord, ownValue } from '../../../values/reading/kind'
import type { ComponentNode } from '../../../vio/components/model'

/** After a search, the next waits this many times as long, so that a large store cannot slow the app. */
const REST = 100

/** The root's props come from the router. */
export function objectProps({ props, parent }: ComponentNode): [string, object][] {
  if (!parent || !isRecord(props)) return []
  return Object.keys(props).flatMap((prop): [string, object][] => {
    const value = ownValue(props, prop)
    return isObject(value) ? [[prop, value]] : []
  })
}

const pathOf = (way: Turn[]) => way.map(({ step }) => step)

/** Finds a component's props in the store. */
export class PropLinks {
  private id?: string
  private ways = new Map<string, Turn[] | undefined>()
  private restUntil = 0

  of(node: ComponentNode, store: object): Result<'reads.props'> {
    const props = objectProps(node)
    const wayOf = ([prop, value]: [string, object]): Turn[] | undefined => {
      const way = this.ways.get(prop)
      return way && findSlot(store, pathOf(way))?.value === value ? way : undefined
    }
    const start = performance.now()
    if (!props.every(wayOf) && (node.id !== this.id || start >= this.restUntil)) {
      const found = findObjects(store, new Set(props.map(([, value]) => value)), LIMITS.linkValues)
      this.id = node.id
      this.ways = new Map(props.map(([prop, value]) => [prop, found.get(value)]))
      this.restUntil = start + REST * (performance.now() - start)
    }
    return props.flatMap((each) => {
      const way = wayOf(each)
      if (!way) return []
      const path = pathOf(way)
      const count = LIMITS.pageSize
      const open = way.map(({ index }, depth) => ({ path: path.slice(0, depth), from: index - (index % count), count }))
      return { prop: each[0], path, open }
    })
  }
}
