import type { JSX } from 'preact'
import { useContext, useLayoutEffect, useRef, useState } from 'preact/hooks'
import { isInDoubt, summarize } from '../../../src/history/rows'
import { plural } from '../../../src/limits'
import { indexFrom, type LogItem, liveLog } from '../../model/event-log'
import { status } from '../../model/session'
import { Hint, Twisty } from '../../ui/controls'
import { classes, clockTime } from '../../ui/format'
import { consume, movedIndex, passFocusToList } from '../../ui/keys'
import { type RowStyle, VirtualList } from '../../ui/lists/VirtualList'
import { Active } from '../../ui/use-query'
import { kind, pausedAt, query, revealRequest, selectEvent, selected, shownLog } from '../state'
import { folding, isFolded, setFolded } from './folding'
import { VisibleRows } from './visible-rows'

/** Undefined for a row with nothing under it. */
const isOpen = ({ holds, key }: LogItem): boolean | undefined => holds && !isFolded(folding.value, key)

export function EventGrid(): JSX.Element {
  const log = shownLog.value
  const visible = useRef(new VisibleRows()).current
  const [reveal, setReveal] = useState<{ index: number; centre: boolean }>()
  if (useContext(Active)) {
    void log.version.value
    visible.update(log, {
      query: query.value,
      kind: kind.value,
      pausedAt: log === liveLog ? pausedAt.value : null,
      folding: folding.value,
    })
  }
  const { items, shifted } = visible
  const at = selected.value ? indexFrom(items, selected.value.key) : -1
  const index = items[at] === selected.value ? at : -1
  const travel = log === liveLog ? status.value.travel : null

  const [request, revealed] = [revealRequest.value, useRef<object>(null)]
  useLayoutEffect(() => {
    if (!request || revealed.current === request || index < 0) return
    revealed.current = request
    setReveal({ index, ...request })
  }, [request, index])

  function onKeyDown(event: KeyboardEvent): void {
    const to = movedIndex(event.key, index < 0 ? items.length : index, items.length)
    const item = items[index]
    if (to !== undefined) selectEvent(items[to])
    else if (item && event.key === 'ArrowLeft' && !isOpen(item))
      selectEvent(items.findLast(({ key }) => key === item.under.at(-1)) ?? item)
    else if (item?.holds && /^Arrow(Left|Right)$/.test(event.key)) setFolded([item.key], event.key === 'ArrowLeft')
    else return
    consume(event)
  }

  function row(position: number, style: RowStyle): JSX.Element {
    const item = items[position] as LogItem
    const { seq, time, type, kind: rowKind, origin } = item.row
    const live = item.app === log.app
    const open = isOpen(item)
    const skipped = live && travel?.skipped.includes(seq)
    return (
      <div
        key={item.key}
        id={`event-${item.key}`}
        role="row"
        class={classes(
          'row code event',
          `is-${rowKind}`,
          item.row.failure !== undefined && 'failed',
          skipped && 'skipped',
          live && travel && seq > travel.seq && 'future',
          live && travel?.seq === seq && 'now',
        )}
        style={{ ...style, '--indent': item.under.length }}
        tabIndex={-1}
        aria-rowindex={position + 1}
        aria-selected={position === index}
        onFocusIn={(event) => {
          selected.value = item
          passFocusToList(event)
        }}
      >
        <span role="gridcell" class="time dim">
          {clockTime(time)}
        </span>
        <span role="gridcell" class={`type kind-${rowKind}`} aria-expanded={open}>
          <Twisty open={open} onToggle={() => open !== undefined && setFolded([item.key], open)} />
          {type}
        </span>
        <span role="gridcell" class="summary">
          <span class="text">{item.row.failure ?? summarize(item.row)}</span>
          {open === false && item.holds && (
            <span class={classes('tag', item.holds.errors > 0 && 'kind-error')}>
              {' '}
              {item.holds.errors > 0 ? plural(item.holds.errors, 'error') : plural(item.holds.rows, 'event')}
            </span>
          )}
          {isInDoubt(item.row) && <span class="tag doubt"> may be incomplete</span>}
          {skipped && <span class="tag"> skipped</span>}
          {live && travel?.asRecorded.includes(seq) && (
            <span class="tag" title="It keeps the ids, times and random values that it had the first time">
              {' '}
              as recorded
            </span>
          )}
          {origin && <span class={`tag ${origin}`}> {origin}</span>}
        </span>
      </div>
    )
  }

  return (
    <>
      {items.length === 0 && (
        <Hint>
          {log.items.length > 0
            ? 'No event matches the filter.'
            : 'No events yet. Use the app, or run an action from the Store view.'}
        </Hint>
      )}
      <div
        role="grid"
        class="scroll"
        aria-label="Events"
        aria-rowcount={items.length}
        tabIndex={0}
        aria-activedescendant={index >= 0 ? `event-${selected.value?.key}` : undefined}
        onKeyDown={onKeyDown}
      >
        <VirtualList count={items.length} row={row} pinned={index} reveal={reveal} shifted={shifted} follow />
      </div>
    </>
  )
}
