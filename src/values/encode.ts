import { count, LIMITS } from '../limits'
import { entriesOf, membersOf, propertySlot } from './children'
import { className, isObject, type Kind, kindOf } from './kind'
import type { Placeholder } from './placeholder'
import { brief, errorParts, regExpParts, timeOf } from './preview'

/**
 * Any value as JSON. A string, a boolean, null and an ordinary number stand for themselves. Everything
 * else, arrays too, is an array that starts with a tag, so no data can be mistaken for a tag.
 */
export type Encoded = null | boolean | number | string | Encoded[]

export interface EncodeOptions {
  /** Whether to write a mask in place of a value. `key` is its property name or Map key, if it has one. */
  isSecret?(value: unknown, key: unknown): boolean
  maskText?(text: string): string
}

/** Kinds that take a number in the order they are met, for `["ref", n]` to point at. */
const isNumbered = (kind: Kind): boolean => ['object', 'instance', 'array', 'map', 'set'].includes(kind)

export function encodeNumber(value: number): Encoded {
  return Number.isFinite(value) && !Object.is(value, -0) ? value : ['number', brief(value)]
}

class Encoder {
  private readonly numbers = new Map<object, number>()
  private written = 0

  constructor(private readonly options: EncodeOptions) {}

  write(value: unknown, depth: number, key?: unknown): Encoded {
    if (++this.written > LIMITS.encodedValues) {
      throw new RangeError(`The value has more than ${count(LIMITS.encodedValues)} parts, which is the limit`)
    }
    if (this.options.isSecret?.(value, key)) return ['masked']
    const kind = kindOf(value)
    if (!isObject(value)) return this.leaf(value, kind)
    const seen = this.numbers.get(value)
    if (seen !== undefined) return ['ref', seen]
    let opened: Opened
    try {
      if (!isNumbered(kind)) return this.leaf(value, kind)
      if (depth >= LIMITS.nesting) return ['lost', `nested deeper than ${LIMITS.nesting}`]
      opened = open(value, kind)
    } catch {
      return ['lost', brief(value)]
    }
    this.numbers.set(value, this.numbers.size)
    const { head, keys, items } = opened
    for (let index = 0; index < items.length; index++) {
      const [itemKey, item] = [keys?.[index], items[index]]
      if (keys) head.push(kind === 'map' ? this.write(itemKey, depth + 1) : (itemKey as string))
      if (item === GETTER) head.push(['lost', 'getter'])
      else head.push(index in items ? this.write(item, depth + 1, itemKey) : ['hole'])
    }
    return head
  }

  private leaf(value: unknown, kind: Kind): Encoded {
    switch (kind) {
      case 'string':
        return this.options.maskText?.(value as string) ?? (value as string)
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
      case 'regexp':
        return ['regexp', ...Object.values(regExpParts(value as object))]
      case 'error':
        return ['error', ...Object.values(errorParts(value as object))]
      case 'typed': {
        const name = Reflect.get(Uint8Array.prototype, Symbol.toStringTag, value)
        return ['typed', name, Array.from(value as Uint8Array, (item) => this.write(item, 0))]
      }
      case 'placeholder':
        return (value as Placeholder).reason === 'masked' ? ['masked'] : ['lost', 'not saved']
      default:
        return ['lost', brief(value)]
    }
  }
}

const GETTER = Symbol('getter')

interface Opened {
  head: Encoded[]
  keys?: unknown[]
  items: unknown[]
}

function open(value: object, kind: Kind): Opened {
  if (kind === 'array') return { head: ['array'], items: (value as unknown[]).slice() }
  if (kind === 'set') return { head: ['set'], items: membersOf(value) }
  if (kind === 'map') {
    const entries = entriesOf(value)
    return { head: ['map'], keys: entries.map(([key]) => key), items: entries.map(([, item]) => item) }
  }
  const keys = Object.keys(value)
  const items = keys.map((key) => {
    const slot = propertySlot(value, key)
    return slot?.getter ? GETTER : slot?.value
  })
  return { head: kind === 'instance' ? ['instance', className(value)] : ['object'], keys, items }
}

export function encode(value: unknown, options: EncodeOptions = {}, key?: unknown): Encoded {
  return new Encoder(options).write(value, 0, key)
}
