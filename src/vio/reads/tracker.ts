import { isObject, isRecord } from '../../values/reading/kind'
import { type Method, shadowMethod, type Undo, wrapBeneath, wrapMethod } from '../../wrap'
import type { VioApp } from '../app'
import type { ComponentNode } from '../components/model'
import type { Definition } from '../types'
import { rehearse } from './rehearse'
import { watchCopy } from './watched-copy'

/** What one render took from the store. */
export interface Reads {
  /** Missing if it never asked for the store. */
  keys?: Set<string>
  /** It may have read more than was seen. */
  partial?: boolean
}

interface Covered {
  undo?: Undo
  /** By the context of a nested instance, or by the output of a flat render. */
  seen: WeakMap<object, Reads>
  /** The root of the flat tree that was first asked about. Each update makes a new tree, whose renders were all seen. */
  firstRoot?: ComponentNode
}

const rootOf = (node: ComponentNode): ComponentNode => (node.parent ? rootOf(node.parent) : node)

/** What is followed for a component. The instances of a flat definition cannot be told apart as they render. */
export const subjectOf = ({ instance, def }: ComponentNode): unknown => instance?.ctx ?? def

/** Sees which store keys renders read. It wraps nothing until someone follows a component, or all of them. */
export class ReadTracker {
  private readonly covered = new Map<Definition, Covered>()
  private readonly followed = new Map<unknown, Definition | undefined>()
  private followersOfAll = 0
  private unwrapStore?: Undo
  /** The render under way, and how to put back what it has been handed. */
  private current?: Reads
  private undos: (Undo | undefined)[] = []
  private last?: { output: unknown; reads: Reads }

  constructor(private readonly app: VioApp) {}

  /** Follows one component, until the returned function is called. */
  follow(node: ComponentNode): Undo {
    const subject = subjectOf(node)
    this.followed.set(subject, node.def)
    return () => {
      this.followed.delete(subject)
      this.uncoverUnfollowed()
    }
  }

  /** Follows every component that `cover` is given, until the returned function is called. */
  followAll(): Undo {
    this.followersOfAll++
    return () => {
      this.followersOfAll--
      this.uncoverUnfollowed()
    }
  }

  cover(def: Definition): Covered {
    let covered = this.covered.get(def)
    if (!covered) {
      const seen = new WeakMap<object, Reads>()
      // Beneath any other wrapper, whose own looks at the store are not the component's.
      covered = {
        seen,
        undo: wrapBeneath(def, 'render', (render, self, args) => this.onRender(seen, render, self, args)),
      }
      this.covered.set(def, covered)
      this.unwrapStore ??= this.wrapStore()
    }
    return covered
  }

  private uncoverUnfollowed(): void {
    if (this.followersOfAll > 0) return
    const kept = new Set(this.followed.values())
    for (const [def, { undo }] of this.covered) {
      if (kept.has(def)) continue
      undo?.()
      this.covered.delete(def)
    }
    this.last = undefined
    if (this.covered.size > 0) return
    this.unwrapStore?.()
    this.unwrapStore = undefined
  }

  private wrapStore(): Undo | undefined {
    const { raw, internals } = this.app
    const { store } = internals
    if (!store) return wrapMethod(raw, 'getStore', (getStore, self) => this.watch(getStore.call(self)))
    const { getState } = store
    return shadowMethod(store, 'getState', () => this.watch(getState.call(store)))
  }

  /** A context goes to the store by a way of its own. */
  private wrapContext(context: object): Undo | undefined {
    const get = this.app.internals.store ? undefined : Object.getOwnPropertyDescriptor(context, 'store')?.get
    const wrapped = get && Reflect.defineProperty(context, 'store', { get: () => this.watch(get.call(context)) })
    return wrapped ? () => Reflect.defineProperty(context, 'store', { get }) : undefined
  }

  private watch(copy: unknown): unknown {
    const reads = this.current
    if (!reads || !isRecord(copy)) return copy
    reads.keys ??= new Set()
    const undo = watchCopy(copy, reads.keys)
    if (undo) this.undos.push(undo)
    else reads.partial = true
    return copy
  }

  private begin(context: object | undefined): Reads {
    this.current = this.unwrapStore ? {} : { partial: true }
    if (context) this.undos.push(this.wrapContext(context))
    return this.current
  }

  private end(): void {
    this.current = undefined
    while (this.undos.length > 0) this.undos.pop()?.()
  }

  /** A render has set off an event or an action. What reads the store from here on is not that render. */
  interrupt(): void {
    if (!this.current) return
    this.current.partial = true
    this.end()
  }

  private onRender(seen: Covered['seen'], render: Method, self: unknown, args: unknown[]): unknown {
    const context = isObject(args[1]) ? args[1] : undefined
    // A render that another calls as a plain function reads for its caller.
    if (this.current) return Reflect.apply(render, self, args)
    if (context && this.followersOfAll === 0 && !this.followed.has(context)) {
      seen.delete(context)
      return Reflect.apply(render, self, args)
    }
    const reads = this.begin(context)
    if (context) seen.set(context, reads)
    let output: unknown
    try {
      output = Reflect.apply(render, self, args)
      return output
    } catch (error) {
      output = error // The tree has this as the output.
      throw error
    } finally {
      this.end()
      if (this.followersOfAll > 0) this.last = { output, reads }
      // Most renders read nothing, and an entry for each would cost more than all the rest.
      if (!context && isObject(output)) reads.keys || reads.partial ? seen.set(output, reads) : seen.delete(output)
    }
  }

  /** For a render that has only just returned this output, while all are followed. */
  justRead(output: unknown): Reads | undefined {
    return this.last?.output === output ? this.last?.reads : undefined
  }

  /** What the last render of a followed component read. One that ran before it was followed is rehearsed. */
  readsOf(node: ComponentNode): Reads {
    if (!node.def) return { partial: true }
    const covered = this.cover(node.def)
    const { seen, undo } = covered
    const context = node.instance?.ctx
    const shown = context ?? node.output
    // The renders of a frozen definition are never seen, but each one makes a new node.
    const key = undo && isObject(shown) ? shown : node
    covered.firstRoot ??= rootOf(node)
    const wasSeen = key === node.output && covered.firstRoot !== rootOf(node)
    let reads = seen.get(key) ?? (wasSeen ? {} : undefined)
    if (!reads) {
      reads = this.begin(context)
      rehearse(this.app, node)
      this.end()
      seen.set(key, reads)
    }
    return reads
  }
}
