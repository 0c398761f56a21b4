import { LIMITS } from '../../limits'
import { define } from '../changing/copy'
import { formatPath, isStep, type Path, type Step } from '../reading/path'
import { MASK, Placeholder } from '../reading/placeholder'
import { brief } from '../reading/preview'
import { namedPrototype } from '../reading/stand-in'

export interface DecodeOptions {
  /** Supplies the live value for a `keep(...)` that was typed in an editor. */
  keep?(path: Path): unknown
  /** Supplies a value for what the encoding could not carry, class instances included. */
  substitute?(missing: Placeholder, path: Path): unknown
}

type TypedConstructor = { from(items: never[]): object }

export const TYPED_ARRAYS = new Map<string, TypedConstructor>(
  Object.entries({
    Int8Array,
    Uint8Array,
    Uint8ClampedArray,
    Int16Array,
    Uint16Array,
    Int32Array,
    Uint32Array,
    Float32Array,
    Float64Array,
    BigInt64Array,
    BigUint64Array,
  }),
)

export const ERRORS = new Map<string, ErrorConstructor>(
  Object.entries({ Error, TypeError, RangeError, SyntaxError, ReferenceError, EvalError, URIError }),
)

const MOST_CLASSES = 1_000
const prototypes = new Map<string, object>()

/** A stand-in for a class that is not here: it has the name and no methods. */
function prototypeNamed(name: string): object {
  if (prototypes.size >= MOST_CLASSES) prototypes.clear()
  if (!prototypes.has(name)) prototypes.set(name, namedPrototype(name))
  return prototypes.get(name) as object
}

function text(part: unknown): string {
  if (typeof part !== 'string') throw new Error(`Expected text in an encoded value, but found ${brief(part)}`)
  return part
}

function makeError(name: string, message: string): Error {
  const error = new (ERRORS.get(name) ?? Error)(message)
  if (!ERRORS.has(name)) Object.defineProperty(error, 'name', { value: name, configurable: true, writable: true })
  return error
}

class Decoder {
  private readonly numbered: object[] = []
  private readonly path: Step[] = []

  constructor(private readonly options: DecodeOptions) {}

  read(encoded: unknown): unknown {
    if (encoded === null || ['string', 'number', 'boolean'].includes(typeof encoded)) return encoded
    if (!Array.isArray(encoded)) throw new Error(`Expected an encoded value, but found ${brief(encoded)}`)
    if (this.path.length > LIMITS.nesting)
      throw new Error(`The value is nested deeper than the limit of ${LIMITS.nesting}`)
    const [tag, first, second]: unknown[] = encoded
    switch (tag) {
      case 'undefined':
        return undefined
      case 'number':
        return Number(text(first))
      case 'bigint':
        return BigInt(text(first))
      case 'date':
        return new Date(typeof first === 'number' ? first : Number.NaN)
      case 'regexp':
        return new RegExp(text(first), text(second))
      case 'error': {
        const error = makeError(text(first), text(second))
        return encoded.length > 3 ? this.record(error, encoded, 3) : error
      }
      case 'typed':
        return this.typed(text(first), second)
      case 'array':
      case 'set':
        return this.list(tag, encoded)
      case 'map':
        return this.map(encoded)
      case 'object':
        return this.record({}, encoded, 1)
      case 'dictionary':
        return this.record(Object.create(null), encoded, 1)
      case 'instance': {
        const instance = this.record(Object.create(prototypeNamed(text(first))), encoded, 2)
        return this.options.substitute ? this.missing('lost', `<not saved: ${text(first)}>`) : instance
      }
      case 'ref':
        if (typeof first !== 'number' || !this.numbered[first]) throw new Error('An encoded value refers to nothing')
        return this.numbered[first]
      case 'lost':
        return this.missing('lost', `<not saved: ${text(first)}>`)
      case 'masked':
        return this.missing('masked', MASK)
      case 'keep': {
        const path: unknown = JSON.parse(text(first))
        if (!Array.isArray(path) || !path.every(isStep)) throw new Error('keep() takes the steps of a path')
        return this.options.keep ? this.options.keep(path) : new Placeholder('keep', `<${formatPath(path, 'value')}>`)
      }
      default:
        throw new Error(`Unknown tag ${brief(tag)} in an encoded value`)
    }
  }

  private child(step: Step, encoded: unknown): unknown {
    this.path.push(step)
    const value = this.read(encoded)
    this.path.pop()
    return value
  }

  private missing(reason: Placeholder['reason'], label: string): unknown {
    const placeholder = new Placeholder(reason, label)
    return this.options.substitute ? this.options.substitute(placeholder, this.path.slice()) : placeholder
  }

  private typed(name: string, items: unknown): unknown {
    const type = TYPED_ARRAYS.get(name)
    if (!type || !Array.isArray(items)) return this.missing('lost', `<not saved: ${name}>`)
    return type.from(items.map((item, index) => this.child(index, item)) as never[])
  }

  private list(tag: 'array' | 'set', parts: unknown[]): object {
    const list = tag === 'array' ? ([] as unknown[]) : new Set<unknown>()
    this.numbered.push(list)
    parts.slice(1).forEach((part, index) => {
      if (!Array.isArray(list)) list.add(this.child({ entry: index }, part))
      else if (Array.isArray(part) && part[0] === 'hole') list.length++
      else list.push(this.child(index, part))
    })
    return list
  }

  private map(parts: unknown[]): object {
    const map = new Map<unknown, unknown>()
    this.numbered.push(map)
    for (let at = 1; at < parts.length; at += 2) {
      const step = { entry: map.size }
      map.set(this.child(step, parts[at]), this.child(step, parts[at + 1]))
    }
    return map
  }

  private record(record: object, parts: unknown[], from: number): object {
    this.numbered.push(record)
    for (let at = from; at < parts.length; at += 2) {
      const key = text(parts[at])
      define(record, key, this.child(key, parts[at + 1]))
    }
    return record
  }
}

/** The inverse of `encode`. It takes untrusted input, and answers with a value or an Error. */
export const decode = (encoded: unknown, options: DecodeOptions = {}): unknown => new Decoder(options).read(encoded)
