import { useComputed } from '@preact/signals'
import type { JSX } from 'preact'
import { count, plural } from '../../src/limits'
import { liveLog } from '../model/event-log'
import { app, call } from '../model/session'
import { settings } from '../model/settings'
import { Button, Empty } from '../ui/controls'
import { Split } from '../ui/layout/Split'
import { CallerContext } from '../ui/use-query'
import { EventDetail } from './detail/EventDetail'
import { EventsToolbar } from './EventsToolbar'
import { EventGrid } from './list/EventGrid'
import { ExportNote } from './recordings/ExportNote'
import { progress, setImported } from './recordings/recordings'
import { imported, pausedAt, selected, shownLog } from './state'
import { TravelBar } from './travel/TravelBar'

function Notes(): JSX.Element {
  const [recording, work] = [imported.value, progress.value]
  void liveLog.version.value
  const waiting = pausedAt.value === null ? 0 : (liveLog.items.at(-1)?.key ?? 0) - pausedAt.value
  return (
    <>
      {work && (
        <label class="message info">
          {work.label}… <progress value={work.share} />
        </label>
      )}
      {recording && (
        <div class="message info">
          <span>
            <strong>{recording.fileName}</strong>: {plural(recording.log.items.length, 'event')} from{' '}
            {recording.app.url}
          </span>
          <Button label="Close recording" onClick={() => setImported(null)} />
        </div>
      )}
      {!recording && <ExportNote />}
      {!recording && pausedAt.value !== null && (
        <div class="message info">Paused. {plural(Math.max(0, waiting), 'new event')} will show when you unpause.</div>
      )}
      {!recording && liveLog.droppedCount > 0 && (
        <div class="message info">
          The oldest {count(liveLog.droppedCount)} were dropped at the history limit. To keep more events, raise the
          limit in Settings.
        </div>
      )}
    </>
  )
}

function SelectedEvent(): JSX.Element {
  // Computed, so that the details render again when this row changes and not whenever another arrives.
  const state = useComputed(() => {
    const [log, item] = [shownLog.value, selected.value]
    void log.version.value
    const live = item && log.find(item.row.seq) === item && (log !== liveLog || app.value !== undefined)
    return item && item.key >= (log.items[0]?.key ?? Number.POSITIVE_INFINITY)
      ? `${live ? 'live' : 'kept'} ${item.row.label}`
      : null
  }).value
  const item = selected.value
  if (item && state !== null) return <EventDetail key={item.key} item={item} live={state.startsWith('live')} />
  return (
    <Empty title="No event selected">
      <p>Select an event to see its payload and what it changed.</p>
    </Empty>
  )
}

/** `noApp` stands in for the list while there is neither an app nor anything recorded. */
export function EventsView({ noApp }: { noApp?: JSX.Element }): JSX.Element {
  const recording = imported.value
  const list = (
    <>
      <EventGrid />
      {!recording && <TravelBar />}
    </>
  )
  const nothing = noApp && !recording && (liveLog.items.length === 0 || !settings.value.preserveLog)
  return (
    <CallerContext.Provider value={recording?.caller ?? call}>
      <EventsToolbar />
      <Notes />
      {nothing ? noApp : <Split name="events" share={0.58} first={list} second={<SelectedEvent />} />}
    </CallerContext.Provider>
  )
}
