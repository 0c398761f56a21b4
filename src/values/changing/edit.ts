import { entriesOf, findSlot, sizeOf, valueAt } from '../reading/children'
import { className, isRecordKind, kindOf } from '../reading/kind'
import { formatPath, type Path, type Step } from '../reading/path'
import { brief } from '../reading/preview'
import { reuse } from '../tracking/diff'
import { insertProperty, propertyKey, spliceItems } from './copy'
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
  if (kindOf(owner) === 'set' && Set.prototype.has.call(owner, value)) {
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

function set(draft: Draft, path: Path, value: unknown): void {
  const previous = valueAt(draft.value, path)
  const next = reuse(previous, value)
  if (Object.is(previous, next)) return
  const owner = valueAt(draft.value, path.slice(0, -1))
  requireNewMember(owner, next)
  draft.set(path, next)
  if (kindOf(owner) === 'typed' && !Object.is(valueAt(draft.value, path), next)) {
    throw new Error(`A ${className(owner as object)} cannot hold ${brief(next)}`)
  }
}

/** Returns the edited value. Only the containers along the path are copied; `root` is left as it was. */
export function applyEdit(root: unknown, path: Path, edit: Edit): unknown {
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
  return draft.value
}
