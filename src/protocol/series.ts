export interface Replies<T> {
  /** With `more`, the call stays open for another answer. */
  send(result: T, more: boolean): void
  fail(error: unknown): void
}

/** What a handler returns to answer one call several times. That spares the page a request for each answer. */
export class Series<T> {
  constructor(readonly start: (replies: Replies<T>) => void) {}
}
