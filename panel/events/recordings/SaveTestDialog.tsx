import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import { summarize } from '../../../src/history/rows'
import { Alert, Button } from '../../ui/controls'
import { useSubmit } from '../../ui/fields/use-submit'
import { closePopup, Dialog } from '../../ui/popups/dialog'
import { selected, shownLog } from '../state'
import { saveAsTest } from './recordings'

export function SaveTestDialog(): JSX.Element {
  const log = shownLog.value
  const start = selected.value?.app === log.app ? selected.value.row.seq : log.first
  const [range, setRange] = useState({ from: start, to: log.last })
  const { submit, error } = useSubmit(async () => {
    if (!log.find(range.from) || !log.find(range.to)) throw new Error(`Choose events from ${log.first} to ${log.last}`)
    await saveAsTest(range.from, range.to)
    closePopup()
  })

  function bound(label: string, side: 'from' | 'to'): JSX.Element {
    const row = log.find(range[side])?.row
    return (
      <label class="field">
        <span>{label}</span>
        <input
          type="number"
          min={log.first}
          max={log.last}
          value={range[side]}
          onInput={({ currentTarget }) => setRange({ ...range, [side]: currentTarget.valueAsNumber })}
        />
        <span class="dim code">{row && `${row.type} ${summarize(row)}`}</span>
      </label>
    )
  }

  return (
    <Dialog label="Save as a Playwright test">
      <p>
        The test replays the actions and navigations of a range of events, and checks the store and the route that
        result.
      </p>
      {bound('From event', 'from')}
      {bound('To event', 'to')}
      <Alert>{error}</Alert>
      <div class="buttons">
        <Button label="Save" primary onClick={submit} />
      </div>
    </Dialog>
  )
}
