import { signal } from '@preact/signals'
import type { JSX } from 'preact'
import { plural } from '../../src/limits'
import { kindOf, ownValue } from '../../src/values/reading/kind'
import { decode } from '../../src/values/saving/decode'
import { print } from '../../src/values/typing/print'
import { translateBatch } from '../../src/vio/batch'
import { selection } from '../components/state'
import { tell } from '../model/alerts'
import { act, call } from '../model/session'
import { Alert, Button } from '../ui/controls'
import { LiteralInput, readLiteral } from '../ui/fields/LiteralInput'
import { useSubmit } from '../ui/fields/use-submit'
import { confirm } from '../ui/popups/dialog'
import { openMenu } from '../ui/popups/menu'
import { draft, mayRun } from './dispatching'

// Held outside the forms, so that closing a section loses no text.
const [eventType, eventData, operations] = [signal(''), signal(''), signal('')]

const setterOf =
  (text: { value: string }) =>
  (to: string): void => {
    text.value = to
  }

export function EmitForm(): JSX.Element {
  const { submit, error, clearError, onKeyDown } = useSubmit(async () => {
    await act('app.emit', { type: eventType.value.trim(), payload: readLiteral(eventData.value) })
    tell(`Emitted ${eventType.value}.`)
  })
  return (
    <fieldset class="form" onKeyDown={onKeyDown} onInput={clearError}>
      <div class="line">
        <input
          type="text"
          aria-label="Event type"
          placeholder="Event type, such as user:logout"
          spellcheck={false}
          value={eventType.value}
          onInput={(event) => setterOf(eventType)(event.currentTarget.value)}
        />
        <Button label="Emit" primary onClick={submit} />
      </div>
      <LiteralInput
        label="Event data"
        placeholder="{ reason: 'expired' }"
        text={eventData.value}
        onInput={setterOf(eventData)}
        quiet={error !== ''}
      />
      <Alert>{error}</Alert>
    </fieldset>
  )
}

async function addOperation(action: string): Promise<void> {
  const { selected } = await call('components.list', {
    from: 0,
    count: 0,
    collapsed: [],
    selected: selection.value,
    query: '',
  })
  const target = { dispatch: draft.value.action || 'actionName', navigate: '/' }[action] ?? selected?.id ?? ''
  const payload = { setState: { payload: {} }, dispatch: { payload: undefined } }[action]
  const earlier = decode(readLiteral(operations.value)) ?? []
  if (kindOf(earlier) !== 'array') throw new Error('A batch is a list of operations, in square brackets')
  operations.value = print([...(earlier as unknown[]), { action, target, ...payload }])
}

async function runBatch(): Promise<void> {
  const encoded = readLiteral(operations.value)
  const checked = translateBatch(decode(encoded))
  const removed = checked.flatMap(({ action, target }) => (action === 'removeComponent' ? [target] : []))
  if (!(await mayRun(checked.map(({ action, payload }) => action === 'dispatch' && ownValue(payload, 'action')))))
    return
  if (
    removed.length > 0 &&
    !(await confirm(`Remove ${removed.join(', ')}?`, 'The batch unmounts it, and its state is lost.', 'Remove'))
  )
    return
  await act('app.batch', { operations: encoded })
  tell(`Ran ${plural(checked.length, 'operation')}.`)
}

export function BatchForm(): JSX.Element {
  const { submit, error, clearError, onKeyDown } = useSubmit(runBatch)
  const kinds = ['dispatch', 'setState', 'navigate', 'removeComponent'].map((label) => ({
    label,
    run: () => addOperation(label),
  }))
  return (
    <fieldset class="form" onKeyDown={onKeyDown} onInput={clearError}>
      <LiteralInput
        label="Operations"
        placeholder="[{ action: 'dispatch', target: 'add', payload: 1 }]"
        text={operations.value}
        onInput={setterOf(operations)}
        quiet={error !== ''}
      />
      <div class="buttons">
        <Button
          label="Add operation"
          onClick={({ target }) => openMenu(kinds, (target as Element).getBoundingClientRect())}
        />
        <Button label="Run batch" primary onClick={submit} />
      </div>
      <Alert>{error}</Alert>
    </fieldset>
  )
}
