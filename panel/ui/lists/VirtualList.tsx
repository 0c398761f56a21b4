import type { ComponentChildren, JSX } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'

export const ROW_HEIGHT = 20
const OVERSCAN = 12
/** Chrome cannot lay out an element much taller than this, so a longer list scrolls faster than its scrollbar. */
const TALLEST = 8_000_000

export type RowStyle = { top: string }

interface Props {
  count: number
  row(index: number, style: RowStyle): ComponentChildren
  /** Rendered even when scrolled away, so that an open editor keeps its focus. */
  pinned?: number
  /** Each new object scrolls its row into view. `centre` also shows the rows on both sides of it. */
  reveal?: { index: number; centre?: boolean }
  /** Stays at the end as rows arrive, unless the reader has scrolled up. */
  follow?: boolean
  /** How many rows have left the front so far. The rows on show stay where they are. */
  shifted?: number
  onRange?(from: number, to: number): void
}

/**
 * Renders only the rows in view of the nearest `.scroll` ancestor. Rows have one height,
 * so nothing is measured and the cost does not grow with the list.
 */
export function VirtualList({ count, row, pinned, reveal, follow, shifted = 0, onRange }: Props): JSX.Element {
  const spacer = useRef<HTMLDivElement>(null)
  const memory = useRef({ atEnd: true, scrollTop: 0, bottom: 0, shifted, reveal }).current
  const [view, setView] = useState({ top: 0, height: 600 })
  const fullHeight = count * ROW_HEIGHT
  const height = Math.min(fullHeight, TALLEST)
  const scale = fullHeight > TALLEST ? (fullHeight - view.height) / (height - view.height) : 1
  const scroller = (): HTMLElement => spacer.current?.closest('.scroll') as HTMLElement
  const offset = (): number =>
    scroller().getBoundingClientRect().top - (spacer.current as HTMLElement).getBoundingClientRect().top

  function measure(): void {
    if (!spacer.current || scroller().clientHeight === 0) return
    const next = { top: Math.round(offset()), height: scroller().clientHeight }
    setView((now) => (now.top === next.top && now.height === next.height ? now : next))
  }

  function settle(): void {
    if (!spacer.current) return
    const element = scroller()
    if (element.clientHeight === 0) return
    // A scroll by the reader may not have sent its event yet. It moves both edges, where a resize moves one.
    const bottom = (): number => element.scrollTop + element.clientHeight
    const scrolledUp = element.scrollTop < memory.scrollTop - 1 && bottom() < memory.bottom - 1
    if (scrolledUp && bottom() < element.scrollHeight - 2) memory.atEnd = false
    if (reveal && reveal !== memory.reveal) {
      const [top, at] = [reveal.index * ROW_HEIGHT, offset() * scale]
      const overshoot = top + ROW_HEIGHT - at - element.clientHeight
      const nearest = top < at ? top - at : Math.max(0, overshoot)
      element.scrollTop += (reveal.centre ? (top - at + overshoot) / 2 : nearest) / scale
      memory.atEnd = reveal.index >= count - 1
    } else if (follow && memory.atEnd) element.scrollTop = element.scrollHeight
    else if (shifted > memory.shifted) element.scrollTop -= ((shifted - memory.shifted) * ROW_HEIGHT) / scale
    Object.assign(memory, { reveal, shifted, scrollTop: element.scrollTop, bottom: bottom() })
    measure()
  }

  const latest = useRef(settle)
  latest.current = settle
  useLayoutEffect(settle)

  useLayoutEffect(() => {
    const element = spacer.current?.closest('.scroll') as HTMLElement
    const onScroll = (): void => {
      if (element.scrollTop + element.clientHeight >= element.scrollHeight - 2) memory.atEnd = true
      latest.current()
    }
    const observer = new ResizeObserver(() => latest.current())
    for (const observed of [element, ...element.children]) observer.observe(observed)
    element.addEventListener('scroll', onScroll, { passive: true })
    return () => {
      observer.disconnect()
      element.removeEventListener('scroll', onScroll)
    }
  }, [memory])

  const top = Math.min(view.top, Math.max(0, height - view.height))
  const from = Math.max(0, Math.floor((top * scale) / ROW_HEIGHT) - OVERSCAN)
  const to = Math.min(count, Math.ceil((top * scale + view.height) / ROW_HEIGHT) + OVERSCAN)
  useLayoutEffect(() => onRange?.(from, to), [from, to, onRange])

  const indexes = Array.from({ length: Math.max(0, to - from) }, (_, at) => from + at)
  if (pinned !== undefined && pinned >= 0 && pinned < from) indexes.unshift(pinned)
  else if (pinned !== undefined && pinned >= Math.max(to, 0) && pinned < count) indexes.push(pinned)
  return (
    <div ref={spacer} class={scale > 1 ? 'rows scaled' : 'rows'} role="presentation" style={{ height: `${height}px` }}>
      {indexes.map((index) => row(index, { top: `${Math.round(index * ROW_HEIGHT - top * (scale - 1))}px` }))}
    </div>
  )
}
