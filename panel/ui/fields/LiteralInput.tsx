import type { JSX, Ref } from 'preact'
import { useId, useMemo } from 'preact/hooks'
import type { Encoded } from '../../../src/values/saving/encode'
import { type ParseOptions, parse } from '../../../src/values/typing/parse'
import { classes } from '../format'
import { readingOf } from './reading'

interface Props extends ParseOptions {
  label: string
  text: string
  onInput(text: string): void
  placeholder?: string
  onKeyDown?(event: KeyboardEvent): void
  inputRef?: Ref<HTMLTextAreaElement>
  /** Hides the reading while an alert says the same. */
  quiet?: boolean
}

/** The value of typed text, or an Error that says where it is wrong. */
export function readLiteral(text: string, options?: ParseOptions): Encoded {
  const parsed = parse(text, options)
  if (!parsed.ok) throw new Error(parsed.message)
  return parsed.encoded
}

/** A box for a JavaScript literal, which shows how it will be read as you type. */
export function LiteralInput({
  label,
  text,
  onInput,
  textAllowed,
  replaces,
  placeholder,
  onKeyDown,
  inputRef,
  quiet,
}: Props): JSX.Element {
  const id = useId()
  const { line, tone } = useMemo(() => readingOf(text, { textAllowed, replaces }), [text, textAllowed, replaces])
  const ok = tone !== 'invalid'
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
      <div id={id} class={classes('reading', tone)} hidden={quiet && !ok}>
        {line}
      </div>
    </div>
  )
}
