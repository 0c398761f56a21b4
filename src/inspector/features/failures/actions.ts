import type { Entry } from '../../../history/entry'
import { formFault } from '../../../problems/checks/batch'
import {
  describeUncaught,
  describeVioError,
  fromDispatcher,
  isWriteToFrozen,
  readThrown,
  withCallers,
} from '../../../problems/thrown'
import * as wording from '../../../problems/wording/actions'
import type { Finding } from '../../../protocol/problems'
import { isObject, messageOf, ownValue } from '../../../values/reading/kind'
import type { AroundAction } from '../../../vio/actions'
import type { VioApp } from '../../../vio/app'
import { type Undo, undoAll, wrapMethod } from '../../../wrap'
import type { Ledger, Report } from './ledger'

const TYPE = 'action:error'

const isPromise = (value: unknown): boolean => value instanceof Promise
const isAsync = (action: unknown): boolean =>
  typeof action === 'function' && Reflect.get(action, Symbol.toStringTag) === 'AsyncFunction'

const typeOf = (value: unknown): string => (value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value)

export const typeOfRow = ({ kind }: Finding): string => (/action|batch/.test(kind) ? TYPE : 'error')

/** Actions that throw or return no state, names that are no action, and other calls of the app's that Vio refuses. */
export class ActionFailures {
  /** What the last action did wrong, until its event comes. */
  private pending?: Finding
  readonly dispose: Undo

  constructor(
    private readonly app: VioApp,
    private readonly ledger: Ledger,
  ) {
    this.dispose = undoAll([
      ...['dispatch', 'setState', 'removeComponent'].map((method) =>
        wrapMethod(app.raw, method, (original, self, args) =>
          this.calling(args[1], () => Reflect.apply(original, self, args)),
        ),
      ),
      wrapMethod(app.raw, 'batch', (original, self, args) =>
        this.batching(args[0], () => Reflect.apply(original, self, args)),
      ),
    ])
  }

  /** For an error that none of the app's watched code threw. */
  private escaped(error: unknown, payload: unknown): Report {
    const known = describeVioError(error, this.ledger.surroundings)
    if (!known)
      return { type: 'error', finding: { ...describeUncaught(error, false), title: 'An update threw' }, payload }
    // Where the error says all, its frames are only Vio's. The caller's are added to those that stay.
    if (known.message === undefined) known.frames = []
    return { type: typeOfRow(known), finding: known, payload }
  }

  calling(payload: unknown, call: () => unknown): unknown {
    return this.ledger.attempt(call, (error) => this.escaped(error, payload))
  }

  private batching(operations: unknown, batch: () => unknown): unknown {
    const faults = Array.isArray(operations) ? operations.map((each) => formFault(each, this.app.generation)) : []
    const at = faults.findIndex(Boolean)
    if (at >= 0) {
      const finding = { ...wording.batchForm(faults[at] as string), frames: withCallers() }
      const entry = this.ledger.record({ type: 'batch:error', finding, payload: ownValue(operations, at) })
      this.ledger.await(entry, (message) => /^E_\w+ batch|"undefined"$/.test(message))
    }
    return this.calling(operations, batch)
  }

  readonly wrapAction =
    (next: AroundAction): AroundAction =>
    (name, state, payload, run) => {
      const result = this.ledger.attempt(
        () => next(name, state, payload, run),
        (error) => {
          const frozen = Object.isFrozen(state) && isWriteToFrozen(messageOf(error))
          const finding = { ...(frozen ? wording.writesToFrozen : wording.actionThrew)(name), ...readThrown(error) }
          return { type: TYPE, finding, payload }
        },
      )
      this.pending = undefined
      if (!isObject(result) || isPromise(result) || Array.isArray(result)) this.noState(name, result)
      return result
    }

  /** Nested Vio throws for any other result, and its error is explained when it passes by. */
  private noState(name: string, result: unknown): void {
    if (isPromise(result)) this.pending = wording.asyncAction(name)
    else if (this.app.generation === 'flat') this.pending = wording.returnsNoState(name, typeOf(result), true)
    if (this.pending) this.pending.frames = fromDispatcher(withCallers())
  }

  onEntry(entry: Entry): void {
    if (!this.pending) return
    if (entry.isAction && entry.label === this.pending.action) this.ledger.mark(entry, this.pending)
    this.pending = undefined
  }

  /** The action ran unwatched, but its kind still tells. */
  onBacklog(entry: Entry): void {
    if (entry.isAction && isAsync(ownValue(this.app.internals.actions, entry.label)))
      this.ledger.mark(entry, wording.asyncAction(entry.label))
  }
}
