import type { Entry } from '../../../history/entry'
import { describeVioError, readThrown, type Thrown } from '../../../problems/thrown'
import { componentThrew, drawingThrew, rendersNothing } from '../../../problems/wording/components'
import type { FailedRender, Finding, Named } from '../../../protocol/problems'
import { ownValue } from '../../../values/reading/kind'
import type { VioApp } from '../../../vio/app'
import type { AroundHook } from '../../../vio/components/hooks'
import { nameOf, type RenderFailure } from '../../../vio/components/model'
import type { Instance, VioEvent } from '../../../vio/types'
import type { Ledger, Report } from './ledger'

const TYPE = 'component:error'
const MOST_MARKS = 100

export const namedOf = ({ id, def }: Instance): Named => ({ id, name: nameOf(def) })

interface Inputs {
  props?: unknown
  state?: unknown
}

/** The payload has the fields of nested Vio's own event, and what the component was given. */
function reportOf(finding: Finding, phase: string, { props, state }: Inputs = {}): Report {
  const { id, name } = finding.component ?? {}
  const fields = Object.entries({ props, state, id, name, phase, message: finding.message })
  const payload = Object.fromEntries(fields.filter(([, value]) => value !== undefined))
  return { type: TYPE, finding, payload, id: state === undefined ? undefined : id }
}

const threw = (instance: Instance, phase: string, thrown: Thrown): Report =>
  reportOf({ ...componentThrew(namedOf(instance), phase), ...thrown }, phase, instance)

/** Renders and hooks that throw, the boundaries that catch them, and which components stand failed. */
export class ComponentFailures {
  private readonly marks = new Map<string, FailedRender>()
  /** The promises of async hooks, for a rejection that nobody handles. */
  private readonly promised = new WeakMap<object, { instance: Instance; hook: string }>()
  /** Failures whose error Vio has told of already. */
  private readonly told = new WeakSet<Entry>()

  constructor(
    private readonly app: VioApp,
    private readonly ledger: Ledger,
    private readonly lastSeq: () => number,
  ) {}

  get failed(): FailedRender[] {
    return [...this.marks.values()]
  }

  private flag(id: string | undefined, entry: Entry | undefined, caught = false): void {
    if (id !== undefined && entry && this.marks.size < MOST_MARKS) this.marks.set(id, { id, seq: entry.seq, caught })
  }

  readonly aroundHook: AroundHook = ({ instance, hook, args }, run) => {
    if (hook === 'onError') this.ledger.handed(args[0], (error) => this.drawing(error, instance))
    const result = this.ledger.attempt(run, (error) => {
      const known = describeVioError(error, this.ledger.surroundings)
      return known
        ? reportOf({ component: namedOf(instance), ...known }, hook, instance)
        : threw(instance, hook, readThrown(error))
    })
    if (result instanceof Promise) this.promised.set(result, { instance, hook })
    return result
  }

  rejected(promise: object, reason: unknown): Report | undefined {
    const from = this.promised.get(promise)
    return from && threw(from.instance, from.hook, readThrown(reason))
  }

  /** For an error that came while Vio was drawing, and not from a render that is watched. */
  drawing(error: unknown, instance: Instance | undefined): Report {
    const finding = { ...drawingThrew(instance && namedOf(instance)), ...readThrown(error) }
    return reportOf(describeVioError(error) ?? finding, 'render', instance)
  }

  /** Flat Vio sends no event for a render that fails. */
  readonly onRenderFailure = (failure: RenderFailure): void => {
    const { id, name } = failure
    const report = (finding: Finding): Report => reportOf(finding, 'render', failure)
    if ('error' in failure) {
      const blame = (error: unknown): Report =>
        report({ ...componentThrew({ id, name }, 'render'), ...readThrown(error) })
      this.flag(id, this.ledger.caught(failure.error, blame))
      return
    }
    const entry = this.ledger.record(report(rendersNothing({ id, name }, failure.output)))
    this.ledger.await(entry, (message) => /\btag\b/.test(message))
    this.flag(id, entry)
  }

  /** Whether an event of nested Vio's only tells again of the last failure. If so, what it adds is taken over. */
  absorb({ type, payload }: VioEvent): boolean {
    const { last } = this.ledger
    if (type !== TYPE || !last?.failure) return false
    const [id, name, phase, message] = fieldsOf(payload)
    if (phase === 'boundary') {
      if (last.failure.boundary?.id === id || !isAbout(last.failure, message)) return false
      this.ledger.amend(last, { boundary: { id, name } })
      this.flag(id, last, true)
      return true
    }
    if (this.told.has(last) || last.seq !== this.lastSeq() || !isAbout(last.failure, message)) return false
    this.told.add(last)
    if (!last.failure.component) this.ledger.amend(last, { component: { id, name } })
    if (phase === 'render') this.flag(id, last)
    this.ledger.await(last, (wrapped) => wrapped.startsWith('E_') && wrapped.endsWith(message))
    return true
  }

  /** `timely` is false for an event from before, whose component may have changed since. */
  onEntry(entry: Entry, { type, payload }: VioEvent, timely: boolean): void {
    if (type === TYPE) this.reported(entry, payload, timely)
    else if (this.marks.size > 0) this.forget(entry, String(ownValue(payload, 'id')))
  }

  private reported(entry: Entry, payload: unknown, timely: boolean): void {
    const [id, name, phase, message] = fieldsOf(payload)
    const instance = timely ? this.app.internals.instances?.get(id) : undefined
    const finding = phase === 'boundary' ? drawingThrew({ id, name }) : componentThrew({ id, name }, phase)
    finding.message = message
    if (instance) entry.payload = this.ledger.keep(reportOf(finding, phase, instance).payload)
    this.told.add(this.ledger.mark(entry, finding))
    this.ledger.await(entry, (wrapped) => wrapped.startsWith('E_') && wrapped.endsWith(message))
    if (phase === 'render' || phase === 'boundary') this.flag(id, entry, phase === 'boundary')
  }

  /** These events come before a render, which marks the component again if it fails again. */
  private forget({ type }: Entry, id: string): void {
    if (type === 'store:change' || type === 'route:change') this.marks.clear()
    else if (type === 'state:change' || type === 'component:unmount')
      for (const marked of this.marks.keys())
        if (marked === id || marked.startsWith(`${id}/`)) this.marks.delete(marked)
  }
}

const fieldsOf = (payload: unknown): [id: string, name: string, phase: string, message: string] =>
  ['id', 'name', 'phase', 'message'].map((key) => String(ownValue(payload, key) ?? '')) as never

/** Vio quotes an error's message without its class, and may put words of its own around it. */
export function isAbout({ message, kind }: Finding, quoted: string): boolean {
  if (message === undefined) return describeVioError(new Error(quoted))?.kind === kind
  return quoted.includes(message.replace(/^\w*(Error|Exception): |…$/g, '')) || quoted === '[object Object]'
}
