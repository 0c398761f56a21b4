import { ownValue } from '../../values/reading/kind'
import { unwrapped } from '../../wrap'
import { nameOf } from '../components/model'
import type { Definition, Instance, VioEvent } from '../types'
import { escaped } from './names'
import { childrenOf, type Instances } from './page-order'
import { waysOfChildren } from './ways'

interface Held {
  instance: Instance
  way?: string
  slot?: string
}

/** Beside a duplicate key, Vio hands an instance to its neighbour, and sends no event for that. */
export interface Move {
  instance: Instance
  from?: string
  to?: string
}

/** Knows each instance by where it stands. See `names.ts` for what a slot is. */
export class Slots {
  private readonly byId = new Map<string, Held>()
  private readonly bySlot = new Map<string, Instance>()
  private readonly labels = new WeakMap<Definition, string>()
  private readonly sourcesByName = new Map<string, string[]>()
  /** Instances whose children have come or gone since they were placed. */
  private readonly unsettled = new Set<Instance>()
  private moves: Move[] = []
  /** Nested Vio has forgotten an instance by the time it announces the unmount. */
  private departed?: Held

  constructor(private readonly instances: Instances) {}

  /** A definition's name, numbered where different definitions share it. One made anew at each render is the same. */
  labelOf(def: Definition): string {
    let label = this.labels.get(def)
    if (label === undefined) {
      const [name, source] = [nameOf(def), String(unwrapped(def.render))]
      const sources = this.sourcesByName.get(name) ?? []
      const nth = sources.indexOf(source) + 1 || sources.push(source)
      this.sourcesByName.set(name, sources)
      label = escaped(name) + (nth > 1 ? `#${nth}` : '')
      this.labels.set(def, label)
    }
    return label
  }

  private held(instance: Instance): Held | undefined {
    const held = this.byId.get(instance.id)
    return held?.instance === instance ? held : undefined
  }

  private parentOf({ parentId }: Instance): Instance | undefined {
    return parentId ? this.instances.get(parentId) : undefined
  }

  private release({ instance, slot }: Held): void {
    if (slot !== undefined && this.bySlot.get(slot) === instance) this.bySlot.delete(slot)
  }

  private assign(instance: Instance, above: string | undefined, way: string | undefined): void {
    const label = this.labelOf(instance.def)
    const inParent = above === undefined || way === undefined ? undefined : `${above}/${label}@${way}`
    const slot = instance.parentId ? inParent : label
    const before = this.held(instance)
    this.byId.set(instance.id, { instance, way, slot })
    if (before && before.slot === slot) return
    if (before) this.release(before)
    if (slot !== undefined) this.bySlot.set(slot, instance)
    if (!before) return
    this.moves.push({ instance, from: before.slot, to: slot })
    for (const child of childrenOf(this.instances, instance)) {
      const held = this.held(child)
      if (held) this.assign(child, slot, held.way)
    }
  }

  private placeChildren(parent: Instance): void {
    const above = this.of(parent)
    const ways = waysOfChildren(this.instances, parent, (child) => this.held(child)?.way)
    for (const child of childrenOf(this.instances, parent)) this.assign(child, above, ways.get(child))
    this.unsettled.delete(parent)
  }

  /** Undefined for the remains of a first render that threw. */
  of(instance: Instance): string | undefined {
    if (!this.held(instance)) {
      const parent = this.parentOf(instance)
      if (parent) this.placeChildren(parent)
      else this.assign(instance, undefined, undefined)
    }
    return this.held(instance)?.slot
  }

  ofId(id: string): string | undefined {
    const instance = this.instances.get(id)
    if (instance) return this.of(instance)
    return this.departed?.instance.id === id ? this.departed.slot : undefined
  }

  at(slot: string): Instance | undefined {
    const instance = this.bySlot.get(slot)
    return instance && this.instances.get(instance.id) === instance ? instance : undefined
  }

  /** Must hear every event, in silence too. */
  notice({ type, payload }: VioEvent): void {
    if (type !== 'component:mount' && type !== 'component:unmount') return
    const id = String(ownValue(payload, 'id'))
    if (type === 'component:mount') {
      this.ofId(id)
      return
    }
    const held = this.byId.get(id)
    this.departed = held
    if (!held) return
    const parent = this.parentOf(held.instance)
    if (parent) this.unsettled.add(parent)
    // Flat Vio still has the instance, and its slot is asked for again.
    if (!this.instances.has(id)) this.byId.delete(id)
    else queueMicrotask(() => this.instances.has(id) || this.byId.delete(id))
    this.release(held)
  }

  /** Places again the children of those that lost one. Not for the middle of a render. */
  settle(): void {
    if (this.unsettled.size === 0) return
    for (const parent of this.unsettled) if (this.instances.get(parent.id) === parent) this.placeChildren(parent)
    this.unsettled.clear()
  }

  placeAll(): void {
    for (const instance of this.instances.values()) {
      if (instance.childIds) this.placeChildren(instance)
      else this.of(instance)
    }
  }

  takeMoves(): Move[] | undefined {
    const { moves } = this
    if (moves.length === 0) return undefined
    this.moves = []
    return moves
  }
}
