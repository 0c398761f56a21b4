/**
 * A value as plain data that tests can compare. It shares no code with the modules under test, and since
 * it is a copy it also serves as a record of how a value once was. With `numbers`, it tells which objects are shared.
 */
export function shape(value: unknown, numbers?: Map<object, number>): unknown {
  if (Object.is(value, -0)) return 'number -0'
  if (typeof value === 'function' || typeof value === 'symbol') return value
  if (typeof value !== 'object' || value === null) return `${typeof value} ${value}`
  if (value instanceof Date) return `date ${value.getTime()}`
  if (value instanceof RegExp || value instanceof Error) return `${value.constructor.name} ${value}`
  if (ArrayBuffer.isView(value)) return [value.constructor.name, ...Array.from(value as Uint8Array, (n) => shape(n))]
  if (numbers?.has(value)) return `object ${numbers.get(value)}`
  numbers?.set(value, numbers.size)
  const each = (item: unknown): unknown => shape(item, numbers)
  const name = Object.getPrototypeOf(value)?.constructor.name
  if (value instanceof Map) return [name, ...Array.from(value, (pair) => pair.map(each))]
  if (value instanceof Set || Array.isArray(value)) return [name, ...Array.from(value, each)]
  const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))
  return [name, ...entries.map(([key, item]) => [key, each(item)])]
}

export const graphShape = (value: unknown): unknown => shape(value, new Map())
