import { describePageError, isPageError, type PageError, thrownIn } from '../../../problems/page-errors'
import type { Undo } from '../../../wrap'
import { typeOfRow } from './actions'
import type { ComponentFailures } from './components'
import type { Ledger, Report } from './ledger'
import type { NavigationFailures } from './navigation'

/** For every app of the document, so that one which comes later is not blamed for these. */
const heard = new WeakSet<Event>()

/** What reaches the page, unless it has its row already. */
export class Uncaught {
  constructor(
    private readonly ledger: Ledger,
    private readonly components: ComponentFailures,
    private readonly navigation: NavigationFailures,
  ) {}

  private blame(event: PageError): Report {
    const finding = describePageError(event, this.ledger.surroundings)
    const known =
      'promise' in event
        ? this.components.rejected(event.promise, event.reason)
        : finding.kind === 'uncaught' && this.navigation.blame(thrownIn(event))
    if (known) return known
    const payload = {
      message: finding.message,
      ...('filename' in event && { file: event.filename, line: event.lineno }),
    }
    return { type: typeOfRow(finding), finding, payload }
  }

  private readonly hear = (event: Event): void => {
    if (!isPageError(event)) return
    heard.add(event)
    this.ledger.reachedPage(event, 'promise' in event ? event.reason : event.error, () => this.blame(event))
  }

  /** Takes up what the hook kept from before this app was found. */
  catchUp(earlier: readonly Event[]): void {
    for (const event of earlier) {
      if (heard.has(event)) continue
      const before = this.ledger.last
      this.hear(event)
      const { last } = this.ledger
      if (last && last !== before) last.time = Math.round(Date.now() - performance.now() + event.timeStamp)
    }
  }

  watch(): Undo {
    addEventListener('error', this.hear)
    addEventListener('unhandledrejection', this.hear)
    return () => {
      removeEventListener('error', this.hear)
      removeEventListener('unhandledrejection', this.hear)
    }
  }
}
