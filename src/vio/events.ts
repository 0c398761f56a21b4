import { plural } from '../limits'
import type { EventKind } from '../protocol/shapes'
import { ownValue } from '../values/reading/kind'
import type { VioEvent } from './types'

/** What an event means, whichever generation or spelling it came in. */
export type Fact =
  | { is: 'store'; action: string; payload: unknown; prev: unknown; next: unknown }
  | { is: 'state'; id: string; name: string; prev: unknown; next: unknown }
  | { is: 'mount' | 'unmount'; id: string; state: unknown }
  | { is: 'route'; from?: string; to: string; label: string }
  | { is: 'other'; kind: EventKind; label: string; id?: string }

export const ROLLBACK_ACTION = '@replace'
const ERROR_TYPES = ['component:error', 'listener:error']

export function interpret({ type, payload }: VioEvent): Fact {
  const field = (key: string): unknown => ownValue(payload, key)
  const text = (key: string): string | undefined => {
    const value = field(key)
    return typeof value === 'string' ? value : undefined
  }
  const other = (kind: EventKind, label = '', id?: string): Fact => ({ is: 'other', kind, label, id })
  if (type === 'store:change') {
    return {
      is: 'store',
      action: text('action') ?? '',
      payload: field('payload'),
      prev: field('prev'),
      next: field('next'),
    }
  }
  // The docs say instanceId and the code sends id. Anyone can also emit these types by hand, with neither.
  const id = text('id') ?? text('instanceId')
  if (id !== undefined && type === 'state:change') {
    const whole = field('next') !== undefined
    return {
      is: 'state',
      id,
      name: text('component') ?? id,
      prev: whole ? field('prev') : undefined,
      next: field('next'),
    }
  }
  if (id !== undefined && type === 'component:mount') return { is: 'mount', id, state: field('state') }
  if (id !== undefined && type === 'component:unmount') return { is: 'unmount', id, state: undefined }
  const to = text('to') ?? text('path')
  const move = `${text('from') ?? '(start)'} → ${to}`
  if (to !== undefined && type === 'route:change') return { is: 'route', from: text('from'), to, label: move }
  if (to !== undefined && type === 'route:notfound') return { is: 'route', to, label: `No route matches ${to}` }
  if (to !== undefined && type === 'route:before') return other('route', move)
  if (type === 'route:after') return other('route', to)
  if (type === 'batch:start' || type === 'batch:end') {
    const operations = field('operations')
    const size = Array.isArray(operations) ? operations.length : typeof operations === 'number' ? operations : 0
    return other('batch', text('error') === undefined ? plural(size, 'operation') : `Failed: ${text('error')}`)
  }
  if (type === 'component:update') return other('component', id, id)
  if (type === 'security:blocked') return other('error', text('reason'), text('component'))
  if (ERROR_TYPES.includes(type)) return other('error', text('message') ?? text('error'), id)
  return other('custom', text('component'), text('component'))
}

/** The events of a list that concern a component which a later one, or they themselves, unmount. */
export function aboutBygones(events: VioEvent[]): Set<VioEvent> {
  const gone = new Set<string | undefined>()
  return new Set(
    events.toReversed().filter((event) => {
      const fact = interpret(event)
      if (fact.is === 'unmount') gone.add(fact.id)
      return 'id' in fact && gone.has(fact.id)
    }),
  )
}

/** Nested Vio rolls component state back after a failed batch, with no event for it. */
export const endsFailedBatch = ({ type, payload }: VioEvent): boolean =>
  type === 'batch:end' && ownValue(payload, 'error') !== undefined

export const startsNavigation = ({ type }: VioEvent): boolean => type === 'route:before' || type === 'route:notfound'
