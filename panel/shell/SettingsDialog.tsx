import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import { count } from '../../src/limits'
import { hasDebugger } from '../../src/platform/browser-kind'
import { HISTORY_RANGE, PORT_RANGE } from '../../src/protocol/settings'
import { changeSettings, settings } from '../model/settings'
import { Alert, Checkbox } from '../ui/controls'
import { Dialog } from '../ui/popups/dialog'
import { OPT_IN } from './NoApp'

interface NumberProps {
  label: string
  name: 'historyLimit' | 'agentPort'
  range: readonly [number, number]
}

/** It saves on Enter or on leaving, as saving each digit would drop history on the way to a larger number. */
function NumberSetting({ label, name, range: [min, max] }: NumberProps): JSX.Element {
  const [text, setText] = useState(String(settings.value[name]))
  const [error, setError] = useState('')
  function save(): void {
    const value = Number(text)
    const valid = Number.isInteger(value) && value >= min && value <= max
    setError(valid ? '' : `${label} must be a whole number from ${count(min)} to ${count(max)}.`)
    if (valid) changeSettings({ [name]: value })
  }
  return (
    <>
      <label class="field">
        <span>{label}</span>
        <input
          type="number"
          min={min}
          max={max}
          value={text}
          onInput={({ currentTarget }) => setText(currentTarget.value)}
          onBlur={save}
          onKeyDown={({ key }) => (key === 'Enter' || key === 'Escape') && save()}
        />
      </label>
      <Alert>{error}</Alert>
    </>
  )
}

export function SettingsDialog(): JSX.Element {
  const { autoLookup, agentToken } = settings.value
  return (
    <Dialog label="Settings">
      <h3>History</h3>
      <NumberSetting label="Events to keep" name="historyLimit" range={HISTORY_RANGE} />
      {hasDebugger && (
        <>
          <h3>Finding apps</h3>
          <Checkbox
            label="Look for private apps automatically"
            checked={autoLookup}
            onChange={(on) => changeSettings({ autoLookup: on })}
          />
          <p class="dim">
            This uses the debugger, so Chrome shows a notice bar. An app avoids that with <code>{OPT_IN}</code>.
          </p>
        </>
      )}
      <h3>Agents</h3>
      <NumberSetting label="Server port" name="agentPort" range={PORT_RANGE} />
      <label class="field">
        <span>Token</span>
        <input
          type="password"
          autocomplete="off"
          placeholder="VIO_DEVTOOLS_TOKEN, if set"
          value={agentToken}
          onInput={({ currentTarget }) => changeSettings({ agentToken: currentTarget.value })}
        />
      </label>
    </Dialog>
  )
}
