import type { Entry } from '../../../history/entry'
import { describeVioError, readThrown } from '../../../problems/thrown'
import { listenerThrew } from '../../../problems/wording/components'
import { ownValue } from '../../../values/reading/kind'
import type { VioApp } from '../../../vio/app'
import type { Delivery } from '../../../vio/bus'
import type { VioEvent } from '../../../vio/types'
import { type ComponentFailures, isAbout } from './components'
import type { Ledger } from './ledger'

const TYPE = 'listener:error'

/** The app's listeners that throw. */
export class ListenerFailures {
  constructor(
    private readonly app: VioApp,
    private readonly ledger: Ledger,
    private readonly components: ComponentFailures,
  ) {}

  readonly deliver: Delivery = (event, call, isRenderer) =>
    this.ledger.attempt(call, (error) => {
      if (isRenderer) return this.components.drawing(error, this.app.root())
      const finding = describeVioError(error, this.ledger.surroundings) ?? {
        ...listenerThrew(String(event.type)),
        ...readThrown(error),
      }
      return { type: TYPE, finding, payload: { event: event.type, message: finding.message, payload: event.payload } }
    })

  /** Nested Vio tells of it too, but late, and with no stack. That is used only for a listener that ran unwatched. */
  absorb({ type, payload }: VioEvent, watched: boolean): boolean {
    if (type !== TYPE) return false
    const last = this.ledger.last?.failure
    if (watched && this.app.internals.listeners) return this.app.generation === 'nested'
    return last?.kind !== 'listener-error' && last !== undefined && isAbout(last, String(ownValue(payload, 'message')))
  }

  onEntry(entry: Entry, { type, payload }: VioEvent): void {
    if (type !== TYPE) return
    const message = String(ownValue(payload, 'message'))
    this.ledger.mark(entry, { ...listenerThrew(String(ownValue(payload, 'event'))), message })
  }
}
