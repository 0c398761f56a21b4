// Tells the members of a container apart, so that each can be found again in another version of it.
import { isObject, isRecordKind, type Kind, kindOf, ownValue } from '../../../../values/reading/kind'
import { mapStep, type Step } from '../../../../values/reading/path'
import { encode } from '../../../../values/saving/encode'
import { contentsOf } from '../../../../values/tracking/contents'
import { writeJson } from '../../../../write-json'

const ID_KEYS = ['id', '_id', 'uuid', 'uid', 'key']

export interface Member {
  step: Step
  value: unknown
  /** Its property name or Map key. An item of a list has none. */
  key?: unknown
  /** What the app knows it by: its key, its own id, or itself if it is a primitive. */
  id?: string
}
/** By a name that stays the same when other members come and go. */
export type Members = Map<unknown, Member>

export function idOf(item: unknown): string | undefined {
  if (!isObject(item)) return undefined
  for (const key of ID_KEYS) {
    const id = ownValue(item, key)
    if (typeof id === 'string' || typeof id === 'number') return String(id)
  }
  return undefined
}

export const isKeyed = (kind: Kind): boolean => isRecordKind(kind) || kind === 'map'

/** An item with no id is known by what it holds or, `byPosition`, by where it stands. */
export function membersOf(container: unknown, kind: Kind, byPosition = false): Members {
  const members: Members = new Map()
  if (kindOf(container) !== kind) return members
  const { keys, values } = contentsOf(container as object, kind)
  const repeats = new Map<string, number>()
  for (const [at, value] of values.entries()) {
    if (isKeyed(kind)) {
      const key = keys[at]
      const step = kind === 'map' ? mapStep(key, at) : (key as string)
      members.set(key, { step, value, key, id: isObject(key) ? undefined : String(key) })
    } else if (byPosition) members.set(at, { step: at, value, key: at })
    else {
      const id = isObject(value) ? idOf(value) : String(value)
      const name = id ?? writeJson(encode(value))
      const nth = members.has(name) ? (repeats.get(name) ?? 1) + 1 : 1
      if (nth > 1) repeats.set(name, nth)
      members.set(nth > 1 ? `${name}\0${nth}` : name, { step: kind === 'set' ? { entry: at } : at, value, id })
    }
  }
  return members
}

/** The names that `members` has and `other` lacks. */
export const namesNotIn = (members: Members, other: Members): unknown[] =>
  [...members.keys()].filter((name) => !other.has(name))

/** The same members in the same order, with the nth of `names` now called the nth of `as`. */
export function renamed(members: Members, names: unknown[], as: unknown[]): Members {
  if (names.length === 0 || as.length === 0) return members
  const newNames = new Map(names.slice(0, as.length).map((name, at) => [name, as[at]]))
  return new Map([...members].map(([name, member]) => [newNames.get(name) ?? name, member]))
}

/** The names of `ours` once it has had the removals, moves and additions that turned `base` into `theirs`. */
export function mergedOrder(base: Members, theirs: Members, ours: Members): unknown[] {
  const shared = (name: unknown): boolean => base.has(name) && theirs.has(name) && ours.has(name)
  const [was, is] = [[...base.keys()].filter(shared), [...theirs.keys()].filter(shared)]
  const moved = was.some((name, at) => name !== is[at])
  let next = 0
  const kept = [...ours.keys()]
    .filter((name) => theirs.has(name) || !base.has(name))
    .map((name) => (moved && shared(name) ? is[next++] : name))

  // A new item goes before the one that followed it. What was added at either end stays at that end.
  const front: unknown[] = []
  const ahead = new Map<unknown, unknown[]>()
  const waiting: unknown[] = []
  let atFront = true
  for (const name of theirs.keys()) {
    if (!base.has(name) && !ours.has(name)) waiting.push(name)
    if (!base.has(name)) continue
    if (atFront) front.push(...waiting.splice(0))
    else if (ours.has(name)) ahead.set(name, waiting.splice(0))
    atFront = false
  }
  return [...front, ...kept.flatMap((name) => [...(ahead.get(name) ?? []), name]), ...waiting]
}
