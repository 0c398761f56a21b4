import type { JSX } from 'preact'
import { useLayoutEffect, useRef } from 'preact/hooks'

/** Text that flashes when it changes. */
export function Flash({ text, class: className }: { text: string; class?: string }): JSX.Element {
  const ref = useRef<HTMLSpanElement>(null)
  const shown = useRef(text)
  useLayoutEffect(() => {
    if (shown.current !== text) ref.current?.animate({ backgroundColor: ['var(--flash)', 'transparent'] }, 900)
    shown.current = text
  }, [text])
  return (
    <span ref={ref} class={className}>
      {text}
    </span>
  )
}
