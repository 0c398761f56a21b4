import type { JSX } from 'preact'
import { useId, useLayoutEffect, useState } from 'preact/hooks'
import { consume, withCommandKey } from '../keys'

const MOST_OPTIONS = 100

export interface Option {
  label: string
  detail?: string
}

interface Props<O extends Option> {
  label: string
  placeholder: string
  value: string
  options: O[]
  onInput(value: string): void
  onChoose(option: O): void
  /** The list is always open, with its first option ready, as in a command palette. */
  inline?: boolean
}

export function Combobox<O extends Option>({
  label,
  placeholder,
  value,
  options: all,
  onInput,
  onChoose,
  inline,
}: Props<O>): JSX.Element {
  const id = useId()
  const [asked, setAsked] = useState(false)
  const [index, setIndex] = useState(0)
  const options = all.slice(0, MOST_OPTIONS)
  const open = (inline || asked) && options.length > 0
  const active = Math.min(index, options.length - 1)
  useLayoutEffect(() => document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: 'nearest' }), [id, active])

  function choose(option: O): void {
    setAsked(false)
    onChoose(option)
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = event.key === 'ArrowDown' ? 1 : event.key === 'ArrowUp' ? -1 : 0
    if (step !== 0) {
      setIndex(open ? (active + step + options.length) % options.length : 0)
      setAsked(true)
    } else if (open && event.key === 'Enter' && !withCommandKey(event)) choose(options[active] as O)
    else if (open && event.key === 'Escape' && !inline) setAsked(false)
    else return
    consume(event)
  }

  return (
    <div class={inline ? 'combobox inline' : 'combobox'}>
      <input
        type="text"
        role="combobox"
        aria-label={label}
        aria-autocomplete="list"
        aria-expanded={open}
        aria-controls={open ? id : undefined}
        aria-activedescendant={open ? `${id}-${active}` : undefined}
        data-autofocus={inline}
        placeholder={placeholder}
        spellcheck={false}
        value={value}
        onInput={({ currentTarget }) => {
          setIndex(0)
          setAsked(!all.some((option) => option.label === currentTarget.value))
          onInput(currentTarget.value)
        }}
        onClick={() => setAsked(true)}
        onBlur={() => setAsked(false)}
        onKeyDown={onKeyDown}
      />
      {open && (
        <div
          id={id}
          role="listbox"
          aria-label="Suggestions"
          tabIndex={-1}
          onMouseDown={(event) => event.preventDefault()}
        >
          {options.map((option, at) => (
            <div
              key={at}
              id={`${id}-${at}`}
              role="option"
              tabIndex={-1}
              aria-selected={at === active}
              onClick={() => choose(option)}
            >
              <span>{option.label}</span> <span class="dim">{option.detail}</span>
            </div>
          ))}
        </div>
      )}
    </div>
  )
}
