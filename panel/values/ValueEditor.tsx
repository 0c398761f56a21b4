import type { JSX } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import type { WireEdit } from '../../src/protocol/shapes'
import { isQuoted } from '../../src/values/typing/quoted'
import { Alert } from '../ui/controls'
import { LiteralInput, readLiteral } from '../ui/fields/LiteralInput'
import { useSubmit } from '../ui/fields/use-submit'
import { consume } from '../ui/keys'
import type { ValueLine } from './lines'

/** An edit under way. It holds the row as it was when editing began, whatever has happened to it since. */
export interface Editing {
  op: 'set' | 'add' | 'rename'
  /** Missing when a key is added at the root. */
  line?: ValueLine
  index: number
  text: string
}

interface Props {
  editing: Editing
  onSave(edit: WireEdit): Promise<unknown>
  onClose(): void
}

export function ValueEditor({ editing: { op, line, text: initial }, onSave, onClose }: Props): JSX.Element {
  const kind = line?.row.kind ?? 'object'
  const needsKey = op === 'rename' || (op === 'add' && kind !== 'array' && kind !== 'set')
  const replaces = op === 'set' ? kind : undefined
  const [key, setKey] = useState(op === 'rename' ? initial : '')
  const [text, setText] = useState(op === 'set' ? initial : '')
  const box = useRef<HTMLFieldSetElement>(null)
  const saving = useRef(false)

  const { submit, error, clearError } = useSubmit(async () => {
    // A second Enter while the page is slow must not send the edit again.
    if (saving.current) return
    saving.current = true
    try {
      if (op !== 'rename') await onSave({ op, key: needsKey ? key : undefined, value: readLiteral(text, { replaces }) })
      else if (key !== initial) await onSave({ op, key })
      onClose()
    } finally {
      saving.current = false
    }
  })

  useLayoutEffect(() => {
    const field = box.current?.querySelector<HTMLInputElement | HTMLTextAreaElement>('input, textarea')
    field?.focus()
    // Typing over a string replaces what is between its quotes, so that it stays a string.
    if (field instanceof HTMLTextAreaElement && isQuoted(field.value))
      field.setSelectionRange(1, field.value.length - 1)
    else field?.select()
    box.current?.scrollIntoView({ block: 'nearest' })
  }, [])

  function onKeyDown(event: KeyboardEvent): void {
    event.stopPropagation()
    if (event.key !== 'Escape' && (event.key !== 'Enter' || event.shiftKey)) return
    consume(event)
    const value = box.current?.querySelector('textarea')
    if (event.key === 'Escape') onClose()
    else if (value && event.target !== value) value.focus()
    else void submit()
  }

  return (
    <fieldset
      ref={box}
      class="editor"
      onKeyDown={onKeyDown}
      onInput={clearError}
      onDblClick={(event) => event.stopPropagation()}
    >
      {needsKey && (
        <input
          type="text"
          aria-label="Key"
          placeholder="Key"
          spellcheck={false}
          value={key}
          onInput={(event) => setKey(event.currentTarget.value)}
        />
      )}
      {op !== 'rename' && (
        <LiteralInput
          label="Value"
          placeholder="Value"
          text={text}
          onInput={setText}
          replaces={replaces}
          quiet={error !== ''}
        />
      )}
      <Alert>{error}</Alert>
      <div class="dim keys">Enter saves · {op !== 'rename' && 'Shift+Enter adds a line · '}Esc cancels</div>
    </fieldset>
  )
}
