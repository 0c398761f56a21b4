import { describeUncaught } from '../../../problems/thrown'
import type { Finding } from '../../../protocol/problems'
import type { Undo } from '../../../wrap'
import { typeOfRow } from './actions'
import type { ComponentFailures } from './components'
import type { Ledger, Report } from './ledger'
import type { NavigationFailures } from './navigation'

/** Browsers report this as an error, though nothing has failed. */
const HARMLESS = /^ResizeObserver loop/

/** What reaches the page, unless it has its row already. */
export function watchUncaught(ledger: Ledger, components: ComponentFailures, navigation: NavigationFailures): Undo {
  const report = (finding: Finding, payload: object): Report => ({
    type: typeOfRow(finding),
    finding,
    payload: { message: finding.message, ...payload },
  })

  function onError(event: Event): void {
    if (!(event instanceof ErrorEvent) || HARMLESS.test(event.message)) return
    const { message, filename: url, lineno: line, colno: column } = event
    // The error of a script from another origin is withheld.
    ledger.reachedPage(event, event.error, () => {
      const error = event.error ?? message
      const finding = describeUncaught(error, false, ledger.surroundings)
      if (!finding.frames?.length && /^(https?|file):/.test(url)) finding.frames = [{ name: '', url, line, column }]
      return (finding.kind === 'uncaught' && navigation.blame(error)) || report(finding, { file: url, line })
    })
  }

  function onRejection(event: PromiseRejectionEvent): void {
    const { reason, promise } = event
    ledger.reachedPage(
      event,
      reason,
      () => components.rejected(promise, reason) ?? report(describeUncaught(reason, true, ledger.surroundings), {}),
    )
  }

  addEventListener('error', onError)
  addEventListener('unhandledrejection', onRejection)
  return () => {
    removeEventListener('error', onError)
    removeEventListener('unhandledrejection', onRejection)
  }
}
