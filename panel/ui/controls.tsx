import { ChevronRight, type LucideIcon } from 'lucide-preact'
import type { ComponentChildren, JSX } from 'preact'
import { useState } from 'preact/hooks'
import { attempt } from '../model/alerts'
import { classes } from './format'

interface ButtonProps {
  label: string
  /** An error that it throws, now or later, is shown. */
  onClick(event: MouseEvent): unknown
  /** With an icon, the label is only spoken and shown on hover. */
  icon?: LucideIcon
  title?: string
  pressed?: boolean
  /** A reason disables the button, and is shown on hover. */
  disabled?: string | false
  primary?: boolean
  /** For a button in a row, which the keyboard reaches through the row. */
  inRow?: boolean
}

export function Button({
  label,
  onClick,
  icon: Icon,
  title,
  pressed,
  disabled,
  primary,
  inRow,
}: ButtonProps): JSX.Element {
  return (
    <button
      type="button"
      class={classes(Icon ? 'icon-button' : 'button', primary && 'primary')}
      aria-label={Icon && label}
      aria-pressed={pressed}
      title={disabled || title || (Icon && label)}
      disabled={Boolean(disabled)}
      tabIndex={inRow ? -1 : undefined}
      onClick={(event) => attempt(() => onClick(event))}
    >
      {Icon ? <Icon size={15} aria-hidden="true" /> : label}
    </button>
  )
}

interface CheckboxProps {
  label: string
  checked: boolean
  onChange(checked: boolean): void
  title?: string
  role?: 'switch'
}

export function Checkbox({ label, checked, onChange, title, role }: CheckboxProps): JSX.Element {
  return (
    <label class="checkbox" title={title}>
      <input
        type="checkbox"
        role={role}
        checked={checked}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      {label}
    </label>
  )
}

interface SearchProps {
  label: string
  value: string
  onInput(value: string): void
  placeholder?: string
  onKeyDown?(event: KeyboardEvent): void
}

export function SearchBox({ label, value, onInput, placeholder = label, onKeyDown }: SearchProps): JSX.Element {
  return (
    <input
      type="search"
      class="search"
      aria-label={label}
      placeholder={placeholder}
      spellcheck={false}
      value={value}
      onInput={(event) => onInput(event.currentTarget.value)}
      onKeyDown={onKeyDown}
    />
  )
}

export function Alert({ children }: { children: ComponentChildren }): JSX.Element | null {
  return children ? (
    <div role="alert" class="message error">
      {children}
    </div>
  ) : null
}

export const Hint = ({ children }: { children: ComponentChildren }): JSX.Element => <p class="hint">{children}</p>

export function Empty({ title, children }: { title: string; children?: ComponentChildren }): JSX.Element {
  return (
    <div class="empty scroll">
      <div>
        <h2>{title}</h2>
        {children}
      </div>
    </div>
  )
}

export function Twisty({ open, onToggle }: { open: boolean | undefined; onToggle?(): void }): JSX.Element {
  return (
    <span
      class={classes('twisty', open && 'open')}
      aria-hidden="true"
      onClick={onToggle}
      onDblClick={(event) => event.stopPropagation()}
    >
      {open !== undefined && <ChevronRight size={12} />}
    </span>
  )
}

interface SectionProps {
  title: string
  children: ComponentChildren
  tools?: ComponentChildren
  closed?: boolean
}

export function Section({ title, children, tools, closed = false }: SectionProps): JSX.Element {
  const [open, setOpen] = useState(!closed)
  return (
    <section class="section">
      <div class="section-head">
        <button type="button" aria-expanded={open} onClick={() => setOpen(!open)}>
          <Twisty open={open} />
          {title}
        </button>
        {open && tools}
      </div>
      {open && children}
    </section>
  )
}
