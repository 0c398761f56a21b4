import type { JSX } from 'preact'
import { useContext, useRef } from 'preact/hooks'
import { summarize } from '../../../src/history/rows'
import type { EventRow } from '../../../src/protocol/shapes'
import { type LogItem, liveLog } from '../../model/event-log'
import { version } from '../../model/session'
import { Hint } from '../../ui/controls'
import { clockTime } from '../../ui/format'
import { Active } from '../../ui/use-query'
import { showEvent } from '../state'

const MOST = 20

/** The newest events of some sort, each a link to its row in the history. */
export function RecentEvents({ test, empty }: { test(row: EventRow): boolean; empty: string }): JSX.Element {
  const shown = useRef<LogItem[]>([])
  if (useContext(Active)) {
    void version.value
    shown.current = liveLog.latest(MOST, test)
  }
  if (shown.current.length === 0) return <Hint>{empty}</Hint>
  return (
    <ul class="list">
      {shown.current.map(({ key, row }) => (
        <li key={key}>
          <button type="button" class="list-row code" onClick={() => showEvent(row.seq)}>
            <span class="dim">{clockTime(row.time)}</span> <span class={`kind-${row.kind}`}>{row.type}</span>{' '}
            {summarize(row)}
          </button>
        </li>
      ))}
    </ul>
  )
}
