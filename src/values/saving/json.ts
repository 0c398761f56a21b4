import { count } from '../../limits'
import { writeJson } from '../../write-json'
import { define } from '../changing/copy'
import { childrenOf, type Slot } from '../reading/children'
import { className, isObject, type Kind, kindOf, messageOf } from '../reading/kind'
import type { Path, Step } from '../reading/path'
import { brief, clip, keyLabel } from '../reading/preview'

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json }
type JsonObject = { [key: string]: Json }

export interface JsonOptions {
  maxChars: number
  /** Where the value sits. With it, each cut names the path at which to read on. */
  path?: Path
  offset?: number
  limit?: number
}

interface Detail {
  items: number
  depth: number
  chars: number
}

/** Tried in turn until one fits, so that a cut value still shows some of every branch. */
const DETAILS: Detail[] = [
  { items: Number.POSITIVE_INFINITY, depth: 100, chars: Number.POSITIVE_INFINITY },
  { items: 100, depth: 20, chars: 4_000 },
  { items: 25, depth: 8, chars: 500 },
  { items: 10, depth: 5, chars: 200 },
  { items: 5, depth: 3, chars: 100 },
  { items: 3, depth: 2, chars: 60 },
  { items: 3, depth: 1, chars: 40 },
  { items: 0, depth: 0, chars: 40 },
]
const KEYS_PER_ITEM = 4
const TOO_LONG = new RangeError('too long')
const LISTED: Kind[] = ['object', 'instance', 'array', 'map', 'set', 'typed']
const TYPE_NAMES: Partial<Record<Kind, string>> = {
  date: 'Date',
  regexp: 'RegExp',
  error: 'Error',
  bigint: 'BigInt',
  symbol: 'Symbol',
}

class JsonWriter {
  private readonly path: Step[] = []
  private readonly ancestors: unknown[] = []
  private room: number

  constructor(
    private readonly detail: Detail,
    private readonly options: JsonOptions,
  ) {
    this.room = detail.depth === 0 ? Number.POSITIVE_INFINITY : options.maxChars
  }

  private spend<T extends Json>(part: T): T {
    this.room -= writeJson(part).length + 1
    if (this.room < 0) throw TOO_LONG
    return part
  }

  private cut(what: string, offset?: number): JsonObject {
    const { path } = this.options
    return this.spend({ $cut: what, ...(path && { path: [...path, ...this.path] as Json }), ...(offset && { offset }) })
  }

  /** The part of a string or list to give: the page that was asked for at the root, the start elsewhere. */
  private range(total: number, most: number): [number, number] {
    const { offset = 0, limit = most } = this.path.length === 0 ? this.options : {}
    return [Math.min(offset, total), Math.min(total, offset + Math.min(limit, most))]
  }

  write({ value, getter }: Slot): Json {
    if (getter) return this.spend({ $type: 'getter' })
    const kind = kindOf(value)
    if (kind === 'string') return this.text(value as string)
    if (kind === 'null' || kind === 'boolean' || (Number.isFinite(value) && !Object.is(value, -0)))
      return this.spend(value as Json)
    if (kind === 'undefined') return this.spend({ $type: 'undefined' })
    if (!LISTED.includes(kind) || !isObject(value))
      return this.spend({ $type: TYPE_NAMES[kind] ?? kind, value: brief(value, 200) })
    if (this.ancestors.includes(value)) return this.spend({ $type: 'cycle' })
    if (this.path.length >= this.detail.depth) return this.cut(brief(value))
    this.ancestors.push(value)
    const json = this.container(value, kind)
    this.ancestors.pop()
    return json
  }

  /** One child that cannot be read spoils only itself. */
  private child(read: () => Slot): Json {
    const [steps, ancestors] = [this.path.length, this.ancestors.length]
    try {
      return this.write(read())
    } catch (error) {
      if (error === TOO_LONG) throw error
      this.path.length = steps
      this.ancestors.length = ancestors
      return this.spend({ $type: 'unreadable', value: clip(messageOf(error), 200) })
    }
  }

  private text(text: string): Json {
    const [from, end] = this.range(text.length, this.detail.chars)
    if (end - from > this.room) throw TOO_LONG
    const part = this.spend(text.slice(from, end))
    return end === text.length
      ? part
      : {
          ...this.spend({ $type: 'string', value: '' }),
          value: part,
          ...this.cut(`${count(text.length - end)} more characters`, end),
        }
  }

  private container(value: object, kind: Kind): Json {
    const keyed = kind === 'object' || kind === 'instance'
    const children = childrenOf(value, kind)
    const [from, end] = this.range(children.total, this.detail.items * (keyed ? KEYS_PER_ITEM : 1))
    const items: Json[] = []
    const fields: JsonObject = {}
    this.spend([])
    for (let index = from; index < end; index++) {
      const { step, key, read } = children.at(index)
      this.path.push(step)
      const item = this.child(read)
      if (keyed) define(fields, this.spend(typeof key === 'string' ? key : keyLabel(key)), item)
      else items.push(kind === 'map' ? [...this.spend([]), this.child(() => ({ value: key })), item] : item)
      this.path.pop()
    }
    const rest =
      end < children.total
        ? this.cut(`${count(children.total - end)} more ${keyed ? 'keys' : 'items'}`, end)
        : undefined
    // An object of the app's that has one of the marker keys is wrapped, so that it is not read as a marker.
    const plain =
      kind === 'array' || (kind === 'object' && !Object.hasOwn(fields, '$type') && !Object.hasOwn(fields, '$cut'))
    const body = keyed ? fields : items
    if (rest) this.spend('$cut')
    if (!plain) return { ...this.spend({ $type: className(value), value: '' }), value: body, ...(rest && { rest }) }
    if (rest && keyed) fields.$cut = rest
    else if (rest) items.push(rest)
    return body
  }
}

/** A value as bounded JSON for a reader: `$type` marks what JSON lacks, and `$cut` what was left out. */
export function toJson(value: unknown, options: JsonOptions): Json {
  for (const detail of DETAILS) {
    try {
      return new JsonWriter(detail, options).write({ value })
    } catch (error) {
      if (error !== TOO_LONG && detail.depth <= 1) return { $type: 'unreadable', value: messageOf(error) }
    }
  }
  return { $cut: brief(value) }
}

/** Gives each item of a list an equal share of the room, where the whole does not fit. */
export function eachToJson(items: readonly unknown[], maxChars: number): Json[] {
  const whole = toJson(items, { maxChars })
  if (Array.isArray(whole) && !writeJson(whole).includes('"$cut"')) return whole
  return items.map((item) => toJson(item, { maxChars: maxChars / items.length }))
}
