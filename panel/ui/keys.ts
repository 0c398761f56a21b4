const PAGE_ROWS = 15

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

export const withCommandKey = (event: KeyboardEvent): boolean => event.ctrlKey || event.metaKey

/** A list keeps the focus itself, so that a row can scroll out of the document without taking it along. */
export function passFocusToList(event: FocusEvent): void {
  const row = event.currentTarget as HTMLElement
  if (event.target === row) row.parentElement?.closest<HTMLElement>('[tabindex="0"]')?.focus({ preventScroll: true })
}
