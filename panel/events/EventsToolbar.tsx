import { Ban, ChevronsDownUp, ChevronsUpDown, Pause } from 'lucide-preact'
import type { JSX } from 'preact'
import { useRef } from 'preact/hooks'
import { EVENT_KINDS, type EventKind } from '../../src/protocol/shapes'
import { attempt } from '../model/alerts'
import { liveLog } from '../model/event-log'
import { app } from '../model/session'
import { changeSettings, settings } from '../model/settings'
import { Button, Checkbox, SearchBox } from '../ui/controls'
import { openPopup } from '../ui/popups/dialog'
import { clearHistory } from './clear'
import { foldAll, folding } from './list/folding'
import { exportRecording, importRecording } from './recordings/recordings'
import { SaveTestDialog } from './recordings/SaveTestDialog'
import { imported, kind, pausedAt, query } from './state'

function togglePause(): void {
  pausedAt.value = pausedAt.value === null ? (liveLog.items.at(-1)?.key ?? 0) : null
}

export function EventsToolbar(): JSX.Element {
  const fileInput = useRef<HTMLInputElement>(null)
  const { preserveLog, recordEffects, recordStacks } = settings.value
  const inRecording = imported.value !== null && 'Close the recording first'
  const noApp = !app.value && 'No app is connected'

  function onFile({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    const [file] = currentTarget.files ?? []
    if (file) void attempt(() => importRecording(file))
    currentTarget.value = '' // So that the same file can be chosen again.
  }

  return (
    <div class="toolbar wrap">
      <div class="group grow">
        <Button
          label="Pause"
          title="Pause the list. Events are still recorded."
          icon={Pause}
          pressed={pausedAt.value !== null}
          disabled={inRecording}
          onClick={togglePause}
        />
        <Button label="Clear" icon={Ban} disabled={inRecording} onClick={clearHistory} />
        <Button
          label={folding.value.all ? 'Unfold all groups' : 'Fold all groups'}
          icon={folding.value.all ? ChevronsUpDown : ChevronsDownUp}
          onClick={() => foldAll(!folding.value.all)}
        />
        <SearchBox
          label="Filter events"
          placeholder="Filter by text, or -text to hide"
          value={query.value}
          onInput={(text) => {
            query.value = text
          }}
        />
        <select
          aria-label="Kind"
          value={kind.value}
          onChange={({ currentTarget }) => {
            kind.value = currentTarget.value as EventKind
          }}
        >
          <option value="">All kinds</option>
          {EVENT_KINDS.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </div>
      <div class="group">
        <Button label="Export" title="Export a recording" disabled={inRecording || noApp} onClick={exportRecording} />
        <Button label="Import" title="Import a recording" onClick={() => fileInput.current?.click()} />
        <Button
          label="Save as test"
          disabled={!imported.value && noApp}
          onClick={() => openPopup(<SaveTestDialog />)}
        />
        <input ref={fileInput} type="file" accept=".json,application/json" hidden onChange={onFile} />
      </div>
      {!imported.value && (
        <div class="group">
          <Checkbox
            label="Preserve log"
            title="Keep the rows when the page reloads"
            checked={preserveLog}
            onChange={(on) => changeSettings({ preserveLog: on })}
          />
          <Checkbox
            label="Record effects"
            title="Also record requests, storage writes and History API calls"
            checked={recordEffects}
            onChange={(on) => changeSettings({ recordEffects: on })}
          />
          <Checkbox
            label="Stack traces"
            title="Record where each event was sent from"
            checked={recordStacks}
            onChange={(on) => changeSettings({ recordStacks: on })}
          />
        </div>
      )}
    </div>
  )
}
