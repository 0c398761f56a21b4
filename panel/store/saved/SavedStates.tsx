import { Trash2 } from 'lucide-preact'
import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import { app } from '../../model/session'
import { Alert, Button, Checkbox } from '../../ui/controls'
import { useSubmit } from '../../ui/fields/use-submit'
import { keeping, setKeeping } from './keep'
import { deleteSnapshot, loadSnapshot, saveSnapshot, shelved } from './snapshots'

const WHEN = { dateStyle: 'medium', timeStyle: 'short' } as const

function KeepSwitch(): JSX.Element {
  const { submit, error } = useSubmit(() => setKeeping(!keeping.peek()))
  return (
    <>
      <Checkbox
        role="switch"
        label="Keep state on reload"
        title="While this panel is open, the store, component state and route come back after a reload of this tab"
        checked={keeping.value}
        onChange={submit}
      />
      <Alert>{error}</Alert>
    </>
  )
}

function SaveSnapshot(): JSX.Element {
  const [name, setName] = useState('')
  const { submit, error, clearError } = useSubmit(async () => {
    if (await saveSnapshot(name.trim())) setName((now) => (now === name ? '' : now))
  })
  return (
    <>
      <div class="line">
        <input
          type="text"
          aria-label="Snapshot name"
          placeholder="Name this state, such as empty cart"
          value={name}
          onInput={({ currentTarget }) => {
            setName(currentTarget.value)
            clearError()
          }}
          onKeyDown={({ key }) => key === 'Enter' && submit()}
        />
        <Button label="Save snapshot" onClick={submit} />
      </div>
      <Alert>{error}</Alert>
    </>
  )
}

export function SavedStates(): JSX.Element {
  const { snapshots, problem } = shelved.value
  const lacking = app.value?.lacks.travel
  if (lacking) return <div class="message warning">{lacking} Because of that, a saved state cannot be loaded.</div>
  return (
    <div class="form">
      <KeepSwitch />
      {problem ? <div class="message warning">{problem}</div> : <SaveSnapshot />}
      {snapshots.length > 0 && (
        <ul class="list snapshots" aria-label="Snapshots">
          {snapshots.map(({ name, savedAt }) => (
            <li key={name}>
              <Button label={name} title={`Load "${name}"`} onClick={() => loadSnapshot(name)} />
              <span class="list-row dim">{new Date(savedAt).toLocaleString(undefined, WHEN)}</span>
              <Button label={`Delete ${name}`} icon={Trash2} onClick={() => deleteSnapshot(name)} />
            </li>
          ))}
        </ul>
      )}
    </div>
  )
}
