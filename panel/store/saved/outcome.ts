import { signal } from '@preact/signals'

/** What came of loading a saved state into the app with the id `app`. */
export interface Outcome {
  app: string
  text: string
  failed?: boolean
  /** It was the state from before a reload, not a snapshot. */
  kept?: boolean
}

export const outcomes = signal<Outcome[]>([])

const MOST_OUTCOMES = 100

export function dismissOutcome(app: string): void {
  outcomes.value = outcomes.peek().filter((each) => each.app !== app)
}

export function showOutcome(outcome: Outcome): void {
  dismissOutcome(outcome.app)
  outcomes.value = [...outcomes.peek(), outcome].slice(-MOST_OUTCOMES)
}
