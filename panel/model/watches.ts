import { signal } from '@preact/signals'
import type { Breakpoint, Place } from '../../src/protocol/shapes'
import { formatPath } from '../../src/values/reading/path'
import { slotLabel } from '../../src/vio/slots/names'

export const watches = signal<Place[]>([])
export const breakpoints = signal<Breakpoint[]>([])

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b)

export const includes = <T>(list: T[], item: T): boolean => list.some((each) => same(each, item))

export function toggleIn<T>(list: { value: T[] }, item: T): void {
  list.value = includes(list.value, item) ? list.value.filter((each) => !same(each, item)) : [...list.value, item]
}

export function describePlace({ source, path }: Place): string {
  return formatPath(path, 'id' in source ? `${slotLabel(source.id)} ${source.kind}` : source.kind)
}
