import type { Entry } from '../../../history/entry'
import { oneLine } from '../../../problems/text'
import { isStackOverflow, readThrown, type Surroundings, withCallers } from '../../../problems/thrown'
import type { Finding } from '../../../protocol/problems'
import { isObject, messageOf, ownValue } from '../../../values/reading/kind'
import { complaintIn } from '../../../vio/errors'
import type { Core } from '../../core/core'
import { loopReport } from './loops'

/** A failure, and the row that it gets. */
export interface Report {
  finding: Finding
  type: string
  payload?: unknown
  /** The id of the component that it concerns. */
  id?: string
}

/** Says whose fault an error is. */
export type Blame = (error: unknown) => Report

interface Noted {
  entry?: Entry
  /** How deep the innermost call is that it has not left yet. */
  depth: number
}

/** Below this, the stack may be all but full, so an error is only set aside. */
const DEEP = 24
const LONGEST_CHAIN = 8
const AT_THE_PAGE = -1

/** For every app of the document: an error that one has explained is not another's uncaught error. */
const noted = new WeakMap<object, Noted>()
/** The page's reports of errors that had a row already. */
const echoes = new WeakSet<Event>()

export type LedgerNeeds = Pick<Core, 'app' | 'tree' | 'recorder' | 'feed' | 'silence' | 'guarded' | 'faults'>

/** Gives each failure one row, however many calls its error passes through, and whatever it is wrapped in on the way. */
export class Ledger {
  onFailure?: (entry: Entry, finding: Finding) => void
  /** The newest failure. */
  last?: Entry
  /** How many of the watched calls are under way. */
  private depth = 0
  private primitive?: Noted & { value: unknown }
  /** A failure that was recorded before its error could be seen. */
  private awaited?: { entry: Entry; isIt(message: string): boolean }
  private setAside?: { error: unknown; blame: Blame; depth: number }[]

  constructor(private readonly core: LedgerNeeds) {}

  get surroundings(): Surroundings {
    return { actions: Object.keys(this.core.app.internals.actions ?? {}) }
  }

  /** Runs the app's code. What it throws is recorded, and thrown on. */
  attempt<T>(run: () => T, blame: Blame): T {
    this.depth++
    try {
      return run()
    } catch (error) {
      if (this.depth < DEEP && !this.setAside) this.caught(error, blame, this.depth)
      else {
        this.setAside ??= []
        this.setAside[this.setAside.length] = { error, blame, depth: this.depth }
      }
      throw error
    } finally {
      if (--this.depth === 0 && this.setAside) this.takeUp(this.setAside)
    }
  }

  private takeUp(errors: NonNullable<Ledger['setAside']>): void {
    this.setAside = undefined
    const overflows = errors.filter(({ error }) => isStackOverflow(messageOf(error)))
    for (const each of errors) {
      const { error, blame, depth } = each
      // A full stack throws at many places on its way out.
      if (each !== overflows[0] && overflows.includes(each)) this.remember(error, { entry: this.last, depth: 0 })
      else this.caught(error, blame, depth)
    }
  }

  private find(thrown: unknown): Noted | undefined {
    let error = thrown
    for (let link = 0; link < LONGEST_CHAIN && (link === 0 || error !== undefined); link++) {
      const { primitive } = this
      const found = isObject(error)
        ? noted.get(error)
        : primitive && Object.is(primitive.value ?? null, error ?? null) && primitive
      if (found) return found
      error = ownValue(error, 'cause')
    }
    return undefined
  }

  private remember(error: unknown, note: Noted): void {
    if (isObject(error)) noted.set(error, note)
    else this.primitive = { ...note, value: error }
  }

  /** An error is leaving a call at this depth. Returns its failure's entry. */
  caught(error: unknown, blame: Blame, depth = this.depth + 1): Entry | undefined {
    if (depth > DEEP && this.depth > 0) return undefined // A call further out will see it.
    let entry: Entry | undefined
    this.core.guarded(() => {
      const known = this.find(error)
      // The same object can be thrown again, and is then another failure.
      entry = known && depth < known.depth ? known.entry : (this.adopt(error) ?? this.blamed(error, blame))
      this.remember(error, { entry, depth })
    })
    return entry
  }

  /** An error was handed to a boundary, which may throw it on. */
  handed(error: unknown, blame: Blame): Entry | undefined {
    return this.find(error)?.entry ?? this.caught(error, blame, this.depth + 2)
  }

  /** Every app of the document hears the same `event`. */
  reachedPage(event: Event, error: unknown, blame: Blame): void {
    if (echoes.has(event)) return
    if ((this.find(error)?.depth ?? AT_THE_PAGE) > AT_THE_PAGE) echoes.add(event)
    this.caught(error, blame, AT_THE_PAGE)
  }

  private blamed(error: unknown, blame: Blame): Entry | undefined {
    const message = messageOf(error)
    const endless = isStackOverflow(message) || complaintIn(message)?.is === 'update loop'
    const report = (endless && loopReport(this.core, readThrown(error))) || blame(error)
    report.finding.frames = withCallers(report.finding.frames)
    return this.record(report)
  }

  /** The next error whose message passes the test belongs to this failure. */
  await(entry: Entry | undefined, isIt: (message: string) => boolean): void {
    this.awaited = entry && { entry, isIt }
  }

  private adopt(error: unknown): Entry | undefined {
    const { awaited } = this
    if (!awaited?.isIt(messageOf(error))) return undefined
    this.awaited = undefined
    const { message, frames } = awaited.entry.failure as Finding
    if (message !== undefined && !frames) {
      const thrown = readThrown(error)
      // Without the app's own error inside it, Vio's says nothing new.
      if (!thrown.message?.startsWith('E_'))
        this.amend(awaited.entry, { ...thrown, frames: withCallers(thrown.frames) })
    }
    return awaited.entry
  }

  keep(value: unknown): unknown {
    return isObject(value) ? this.core.recorder.mirror.snapshot(value).value : value
  }

  /** What goes wrong while the past is put in place is not the app's doing. */
  record({ finding, type, payload, id }: Report): Entry | undefined {
    const { app, recorder, silence } = this.core
    if (silence.active) return undefined
    const draft = recorder.draft(type, 'error', oneLine(finding), this.keep(payload))
    if (id !== undefined) draft.slot = app.slotOf(id)
    return this.mark(recorder.append(draft), finding)
  }

  /** Makes a failure of an entry that is there already. */
  mark(entry: Entry, finding: Finding): Entry {
    entry.failure = finding
    if (entry.kind === 'error') entry.label = oneLine(finding)
    this.last = entry
    this.awaited = undefined
    this.onFailure?.(entry, finding)
    return entry
  }

  /** Adds what has come to light since. */
  amend(entry: Entry, more: Partial<Finding>): void {
    const finding = Object.assign(entry.failure as Finding, more)
    if (entry.kind === 'error') entry.label = oneLine(finding)
    this.core.feed.revise(entry)
  }
}
