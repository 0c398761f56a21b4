import type { Entry, NewEntry } from '../../../history/entry'
import type { VioEvent } from '../../../vio/types'
import { type Undo, undoAll } from '../../../wrap'
import type { Core } from '../../core/core'
import { watchFetch, watchXhr } from './network'
import { watchHistory } from './page-events'
import type { Settle, Sink } from './sink'
import { watchIndexedDb, watchWebStorage } from './storage'

const WATCHERS = [watchFetch, watchXhr, watchWebStorage, watchIndexedDb, watchHistory]
const IGNORE: Settle = () => {}

export type EffectsNeed = Pick<Core, 'recorder' | 'feed' | 'silence' | 'fault' | 'aroundListeners'>

/** Records what the app does to the world outside. A cause is named only while it is still running. */
export class Effects {
  private stop?: Undo
  private readonly seqOfEvent = new WeakMap<VioEvent, number>()
  private cause?: number
  /** Effects of an action wait here, because its event is only sent once it has returned. */
  private held?: NewEntry[]

  constructor(private readonly core: EffectsNeed) {}

  get on(): boolean {
    return this.stop !== undefined
  }

  setOn(on: boolean): void {
    if (on === this.on) return
    this.release()
    this.stop?.()
    this.stop = on
      ? undoAll([...WATCHERS.map((watch) => watch(this.sink)), this.core.aroundListeners(this.causedBy)])
      : undefined
  }

  private readonly sink: Sink = (describe) => {
    try {
      const effect = this.on && !this.core.silence.active ? describe() : undefined
      if (!effect) return IGNORE
      const { type, label, details, pending } = effect
      const entry = this.core.recorder.draft(type, 'effect', pending ? `${label} · pending` : label, details)
      entry.parent = this.cause ?? entry.parent
      if (this.held) this.held.push(entry)
      else this.core.recorder.append(entry)
      return (outcome, more) => {
        Object.assign(entry, { label: `${label} · ${outcome}`, payload: { ...details, ...more } })
        this.core.feed.revise(entry as Entry)
      }
    } catch (error) {
      this.core.fault(error)
      return IGNORE
    }
  }

  private release(parent?: number): void {
    const { held } = this
    this.held = undefined
    for (const entry of held ?? []) this.core.recorder.append(Object.assign(entry, { parent: parent ?? entry.parent }))
  }

  holdDuring(action: () => unknown): unknown {
    this.release()
    this.held = []
    // An action called as a plain function, or one that throws, is followed by no event.
    queueMicrotask(() => this.release())
    try {
      return action()
    } catch (error) {
      this.release()
      throw error
    }
  }

  noteEvent(event: VioEvent, entry: Entry): void {
    if (!this.on) return
    this.seqOfEvent.set(event, entry.seq)
    this.release(entry.isAction ? entry.seq : undefined)
  }

  private readonly causedBy = (event: VioEvent, listener: () => void): void => {
    const outer = this.cause
    this.cause = this.seqOfEvent.get(event) ?? outer
    try {
      listener()
    } finally {
      this.cause = outer
    }
  }
}
