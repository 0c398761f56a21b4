import type { Place, Source } from '../protocol/shapes'
import { type Slot, slotAt } from '../values/reading/children'
import { isObject, kindOf } from '../values/reading/kind'
import { formatPath, type Path, pathKey, type Step } from '../values/reading/path'
import { nextStamp } from '../values/reading/stamp'
import { type FormAdapter, formOf } from '../vio/forms'
import type { Session } from './session'

export function rootOf({ app, tree, recorder }: Session, source: Source): unknown {
  if (source.kind === 'store') return app.raw.getStore()
  if ('seq' in source) return recorder.history.value(source)
  if (source.kind === 'state') return app.requireState(source.id)
  const node = tree.get(source.id)
  if (source.kind === 'props') return node.props
  return kindOf(node.output) === 'object' ? node.output : { output: node.output }
}

/** The results of getters that someone chose to run. They are forgotten at the next event, as they may be stale. */
class Gotten {
  private results = new WeakMap<object, Map<string, Slot | Error>>()
  private asOf = ''

  forgetUnless(moment: string): this {
    if (moment !== this.asOf) this.results = new WeakMap()
    this.asOf = moment
    return this
  }

  readonly get = (owner: object, step: Step): Slot | undefined => {
    const result = this.results.get(owner)?.get(pathKey([step]))
    if (result instanceof Error) throw result
    return result
  }

  set(owner: object, step: Step, result: Slot | Error): void {
    this.results.set(owner, (this.results.get(owner) ?? new Map()).set(pathKey([step]), result))
  }
}

const gottenBySession = new WeakMap<Session, Gotten>()

export function gottenOf(session: Session): Gotten {
  const gotten = gottenBySession.get(session) ?? new Gotten()
  gottenBySession.set(session, gotten)
  return gotten.forgetUnless(`${session.recorder.log.last} ${session.travel.state?.seq}`)
}

export interface Located extends Slot {
  owner?: unknown
  stamp: number
  /** The form that the path goes into, the field, and the rest of the path from that field's value. */
  inForm?: { form: FormAdapter; name: string; value: unknown; password: boolean; rest: Path }
}

/** Follows a path as a value tree shows it: into the fields of forms, and through getters that were run. */
export function locate(session: Session, { source, path }: Place): Located | undefined {
  let found: Located = { value: rootOf(session, source), stamp: 0 }
  for (const [depth, step] of path.entries()) {
    const owner = found.value
    const form = isObject(owner) ? formOf(owner) : undefined
    const field = form?.fields().find(({ name }) => name === step)
    let slot: Slot | undefined = form ? field && { value: field.value } : slotAt(owner, step)
    if (slot?.getter && depth < path.length - 1) slot = gottenOf(session).get(owner as object, step)
    if (!slot) return undefined
    const inForm = form && field ? { ...field, form, rest: path.slice(depth + 1) } : found.inForm
    found = { ...slot, owner, inForm, stamp: nextStamp(found.stamp, step, slot) }
  }
  return found
}

export function requireLocated(session: Session, place: Place): Located {
  const found = locate(session, place)
  if (!found) throw new Error(`${formatPath(place.path)} no longer exists`)
  return found
}

export function readPlace(session: Session, place: Place): unknown {
  const { value, getter, owner } = requireLocated(session, place)
  if (!getter) return value
  const gotten = gottenOf(session).get(owner as object, place.path.at(-1) as Step)
  if (!gotten) throw new Error(`${formatPath(place.path)} is a getter that has not been run`)
  return gotten.value
}
