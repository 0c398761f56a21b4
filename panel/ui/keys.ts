const PAGE_ROWS = 15
const LATIN_KEY = /^[ -~\p{Script=Latin}]$/u
/** Marks a key that the IME took, also when the composition has ended just before it. */
const IME_KEY_CODE = 229

/** The row that a key moves to in a list, if it is a key that moves. */
export function movedIndex(key: string, index: number, count: number): number | undefined {
  const moves: Record<string, number> = {
    ArrowDown: index + 1,
    ArrowUp: index - 1,
    PageDown: index + PAGE_ROWS,
    PageUp: index - PAGE_ROWS,
    Home: 0,
    End: count - 1,
  }
  const to = moves[key]
  return to === undefined || count === 0 ? undefined : Math.max(0, Math.min(to, count - 1))
}

/** Also keeps the key from DevTools, which would open its drawer on Escape. */
export function consume(event: Event): void {
  event.preventDefault()
  event.stopPropagation()
}

/** Windows reports AltGr, which types characters, as Ctrl and Alt together. */
export const withCommandKey = (event: KeyboardEvent): boolean => (event.ctrlKey || event.metaKey) && !event.altKey

/** The letter of a Ctrl/Cmd shortcut. A layout with no Latin letters goes by where the key is, as the browser does. */
export function commandLetter(event: KeyboardEvent): string | undefined {
  if (!withCommandKey(event) || event.shiftKey) return undefined
  return (LATIN_KEY.test(event.key) ? event.key : /^Key(.)$/.exec(event.code)?.[1])?.toLowerCase()
}

/** Keeps the keys that steer or end an IME composition from every handler in the panel. Call it before any is added. */
export function leaveCompositionAlone(): void {
  const hide = (event: KeyboardEvent): void => {
    if (event.isComposing || event.keyCode === IME_KEY_CODE) event.stopImmediatePropagation()
  }
  addEventListener('keydown', hide, true)
}

/** A list keeps the focus itself, so that a row can scroll out of the document without taking it along. */
export function passFocusToList(event: FocusEvent): void {
  const row = event.currentTarget as HTMLElement
  if (event.target === row) row.parentElement?.closest<HTMLElement>('[tabindex="0"]')?.focus({ preventScroll: true })
}
