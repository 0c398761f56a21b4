import type { JSX } from 'preact'
import { useEffect, useMemo, useState } from 'preact/hooks'
import { summarize } from '../../../src/history/rows'
import { plural } from '../../../src/limits'
import type { OpenRecording } from '../../../src/recording/read'
import { generateFlow } from '../../../src/recording/spec/flow'
import { generateSpec, type SavedTest } from '../../../src/recording/spec/playwright'
import { messageOf } from '../../../src/values/reading/kind'
import { download } from '../../model/devtools'
import { Alert, Button, Hint } from '../../ui/controls'
import { useSubmit } from '../../ui/fields/use-submit'
import { closePopup, Dialog } from '../../ui/popups/dialog'
import { shownLog } from '../state'
import { fileStem, shownRecording } from './recordings'

const FORMATS = {
  'Playwright test': { generate: generateSpec, ending: 'spec.js', type: 'text/javascript' },
  'Vio flow': { generate: generateFlow, ending: 'flow.json', type: 'application/json' },
}
type Format = keyof typeof FORMATS
const PREVIEW_LINES = 500

/** A side that is left out is that end of the history. */
interface Range {
  from?: number
  to?: number
}

function generate(recording: OpenRecording, format: Format, range: Range): SavedTest {
  const { log } = recording.history
  const { from = log.first, to = log.last } = range
  if (log.size === 0) throw new Error('There are no events yet. Use the app first.')
  if (!log.find(from) || !log.find(to)) throw new Error(`Choose events from ${log.first} to ${log.last}`)
  return FORMATS[format].generate(recording, from, to)
}

function Preview({ test: { text, notes } }: { test: SavedTest }): JSX.Element {
  const lines = text.split('\n')
  const rest = lines.length - PREVIEW_LINES
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <section class="code test-preview" aria-label="Code" tabIndex={0}>
        <pre>{lines.slice(0, PREVIEW_LINES).join('\n')}</pre>
      </section>
      {rest > 0 && <Hint>The file has {plural(rest, 'more line')}.</Hint>}
      {notes.map((note) => (
        <p key={note} class="dim">
          {note}
        </p>
      ))}
    </>
  )
}

export function SaveTestDialog(): JSX.Element {
  const log = shownLog.value
  const [loading] = useState(shownRecording)
  const [loaded, setLoaded] = useState<OpenRecording | { error: string }>()
  const [format, setFormat] = useState<Format>('Playwright test')
  const [range, setRange] = useState<Range>({})
  useEffect(() => void loading.then(setLoaded, (error) => setLoaded({ error: messageOf(error) })), [loading])

  const preview = useMemo(() => {
    try {
      return !loaded || 'error' in loaded ? loaded : generate(loaded, format, range)
    } catch (error) {
      return { error: messageOf(error) }
    }
  }, [loaded, format, range])

  const { submit, error, clearError } = useSubmit(async () => {
    const recording = await loading
    const { ending, type } = FORMATS[format]
    download(`${fileStem(recording.app.name)}.${ending}`, [generate(recording, format, range).text], type)
    closePopup()
  })

  function bound(label: string, side: keyof Range): JSX.Element {
    const { first, last } = loaded && 'history' in loaded ? loaded.history.log : log
    const seq = range[side] ?? (side === 'from' ? first : last)
    const row = log.find(seq)?.row
    return (
      <label class="field">
        <span>{label}</span>
        <input
          type="number"
          min={first}
          max={last}
          value={Number.isNaN(seq) ? '' : seq}
          onInput={({ currentTarget }) => {
            clearError()
            setRange({ ...range, [side]: currentTarget.valueAsNumber })
          }}
        />
        <span class="dim code">{row && `${row.type} ${summarize(row)}`}</span>
      </label>
    )
  }

  return (
    <Dialog label="Save as test">
      <div class="field" role="radiogroup" aria-label="Format">
        <span>Format</span>
        {(Object.keys(FORMATS) as Format[]).map((name) => (
          <label key={name} class="checkbox">
            <input
              type="radio"
              name="format"
              checked={name === format}
              onChange={() => {
                clearError()
                setFormat(name)
              }}
            />
            {name}
          </label>
        ))}
      </div>
      {bound('From event', 'from')}
      {bound('To event', 'to')}
      {preview && 'text' in preview && <Preview test={preview} />}
      {!preview && <Hint>Reading the history…</Hint>}
      <Alert>{preview && 'error' in preview ? preview.error : error}</Alert>
      <div class="buttons">
        <Button label="Save" primary onClick={submit} />
      </div>
    </Dialog>
  )
}
