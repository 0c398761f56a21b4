import { FileCode, RotateCw } from 'lucide-preact'
import type { JSX } from 'preact'
import { useRef } from 'preact/hooks'
import { reveal } from '../model/reveal'
import { app } from '../model/session'
import { WrittenAt } from '../source/WrittenAt'
import { Alert, Button, Hint } from '../ui/controls'
import { Combobox } from '../ui/fields/Combobox'
import { LiteralInput } from '../ui/fields/LiteralInput'
import { useSubmit } from '../ui/fields/use-submit'
import { useQuery } from '../ui/use-query'
import { dispatch, draft, recent, setAction } from './dispatching'

export function Dispatcher(): JSX.Element {
  const { data: actions = [] } = useQuery('app.actions', {})
  const payloadBox = useRef<HTMLTextAreaElement>(null)
  const { action, payload } = draft.value
  const chosen = actions.find(({ name }) => name === action)
  const { submit, error, clearError, onKeyDown } = useSubmit(() => {
    const typed = draft.value.action
    return dispatch({ ...draft.value, action: actions.some(({ name }) => name === typed) ? typed : typed.trim() })
  })
  const matching = chosen
    ? actions
    : actions.filter(({ name }) => name.toLowerCase().includes(action.trim().toLowerCase()))
  const lacking = app.value?.lacks.actions
  return (
    <>
      <fieldset class="form dispatcher" onKeyDown={onKeyDown} onInput={clearError}>
        <div class="line">
          <Combobox
            label="Action"
            placeholder="Action"
            value={action}
            options={matching.map(({ name, doc }) => ({ label: name, detail: doc }))}
            onInput={setAction}
            onChoose={({ label }) => {
              setAction(label)
              payloadBox.current?.focus()
            }}
          />
          <Button
            label="Open in Sources"
            icon={FileCode}
            disabled={lacking ?? (!chosen && 'Choose an action first')}
            onClick={() => reveal('action', action)}
          />
          <Button label="Dispatch" title="Ctrl/Cmd+Enter" primary onClick={submit} />
        </div>
        {chosen?.doc && <div class="dim">{chosen.doc}</div>}
        {chosen && <WrittenAt what="action" name={chosen.name} />}
        <LiteralInput
          label="Payload"
          placeholder="Payload, such as { id: 1 }"
          inputRef={payloadBox}
          text={payload}
          textAllowed
          quiet={error !== ''}
          onInput={(text) => {
            draft.value = { ...draft.value, payload: text, typed: text !== '' }
          }}
        />
        <Alert>{error}</Alert>
      </fieldset>
      {lacking && <Hint>{lacking} Type an action's name.</Hint>}
      <ul class="list" aria-label="Recently run">
        {recent.value.map((each) => (
          <li key={JSON.stringify(each)}>
            <button
              type="button"
              class="list-row code"
              title="Fill in the form with this action and payload"
              onClick={() => {
                draft.value = { ...each, typed: false }
              }}
            >
              <strong>{each.action}</strong> {each.payload.slice(0, 200)}
            </button>
            <Button label={`Run ${each.action} again`} icon={RotateCw} onClick={() => dispatch(each)} />
          </li>
        ))}
      </ul>
    </>
  )
}
