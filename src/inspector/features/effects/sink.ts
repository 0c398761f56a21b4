import type { Undo } from '../../../wrap'

export type Details = Record<string, unknown>

/** Reports how an effect ended. */
export type Settle = (outcome: string, details?: Details) => void

export interface Effect {
  type: string
  label: string
  details: Details
  /** It has an outcome still to come. */
  pending?: boolean
}

/** `describe` runs inside the sink, so that an error in it cannot reach the app. */
export type Sink = (describe: () => Effect | undefined) => Settle

export type Watcher = (sink: Sink) => Undo

/** Text for an argument, without calling any `toString` of the app's a second time. */
export function argumentText(value: unknown): string {
  if (value instanceof URL) return value.href
  return typeof value === 'object' && value !== null ? '(object)' : String(value).slice(0, 2_000)
}
