import { signal } from '@preact/signals'
import type { EventRow } from '../../../src/protocol/shapes'
import { tell } from '../../model/alerts'
import { liveLog } from '../../model/event-log'
import { act, call, status } from '../../model/session'
import { selectEvent } from '../state'

/** Where the slider is being dragged to. Only the latest position is sent, once the page is free. */
const heading = signal<number | null>(null)

export async function jumpTo(seq: number): Promise<void> {
  const underWay = heading.value !== null
  heading.value = seq
  if (underWay) return
  try {
    for (let sent: number | undefined; sent !== heading.value; ) {
      sent = heading.value as number
      await act('travel.go', { seq: sent, skipped: status.value.travel?.skipped ?? [] })
      status.value = { ...status.value, travel: (await call('app.status', {})).travel }
    }
    selectEvent(liveLog.find(heading.value as number))
  } finally {
    heading.value = null
  }
}

export async function resume(): Promise<void> {
  const notes = await act('travel.resume', {})
  if (notes.length > 0) tell(notes.join(' '))
}

export const position = (): number => heading.value ?? status.value.travel?.seq ?? liveLog.last

const changesState = (row: EventRow | undefined): boolean => row?.changes !== undefined

/** The nearest event, in a direction, after which the state is another than it is now. */
export function stepFrom(seq: number, direction: -1 | 1): number | undefined {
  const seek = (from: number): number | undefined => {
    for (let at = from; at >= liveLog.first && at <= liveLog.last; at += direction)
      if (changesState(liveLog.find(at)?.row)) return at
    return undefined
  }
  if (direction === 1) return seek(seq + 1)
  const current = seek(seq)
  if (current === undefined) return undefined
  // Before an app's first route there is nothing to show.
  return seek(current - 1) ?? (liveLog.find(current)?.row.kind === 'route' ? undefined : current - 1)
}

export function toggleSkip(seq: number): Promise<unknown> {
  const before = status.value.travel?.skipped ?? []
  const skipped = before.includes(seq) ? before.filter((each) => each !== seq) : [...before, seq]
  return skipped.length === 0 ? resume() : act('travel.go', { seq: null, skipped })
}
