import { count, LIMITS } from '../../limits'
import { plainList } from '../changing/subclasses'
import { entriesOf, membersOf, propertySlot } from '../reading/children'
import { className, isContainerKind, isObject, type Kind, kindOf, ownValue, typedArrayName } from '../reading/kind'
import type { Placeholder } from '../reading/placeholder'
import { brief, errorExtras, errorParts, regExpParts, timeOf } from '../reading/preview'
import { surfaceOf } from '../reading/surface'

/**
 * Any value as JSON. A string, a boolean, null and an ordinary number stand for themselves. Everything
 * else, arrays too, is an array that starts with a tag, so no data can be mistaken for a tag.
 */
export type Encoded = null | boolean | number | string | Encoded[]

export interface EncodeOptions {
  /** Whether to write a mask in place of a value. `key` is its property name or Map key, if it has one. */
  isSecret?(value: unknown, key: unknown): boolean
  /** The key to judge a child by, where its own says less than `outer`, the one that its owner was judged by. */
  keyFor?(key: unknown, outer: unknown, owner: object): unknown
  maskText?(text: string): string
  /** Must keep different keys different, or entries would merge. */
  maskKey?(key: string): string
}

/** Kinds that take a number in the order they are met, for `["ref", n]` to point at. */
const isNumbered = (value: object, kind: Kind): boolean =>
  isContainerKind(kind) || (kind === 'error' && errorExtras(value).length > 0)

export function encodeNumber(value: number): Encoded {
  return Number.isFinite(value) && !Object.is(value, -0) ? value : ['number', brief(value)]
}

class Encoder {
  private readonly numbers = new Map<object, number>()
  private written = 0

  constructor(private readonly options: EncodeOptions) {}

  private spend(parts: number): void {
    this.written += parts
    if (this.written > LIMITS.encodedValues) {
      throw new RangeError(`The value has more than ${count(LIMITS.encodedValues)} parts, which is the limit`)
    }
  }

  private text(text: string): string {
    return this.options.maskText?.(text) ?? text
  }

  key(key: unknown, depth: number): Encoded {
    if (typeof key === 'string') return this.options.maskKey?.(key) ?? key
    return typeof key === 'number' ? encodeNumber(key) : this.write(key, depth)
  }

  /** Two members that differ only in what is masked would merge, so each is masked whole. */
  member(member: unknown, depth: number, key: unknown): Encoded {
    const encoded = this.write(member, depth, key)
    return typeof encoded === 'string' && encoded !== member ? ['masked'] : encoded
  }

  write(value: unknown, depth: number, key?: unknown): Encoded {
    if (this.options.isSecret?.(value, key)) return ['masked']
    const kind = kindOf(value)
    if (!isObject(value)) return this.leaf(value, kind)
    const seen = this.numbers.get(value)
    if (seen !== undefined) return ['ref', seen]
    let opened: Opened
    try {
      if (!isNumbered(value, kind)) return this.leaf(value, kind)
      if (depth >= LIMITS.nesting) return ['lost', `nested deeper than ${LIMITS.nesting}`]
      opened = kind === 'error' ? openError(value, this.leaf(value, kind) as Encoded[]) : open(value, kind)
    } catch {
      return ['lost', this.text(brief(value))]
    }
    this.numbers.set(value, this.numbers.size)
    const { head, keys, items } = opened
    this.spend(items.length)
    for (let index = 0; index < items.length; index++) {
      const [ownKey, item] = [keys?.[index], items[index]]
      const itemKey = this.options.keyFor?.(ownKey, key, value) ?? ownKey
      if (keys) head.push(this.key(ownKey, depth + 1))
      if (item === GETTER) head.push(['lost', 'getter'])
      else if (kind === 'set') head.push(this.member(item, depth + 1, itemKey))
      else head.push(index in items ? this.write(item, depth + 1, itemKey) : ['hole'])
    }
    return head
  }

  private leaf(value: unknown, kind: Kind): Encoded {
    switch (kind) {
      case 'string':
        return this.text(value as string)
      case 'boolean':
      case 'null':
        return value as Encoded
      case 'number':
        return encodeNumber(value as number)
      case 'undefined':
        return ['undefined']
      case 'bigint':
        return ['bigint', String(value)]
      case 'date':
        return ['date', Number.isNaN(timeOf(value)) ? null : timeOf(value)]
      case 'regexp': {
        const { source, flags } = regExpParts(value as object)
        // With a part masked, it might no longer be a valid pattern.
        return this.text(source) === source ? ['regexp', source, flags] : ['masked']
      }
      case 'error':
        return ['error', ...Object.values(errorParts(value as object)).map((part) => this.text(part))]
      case 'typed': {
        const items = value as Uint8Array
        this.spend(items.length)
        return ['typed', typedArrayName(items), Array.from(items, (item) => this.leaf(item, kindOf(item)))]
      }
      case 'placeholder': {
        const { reason, text } = value as Placeholder
        return reason === 'masked' ? ['masked'] : ['lost', text.replace(/^<not saved: (.*)>$/s, '$1')]
      }
      default:
        return ['lost', this.text(brief(value))]
    }
  }
}

const GETTER = Symbol('getter')

interface Opened {
  head: Encoded[]
  keys?: unknown[]
  items: unknown[]
}

function openError(error: object, head: Encoded[]): Opened {
  const keys = errorExtras(error)
  return { head, keys, items: keys.map((key) => ownValue(error, key)) }
}

function open(value: object, kind: Kind): Opened {
  if (kind === 'array') return { head: ['array'], items: plainList(value as unknown[]).slice() }
  if (kind === 'set') return { head: ['set'], items: membersOf(value) }
  if (kind === 'map') {
    const entries = entriesOf(value)
    return { head: ['map'], keys: entries.map(([key]) => key), items: entries.map(([, item]) => item) }
  }
  const surface = surfaceOf(value, kind)
  const keys = Object.keys(surface)
  const items = keys.map((key) => {
    const slot = propertySlot(surface, key)
    return slot?.getter ? GETTER : slot?.value
  })
  if (kind === 'instance') return { head: ['instance', className(value)], keys, items }
  return { head: [Object.getPrototypeOf(value) ? 'object' : 'dictionary'], keys, items }
}

export function encode(value: unknown, options: EncodeOptions = {}, key?: unknown): Encoded {
  return new Encoder(options).write(value, 0, key)
}

/** A key of a Map, as `encode` would write it inside that Map. */
export const encodeKey = (key: unknown, options: EncodeOptions): Encoded => new Encoder(options).key(key, 0)

/** A member of a Set, as `encode` would write it inside that Set. */
export const encodeMember = (member: unknown, options: EncodeOptions, key?: unknown): Encoded =>
  new Encoder(options).member(member, 0, key)
