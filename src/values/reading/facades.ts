export type Field = [key: string, value: unknown]

/** The way to an object whose contents are not its own properties. Everywhere else they pass for its keys. */
export interface Facade {
  read(value: object): Field[]
  /** Missing where the object cannot change. */
  write?(value: object, fields: Field[]): void
  /** Returns what puts the object back, where its fields would lose the order of its entries. */
  save?(value: object): () => void
  /** JavaScript that makes an equal object. */
  literal?(value: object): string
  /** It only wraps one value, under the key `value`. */
  isBox?: boolean
}

interface Pairs extends Iterable<Field> {
  append(key: string, value: unknown): void
  delete(key: string): void
}

const MOST_BYTES = 1_000_000
const quoted = (text: unknown): string => JSON.stringify(String(text))
const pick = (value: object, ...keys: string[]): Field[] => keys.map((key) => [key, Reflect.get(value, key)])
const first = (fields: Field[]): unknown => fields[0]?.[1]

function replacePairs(pairs: Pairs, next: Field[]): void {
  for (const [key] of [...pairs]) pairs.delete(key)
  for (const [key, value] of next) pairs.append(key, value)
}

const listsByOwner = new WeakMap<object, Map<string, readonly unknown[]>>()

/** The same list as at the last reading while its items are the same, as changes are told by identity. */
function stableList(owner: object, key: string, items: unknown[]): readonly unknown[] {
  const lists = listsByOwner.get(owner) ?? new Map<string, readonly unknown[]>()
  const last = lists.get(key)
  if (last?.length === items.length && last.every((item, at) => item === items[at])) return last
  listsByOwner.set(owner, lists.set(key, Object.freeze(items)))
  return items
}

/** A name that is there several times has a list of values. */
const PAIRS: Facade = {
  read(pairs) {
    const lists = new Map<string, unknown[]>()
    for (const [key, value] of pairs as Pairs) lists.get(key)?.push(value) ?? lists.set(key, [value])
    return Array.from(lists, ([key, list]) => [key, list.length > 1 ? stableList(pairs, key, list) : list[0]])
  },
  write: (pairs, fields) =>
    replacePairs(
      pairs as Pairs,
      fields.flatMap(([key, held]) => [held].flat().map((value): Field => [key, value])),
    ),
  save(pairs) {
    const saved = [...(pairs as Pairs)]
    return () => replacePairs(pairs as Pairs, saved)
  },
}

const textPairs = (name: string): Facade => ({
  ...PAIRS,
  literal: (pairs) =>
    `new ${name}([${Array.from(pairs as Pairs, (pair) => `[${pair.map(quoted).join(', ')}]`).join(', ')}])`,
})

/** Upload widgets add properties of their own to a file. */
function addedTo(file: object): Field[] {
  const own = Object.entries(Object.getOwnPropertyDescriptors(file))
  return own.filter(([, it]) => it.enumerable && 'value' in it).map(([key, { value }]) => [key, value])
}

const views = new WeakMap<object, Uint8Array>()

function bytesOf(buffer: ArrayBuffer): Field[] {
  if (buffer.byteLength === 0 || buffer.byteLength > MOST_BYTES) return []
  if (!views.has(buffer)) views.set(buffer, new Uint8Array(buffer))
  return [['bytes', views.get(buffer)]]
}

const HOSTS = new Map<string, Facade>(
  Object.entries({
    URL: {
      read: (url) => pick(url, 'href'),
      write: (url, fields) => void Reflect.set(url, 'href', first(fields)),
      literal: (url) => `new URL(${quoted((url as URL).href)})`,
    },
    URLSearchParams: textPairs('URLSearchParams'),
    Headers: textPairs('Headers'),
    FormData: PAIRS,
    Blob: { read: (blob) => [...pick(blob, 'size', 'type'), ...addedTo(blob)] },
    File: { read: (file) => [...pick(file, 'name', 'size', 'type', 'lastModified'), ...addedTo(file)] },
    FileList: { read: (files) => Object.entries(files) },
    ArrayBuffer: { read: (buffer) => [...pick(buffer, 'byteLength'), ...bytesOf(buffer as ArrayBuffer)] },
  } satisfies Record<string, Facade>),
)

const temporal = (tag: string): Facade => ({
  read: (value) => [['text', value.toString()]],
  literal: (value) => `${tag}.from(${quoted(value.toString())})`,
})

const own = (owner: object, key: PropertyKey): PropertyDescriptor => Object.getOwnPropertyDescriptor(owner, key) ?? {}

/** The facade of a web platform class. Its tag tells it in any frame. */
export function hostFacade(prototype: object): Facade | undefined {
  const tag: unknown = own(prototype, Symbol.toStringTag).value
  if (typeof tag !== 'string') return undefined
  return tag.startsWith('Temporal.') ? temporal(tag) : HOSTS.get(tag)
}

const callOn = (owner: object, method: string, ...args: unknown[]): unknown =>
  Reflect.apply(Reflect.get(owner, method), owner, args)

const box = (get: (box: object) => unknown, set: (box: object, value: unknown) => unknown): Facade => ({
  isBox: true,
  read: (value) => [['value', get(value)]],
  write: (value, fields) => void set(value, first(fields)),
})

const setValue = (owner: object, value: unknown): boolean => Reflect.set(owner, 'value', value)
const VUE_REF = box((ref) => own(ref, '_value').value, setValue)
const SIGNAL = box((signal) => callOn(signal, 'peek'), setValue)
const MOBX_BOX = box(
  (value) => callOn(value, 'get'),
  (owner, value) => callOn(owner, 'set', value),
)
/** It follows from other state. What it holds is bookkeeping, which must never be written back. */
const DERIVED: Facade = { read: () => [] }

/** The facade of a state library's holder of one value, whose own properties are its subscribers and caches. */
export function boxFacade(value: object, prototype: object): Facade | undefined {
  if (own(prototype, 'isMobXObservableValue').value) return MOBX_BOX
  if (own(prototype, 'isMobXComputedValue').value) return DERIVED
  const { get, set } = own(prototype, 'value')
  if (!get) return undefined
  if (own(value, '__v_isRef').value) return Object.hasOwn(value, '_rawValue') ? VUE_REF : DERIVED
  const brand: unknown = own(set ? prototype : (Object.getPrototypeOf(prototype) ?? prototype), 'brand').value
  if (brand === Symbol.for('preact-signals')) return set ? SIGNAL : DERIVED
  return undefined
}
