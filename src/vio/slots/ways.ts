import { unwrapped } from '../../wrap'
import type { Instance } from '../types'
import { childrenOf, elementOf, type Instances, inPageOrder } from './page-order'
import { type Spot, spotsIn } from './spots'

type WayOf = (child: Instance) => string | undefined

function groupBy<T>(items: T[], keyOf: (item: T) => unknown): Map<unknown, T[]> {
  const groups = new Map<unknown, T[]>()
  for (const item of items) {
    const key = keyOf(item)
    const group = groups.get(key)
    if (group) group.push(item)
    else groups.set(key, [item])
  }
  return groups
}

/** Pairs the instances of one definition with its spots, by the surest sign first. */
class Pairing {
  constructor(
    public children: Instance[],
    public spots: Spot[],
    private readonly ways: Map<Instance, string>,
  ) {}

  /** A sign of undefined pairs nothing. With `certain`, nor does one that several spots share. */
  by(ofChild: (child: Instance) => unknown, ofSpot: (spot: Spot) => unknown, certain = false): void {
    if (this.children.length === 0 || this.spots.length === 0) return
    const waiting = groupBy(this.children.toReversed(), ofChild)
    const shared = certain ? groupBy(this.spots, ofSpot) : undefined
    this.spots = this.spots.filter((spot) => {
      const sign = ofSpot(spot)
      const child = sign === undefined || (shared?.get(sign)?.length ?? 1) > 1 ? undefined : waiting.get(sign)?.pop()
      if (child) this.ways.set(child, spot.way)
      return !child
    })
    this.children = this.children.filter((child) => !this.ways.has(child))
  }
}

const always = (): boolean => true

/**
 * Works out where each child of an instance stands. Vio does not keep that, so the children are paired with the parent's
 * output. A child that is left out is the remains of a first render that threw.
 */
export function waysOfChildren(instances: Instances, parent: Instance, earlier: WayOf): Map<Instance, string> {
  const ways = new Map<Instance, string>()
  const children = childrenOf(instances, parent)
  const drawn = (child: Instance): boolean => elementOf(instances, child) !== null
  const spotsByTag = groupBy(spotsIn(parent.node), ({ descriptor }) => descriptor.tag)

  for (const group of groupBy(children, ({ def }) => def).values()) {
    const { def } = group[0] as Instance
    const pairing = new Pairing(group, spotsByTag.get(def) ?? spotsByTag.get(unwrapped(def.render)) ?? [], ways)
    pairing.by(
      ({ props }) => props,
      ({ descriptor }) => descriptor.props,
      true,
    )
    let spare = pairing.children.length - pairing.spots.length
    pairing.children = pairing.children.filter((child) => drawn(child) || child.node || spare-- <= 0)
    if (spare > 0 || pairing.children.length < pairing.spots.length || !pairing.children.every(drawn)) {
      pairing.by(earlier, ({ way }) => way)
      pairing.by(
        ({ key }) => key,
        ({ key }) => key,
      )
    }
    pairing.children = inPageOrder(instances, parent, pairing.children)
    pairing.by(always, always)
  }

  // The output is out of date where a render threw, and an error boundary's fallback is not kept at all.
  const taken = new Set(ways.values())
  let unplaced = 0
  for (const child of children) {
    if (ways.has(child)) continue
    let way = earlier(child)
    while (way === undefined ? drawn(child) : taken.has(way)) way = drawn(child) ? `!${unplaced++}` : undefined
    if (way === undefined) continue
    taken.add(way)
    ways.set(child, way)
  }
  return ways
}
