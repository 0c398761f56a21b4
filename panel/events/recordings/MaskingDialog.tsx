import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import { textFilter } from '../../../src/history/filter'
import { plural } from '../../../src/limits'
import { type Choices, choose, isHidden, type PathReport, REASONS } from '../../../src/protocol/masking'
import { attempt } from '../../model/alerts'
import { Alert, Button, Checkbox, Hint, SearchBox } from '../../ui/controls'
import { useSubmit } from '../../ui/fields/use-submit'
import { closePopup, Dialog } from '../../ui/popups/dialog'
import { type Exported, saveChoices } from './masking'
import { exportRecording } from './recordings'

const MOST_ROWS = 100

interface RowProps {
  report: PathReport
  choices: Choices
  onChoose(choices: Choices): void
}

function PathRow({ report, choices, onChoose }: RowProps): JSX.Element {
  const { path, reason, partly, sample } = report
  const hidden = isHidden(choices, report)
  const chosen = isHidden(choices, { path })
  const unmasked = choices.show.includes(path)
  const note = chosen ? 'your choice' : reason ? `${unmasked ? 'unmasked, though ' : ''}${REASONS[reason]}` : sample
  return (
    <li>
      <Checkbox label={path} checked={hidden} onChange={(on) => onChoose(choose(choices, report, on))} />
      <span class="dim">{note}</span>
      {hidden && partly && !chosen && (
        <Button
          label="Mask the rest"
          title={`Only the secrets in ${path} are masked`}
          onClick={() => onChoose({ ...choices, mask: [...choices.mask, path] })}
        />
      )}
    </li>
  )
}

export function MaskingDialog({ url, paths, choices: initial }: Exported): JSX.Element {
  const [choices, setChoices] = useState(initial)
  const [query, setQuery] = useState('')
  const { submit, error } = useSubmit(async () => {
    await saveChoices(url, choices)
    await exportRecording()
    closePopup()
  })
  function change(next: Choices): void {
    setChoices(next)
    void attempt(() => saveChoices(url, next))
  }
  const matches = textFilter(query)
  const found = paths.filter(({ path, sample = '' }) => matches(`${path} ${sample}`.toLowerCase()))

  return (
    <Dialog label="Masking">
      <p>
        Checked paths are masked in recordings, tests and flows, and so is the same text anywhere else. Your choices are
        kept for {new URL(url).host || 'local files'}.
      </p>
      <div class="line">
        <SearchBox label="Filter paths" placeholder="Filter by path or value" value={query} onInput={setQuery} />
      </div>
      <ul class="masking-paths" aria-label="Paths">
        {found.slice(0, MOST_ROWS).map((report) => (
          <PathRow key={report.path} report={report} choices={choices} onChoose={change} />
        ))}
      </ul>
      {found.length === 0 && <Hint>No path matches. Try a part of a key's name.</Hint>}
      {found.length > MOST_ROWS && <Hint>Use the filter to find {plural(found.length - MOST_ROWS, 'more path')}.</Hint>}
      <Alert>{error}</Alert>
      <div class="buttons">
        <Button
          label="Forget my choices"
          disabled={choices.mask.length + choices.show.length === 0 && 'You have made no choices for this site'}
          onClick={() => change({ ...choices, mask: [], show: [] })}
        />
        <Button label="Save again" primary onClick={submit} />
      </div>
    </Dialog>
  )
}
