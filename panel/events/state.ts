import { computed, signal } from '@preact/signals'
import type { EventKind } from '../../src/protocol/shapes'
import type { OpenRecording } from '../../src/recording/read'
import { type EventLog, type LogItem, liveLog } from '../model/event-log'
import type { Caller } from '../model/session'
import { showView } from '../model/settings'
import { setFolded } from './list/folding'

export interface Imported extends OpenRecording {
  fileName: string
  log: EventLog
  caller: Caller
}

/** A recording that is open in place of the live history, which goes on behind it. */
export const imported = signal<Imported | null>(null)
export const shownLog = computed(() => imported.value?.log ?? liveLog)

export const query = signal('')
export const kind = signal<EventKind | ''>('')
/** While paused, the key of the last row on show. Events are still recorded. */
export const pausedAt = signal<number | null>(null)
export const selected = signal<LogItem | null>(null)
/** Each new object asks the list to scroll to the selected row. */
export const revealRequest = signal<{ centre: boolean } | null>(null)

export function selectEvent(item: LogItem | undefined, centre = false): void {
  selected.value = item ?? null
  revealRequest.value = { centre }
}

export function showEvent(seq: number, inShownLog = false): void {
  if (!inShownLog) imported.value = null
  query.value = kind.value = ''
  pausedAt.value = null
  const item = shownLog.value.find(seq)
  setFolded(item?.under ?? [], false)
  // What caused the event is in the rows above it.
  selectEvent(item, true)
  showView('Events')
}
