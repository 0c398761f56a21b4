import type { Finding } from '../protocol/problems'
import { describeUncaught, type Surroundings } from './thrown'

/** Browsers report this as an error, though nothing has failed. */
const HARMLESS = /^ResizeObserver loop/

export type PageError = ErrorEvent | PromiseRejectionEvent

export const isPageError = (event: Event): event is PageError =>
  event instanceof ErrorEvent ? !HARMLESS.test(event.message) : 'promise' in event

/** The error of a script from another origin is withheld, which leaves its message. */
export const thrownIn = (event: PageError): unknown =>
  'promise' in event ? event.reason : (event.error ?? event.message)

export function describePageError(event: PageError, known?: Surroundings): Finding {
  const finding = describeUncaught(thrownIn(event), 'promise' in event, known)
  if ('promise' in event || finding.frames?.length || !/^(https?|file):/.test(event.filename)) return finding
  return { ...finding, frames: [{ name: '', url: event.filename, line: event.lineno, column: event.colno }] }
}
