import * as v from 'valibot'
import type { World } from '../../../history/entry'
import { count, LIMITS } from '../../../limits'
import { isObject, kindOf, messageOf, ownValue } from '../../../values/reading/kind'
import { isLiveRoot } from '../../../values/reading/live'
import { decode } from '../../../values/saving/decode'
import { encode } from '../../../values/saving/encode'
import { formOf } from '../../../vio/forms'
import { writeJson } from '../../../write-json'

const VERSION = 1

export interface Saved extends World {
  /** The keys that the app began with and had deleted, by `pathKey`. Any other key that is missing is new. */
  removed: Set<string>
  /** The objects that were reactive. A plain copy cannot stand in for one. */
  reactive: Set<unknown>
}

const Parts = v.tuple([
  v.unknown(),
  v.map(v.string(), v.unknown()),
  v.nullable(v.string()),
  v.set(v.string()),
  v.set(v.unknown()),
])

export function writeSaved({ store, components, route }: World, removed: Set<string>): string {
  const reactive = new Set<unknown>()
  function cannotBeSaved(value: unknown): boolean {
    if (!isObject(value)) return false
    if (kindOf(value) === 'instance' || formOf(value)) return true
    if (isLiveRoot(value)) reactive.add(value)
    return false
  }
  // As one value, so that an object which is held in two places is still one. `reactive` is full by its turn.
  const parts = encode([store, components, route, removed, reactive], { isSecret: cannotBeSaved })
  const text = writeJson({ version: VERSION, parts })
  if (text.length <= LIMITS.savedStateChars) return text
  throw new RangeError(
    `The state takes ${count(text.length)} characters to save, and the limit is ${count(LIMITS.savedStateChars)}`,
  )
}

export function readSaved(text: string): Saved {
  try {
    const file: unknown = JSON.parse(text)
    const version = ownValue(file, 'version')
    if (version !== VERSION) throw new Error(`it has version ${version}, and this Vio Panel reads version ${VERSION}`)
    const [store, components, route, removed, reactive] = v.parse(Parts, decode(ownValue(file, 'parts')))
    return { store, components, route, removed, reactive }
  } catch (error) {
    throw new Error(`The saved state cannot be read: ${messageOf(error)}`)
  }
}
