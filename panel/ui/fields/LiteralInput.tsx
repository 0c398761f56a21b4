import type { JSX, Ref } from 'preact'
import { useId, useMemo } from 'preact/hooks'
import { preview } from '../../../src/values/reading/preview'
import { decode } from '../../../src/values/saving/decode'
import type { Encoded } from '../../../src/values/saving/encode'
import { type Parsed, parse } from '../../../src/values/typing/parse'

interface Props {
  label: string
  text: string
  onInput(text: string): void
  /** Whether a bare word counts as text. */
  textAllowed?: boolean
  placeholder?: string
  onKeyDown?(event: KeyboardEvent): void
  inputRef?: Ref<HTMLTextAreaElement>
  /** Hides the reading while an alert says the same. */
  quiet?: boolean
}

/** The value of typed text, or an Error that says where it is wrong. */
export function readLiteral(text: string, textAllowed = false): Encoded {
  const parsed = parse(text, { textAllowed })
  if (!parsed.ok) throw new Error(parsed.message)
  return parsed.encoded
}

function reading(parsed: Parsed): string {
  if (!parsed.ok) return parsed.message
  return `${parsed.asText ? 'Taken as text: ' : '= '}${preview(decode(parsed.encoded))}`
}

/** A box for a JavaScript literal, which shows how it will be read as you type. */
export function LiteralInput({
  label,
  text,
  onInput,
  textAllowed,
  placeholder,
  onKeyDown,
  inputRef,
  quiet,
}: Props): JSX.Element {
  const id = useId()
  const { ok, line } = useMemo(() => {
    const parsed = parse(text, { textAllowed })
    return { ok: parsed.ok, line: reading(parsed) }
  }, [text, textAllowed])
  return (
    <div class="literal">
      <textarea
        ref={inputRef}
        aria-label={label}
        aria-describedby={id}
        aria-invalid={!ok}
        placeholder={placeholder}
        spellcheck={false}
        rows={1}
        value={text}
        onInput={(event) => onInput(event.currentTarget.value)}
        onKeyDown={onKeyDown}
      />
      <div id={id} class={ok ? 'reading' : 'reading invalid'} hidden={quiet && !ok}>
        {line}
      </div>
    </div>
  )
}
