import type { Finding } from '../protocol/problems'
import type { Doubt, EventKind, Origin } from '../protocol/shapes'
import type { Patch } from '../values/changing/patch'
import type { Input } from './input'

/**
 * What an event changed. A component is named by its slot, which says
 * where it stands, and unlike its id does not depend on what came before.
 */
export type Delta =
  | { scope: 'store'; patch: Patch }
  | { scope: 'state'; slot: string; patch: Patch }
  | { scope: 'mount' | 'unmount'; slot: string; state: unknown }
  | { scope: 'route'; from: string | null; to: string | null }

export interface Entry {
  seq: number
  time: number
  type: string
  kind: EventKind
  label: string
  payload: unknown
  deltas: readonly Delta[]
  /** Set where `label` is one of the app's actions and `payload` is what it was given. */
  isAction?: boolean
  /** An unmount that is not the render of the event before it. */
  unprompted?: boolean
  parent?: number
  slot?: string
  origin?: Origin
  doubt?: Doubt
  stack?: string
  /** What went wrong here. */
  failure?: Finding
  /** What the person did since the last entry that says so. An input's row has its own input last. */
  inputs?: Input[]
}

export type NewEntry = Omit<Entry, 'seq'>

/** Everything that time travel moves together. */
export interface World {
  store: unknown
  components: Map<string, unknown>
  route: string | null
}

export const NO_DELTAS: readonly Delta[] = []
