import { CircleDot } from 'lucide-preact'
import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import { count } from '../../../src/limits'
import type { Finding } from '../../../src/protocol/problems'
import type { ChangeLine, Doubt, EventRow } from '../../../src/protocol/shapes'
import type { LogItem } from '../../model/event-log'
import { act, app, status } from '../../model/session'
import { breakpoints, includes, toggleIn } from '../../model/watches'
import { FailureNote } from '../../problems/FailureNote'
import { ComponentLink } from '../../problems/links'
import { useNamed } from '../../problems/use-named'
import { StackTrace } from '../../source/SourceLink'
import { WrittenAt } from '../../source/WrittenAt'
import { mayRun } from '../../store/dispatching'
import { Alert, Button, Hint, Section } from '../../ui/controls'
import { useQuery } from '../../ui/use-query'
import { ValueTree } from '../../values/ValueTree'
import { loadIntoApp } from '../recordings/recordings'
import { imported } from '../state'
import { toggleSkip } from '../travel/travel'
import { ChangeText } from './ChangeText'

const DOUBTS: Record<Doubt, string> = {
  large: 'This diff may be incomplete: the state is large and not frozen, so a change made in place is not seen.',
  backlog:
    'This diff may be incomplete: the event is from before the panel was open, so a change made in place is not seen.',
  opaque: 'This diff may be incomplete: the state holds an object whose contents are hidden.',
}
const FIRST_LINES = 50

function Diff({
  row,
  lines,
  total,
  live,
}: {
  row: EventRow
  lines: ChangeLine[]
  total: number
  live: boolean
}): JSX.Element {
  const [opened, setOpened] = useState<number>()
  const [shown, setShown] = useState(FIRST_LINES)
  return (
    <>
      <ul class="list diff" aria-label="Diff">
        {lines.slice(0, shown).map(([where, before, after], index) => (
          <li key={index}>
            <button
              type="button"
              class="list-row code"
              disabled={!live}
              aria-expanded={opened === index}
              onClick={() => setOpened(opened === index ? undefined : index)}
            >
              <span class="key">{where}</span> <ChangeText before={before} after={after} />
            </button>
            {opened === index && live && <ValueTree name="Change" source={{ kind: 'change', seq: row.seq, index }} />}
          </li>
        ))}
      </ul>
      {total > Math.min(shown, lines.length) && (
        <Hint>
          {count(total - Math.min(shown, lines.length))} more changes.{' '}
          {shown < lines.length && <Button label="Show more" onClick={() => setShown(shown + 4 * FIRST_LINES)} />}
        </Hint>
      )}
      {total === 0 && !row.doubt && <Hint>Nothing changed.</Hint>}
      {row.doubt && <Hint>{DOUBTS[row.doubt]}</Hint>}
    </>
  )
}

/** A recording's stack is of other scripts than those in the page, so these cannot name its component. */
function Failure({ finding, inRecording }: { finding: Finding; inRecording: boolean }): JSX.Element {
  return (
    <FailureNote finding={useNamed(finding, !inRecording)}>
      {!inRecording && <ComponentLink finding={finding} />}
    </FailureNote>
  )
}

/** `live`: the history that it came from can still be asked about it. */
export function EventDetail({ item: { row }, live }: { item: LogItem; live: boolean }): JSX.Element {
  const { seq, type, label } = row
  const { data: detail, error } = useQuery('history.detail', live ? { seq } : null, { live: false })
  const recording = imported.value
  const breakpoint = row.kind === 'store' ? { type, label } : { type }
  const fromBus = !['marker', 'effect', 'input'].includes(row.kind) && !(row.kind === 'error' && row.failure)
  const lines = detail?.changes ?? row.changes ?? []
  const total = detail?.total ?? lines.length + (row.more ?? 0)
  const skipped = status.value.travel?.skipped.includes(seq)
  // The stack is what one opens a failure for, so there it comes before the payload.
  const stack = detail && detail.stack.length > 0 && (
    <Section key="Stack trace" title="Stack trace">
      <StackTrace frames={detail.stack} />
    </Section>
  )
  return (
    <>
      <div class="toolbar wrap">
        <span class="title code">
          <span class="dim">#{seq}</span> <span class={`kind-${row.kind}`}>{type}</span>{' '}
          {row.kind === 'error' && detail?.failure ? '' : label}
        </span>
        {row.kind === 'store' && !recording && <WrittenAt what="action" name={label} />}
        {detail?.replayable && (
          <Button
            label={skipped ? 'Unskip' : 'Skip'}
            title="Show the app as if this action had not happened"
            disabled={app.value?.lacks.travel}
            onClick={() => toggleSkip(seq)}
          />
        )}
        {detail?.replayable && (
          <Button label="Run again" onClick={async () => (await mayRun([label])) && act('history.replay', { seq })} />
        )}
        {detail?.undoable && (
          <Button
            label="Undo"
            title={`Undo the change that the ${row.origin} made in this event`}
            onClick={() => act('history.undo', { seq })}
          />
        )}
        {recording && (
          <Button
            label="Load into app"
            primary
            disabled={app.value ? app.value.lacks.travel : 'No app is connected'}
            onClick={() => loadIntoApp(recording, seq)}
          />
        )}
        {!recording && fromBus && (
          <Button
            label="Break on this event"
            icon={CircleDot}
            pressed={includes(breakpoints.value, breakpoint)}
            onClick={() => toggleIn(breakpoints, breakpoint)}
          />
        )}
      </div>
      <div class="scroll">
        <div>
          <Alert>{error}</Alert>
          {detail?.failure && <Failure finding={detail.failure} inRecording={recording !== null} />}
          {detail?.failure && stack}
          {(total > 0 || row.kind === 'store' || row.kind === 'state') && (
            <Section key="Changes" title="Changes">
              <Diff row={row} lines={lines} total={total} live={live} />
            </Section>
          )}
          <Section key="Payload" title="Payload">
            {live && row.payload !== undefined ? (
              <ValueTree name="Event payload" source={{ kind: 'payload', seq }} empty="{}" />
            ) : (
              <Hint>
                <span class="code">{row.payload ?? 'undefined'}</span>
              </Hint>
            )}
          </Section>
          {!detail?.failure && stack}
          {live ? (
            <Section key="Whole state after this event" title="Whole state after this event" closed={!recording}>
              <ValueTree name="After this event" source={{ kind: 'past', seq }} memory="past" />
            </Section>
          ) : (
            <Hint>
              Only the summary and the diff of this event are kept, because the page was reloaded or its history is
              full.
            </Hint>
          )}
        </div>
      </div>
    </>
  )
}
