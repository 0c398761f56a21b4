import { entriesOf, findSlot, membersOf, sizeOf, slotAt, valueAt } from '../reading/children'
import { className, isContainerKind, isObject, isRecordKind, kindOf } from '../reading/kind'
import { isLive, isLiveRoot } from '../reading/live'
import { formatPath, type Path, type Step } from '../reading/path'
import { brief } from '../reading/preview'
import { facadeOf, surfaceOf } from '../reading/surface'
import { changesFor } from '../tracking/diff'
import { restore } from '../tracking/restorer'
import { insertProperty, propertyKey, spliceItems } from './copy'
import { Journal } from './journal'
import { Draft } from './patch'

export type Edit =
  | { op: 'set'; value: unknown }
  /** The path names the container. A list needs no key. */
  | { op: 'add'; key?: string; value: unknown }
  | { op: 'rename'; key: string }
  | { op: 'delete' }

function positionOf(list: object, step: Exclude<Step, string | { symbol: number }>): number {
  if (typeof step === 'number') return step
  return 'entry' in step ? step.entry : entriesOf(list).findIndex(([key]) => key === step.mapKey)
}

function requireFreeKey(owner: object, key: string | undefined): string {
  if (key === undefined) throw new Error('A key is needed')
  const taken = kindOf(owner) === 'map' ? Map.prototype.has.call(owner, key) : Object.hasOwn(owner, key)
  if (taken) throw new Error(`The key ${JSON.stringify(key)} already exists`)
  return key
}

function requireNewMember(owner: unknown, value: unknown): void {
  if (kindOf(owner) === 'set' && membersOf(owner as object).includes(value)) {
    throw new Error(`The Set already holds ${brief(value)}`)
  }
}

function add(owner: object, key: string | undefined, value: unknown): void {
  const kind = kindOf(owner)
  requireNewMember(owner, value)
  if (isRecordKind(kind)) insertProperty(owner, requireFreeKey(owner, key), value)
  else if (kind === 'map') Map.prototype.set.call(owner, requireFreeKey(owner, key), value)
  else spliceItems(owner, sizeOf(owner, kind), 0, [value])
}

function rename(owner: object, step: Step, key: string, value: unknown): void {
  if (typeof step === 'string') {
    const position = Object.keys(owner).indexOf(step)
    requireFreeKey(owner, key)
    Reflect.deleteProperty(owner, step)
    insertProperty(owner, key, value, position < 0 ? undefined : position)
  } else if (typeof step === 'object' && 'mapKey' in step) {
    spliceItems(owner, positionOf(owner, step), 1, [[requireFreeKey(owner, key), value]])
  } else throw new Error('Only a key of an object or a Map can be renamed')
}

const isBox = (value: unknown): boolean => isObject(value) && facadeOf(value, kindOf(value))?.isBox === true

function set(draft: Draft, at: Path, value: unknown): void {
  // A ref that gave way to a bare value would leave its subscribers behind.
  const path = isBox(valueAt(draft.value, at)) && !isBox(value) ? [...at, 'value'] : at
  const patch = changesFor(valueAt(draft.value, path), value)
  if (patch.length === 0) return
  const owner = valueAt(draft.value, path.slice(0, -1))
  requireNewMember(owner, value)
  draft.apply(patch.map((change) => ({ ...change, path: [...path, ...change.path] })))
  if (kindOf(owner) === 'typed' && path.length > 0 && !Object.is(valueAt(draft.value, path), value)) {
    throw new Error(`A ${className(owner as object)} cannot hold ${brief(value)}`)
  }
}

/** History does not see a symbol-keyed or non-enumerable property, so one that is changed in place could not be undone. */
function requireTracked(root: unknown, path: Path): void {
  let [owner, tied] = [root, false]
  for (const [depth, step] of path.entries()) {
    const slot = slotAt(owner, step)
    if (!slot || slot.getter || !isObject(owner)) return
    const kind = kindOf(owner)
    tied ||= (depth === 0 ? isLiveRoot : isLive)(owner, kind)
    const listed = typeof step === 'string' && Object.prototype.propertyIsEnumerable.call(surfaceOf(owner, kind), step)
    if (tied && isRecordKind(kind) && !listed)
      throw new Error(`${formatPath(path.slice(0, depth + 1))} is internal to its object, so it cannot be edited.`)
    owner = slot.value
  }
}

/** The value of a draft of the app's own state, with its changes to live objects made. It makes all or none. */
export function carryOut(draft: Draft, journal: Journal): unknown {
  const value = restore(draft.value, { drafted: draft.copies, live: journal })
  const [refusal] = journal.refusals
  if (refusal === undefined) return value
  journal.rollBack()
  throw new Error(refusal)
}

/** An equal value in which the plain containers along the path are new, for an app that tells a change by identity. */
export function renew(root: unknown, path: Path): unknown {
  const depth = path.findIndex((_, at) => !isContainerKind(kindOf(findSlot(root, path.slice(0, at + 1))?.value)))
  const draft = new Draft(root)
  draft.open(depth < 0 ? path : path.slice(0, depth))
  return carryOut(draft, new Journal())
}

/**
 * Returns the edited value. Plain data is copied along the path, and `root` is left as it was.
 * A live object is changed where it stands, and the journal keeps what it held.
 */
export function applyEdit(root: unknown, path: Path, edit: Edit, journal = new Journal()): unknown {
  requireTracked(root, path)
  const draft = new Draft(root)
  const step = path.at(-1)
  if (edit.op === 'set') set(draft, path, edit.value)
  else if (edit.op === 'add') add(draft.open(path), edit.key, edit.value)
  else if (step === undefined) throw new Error('The root cannot be renamed or deleted')
  else {
    if (!findSlot(root, path)) throw new Error(`${formatPath(path)} does not exist`)
    const owner = draft.open(path.slice(0, -1))
    if (edit.op === 'rename') rename(owner, step, edit.key, valueAt(root, path))
    else if (typeof step === 'string' || (typeof step === 'object' && 'symbol' in step)) {
      Reflect.deleteProperty(owner, propertyKey(owner, step))
    } else spliceItems(owner, positionOf(owner, step), 1, [])
  }
  return carryOut(draft, journal)
}

/** A value equal to `next` in which whatever did not change is still the very object from `previous`. */
export const reuse = (previous: unknown, next: unknown, journal?: Journal): unknown =>
  applyEdit(previous, [], { op: 'set', value: next }, journal)
