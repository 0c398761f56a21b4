import type { ComponentChildren, JSX } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import { changeSettings, settings } from '../../model/settings'
import { consume } from '../keys'

const SIDE_BY_SIDE_FROM = 680
const KEY_STEP = 0.05

interface Props {
  name: string
  first: ComponentChildren
  second: ComponentChildren
  share?: number
}

/** Two panes, side by side when there is room and stacked when not. Each way remembers its own size. */
export function Split({ name, first, second, share: initial = 0.5 }: Props): JSX.Element {
  const box = useRef<HTMLDivElement>(null)
  const [wide, setWide] = useState(innerWidth >= SIDE_BY_SIDE_FROM)
  const [dragged, setDragged] = useState<number>()
  const key = `${name}.${wide ? 'wide' : 'narrow'}`
  const clamp = (share: number): number => Math.max(0.15, Math.min(0.85, share))
  const share = clamp(dragged ?? settings.value.panes[key] ?? initial)
  const save = (to: number): void => changeSettings({ panes: { ...settings.value.panes, [key]: clamp(to) } })

  useLayoutEffect(() => {
    const onResize = (): void => setWide(innerWidth >= SIDE_BY_SIDE_FROM)
    addEventListener('resize', onResize)
    return () => removeEventListener('resize', onResize)
  }, [])

  function onPointerMove(event: PointerEvent): void {
    if (dragged === undefined || !box.current) return
    const { left, top, width, height } = box.current.getBoundingClientRect()
    setDragged(wide ? (event.clientX - left) / width : (event.clientY - top) / height)
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (!event.key.startsWith('Arrow')) return
    consume(event)
    save(share + (event.key === 'ArrowLeft' || event.key === 'ArrowUp' ? -KEY_STEP : KEY_STEP))
  }

  return (
    <div ref={box} class={wide ? 'split wide' : 'split'}>
      <div class="pane" style={{ flex: `${share} 1 0` }}>
        {first}
      </div>
      <hr
        class="splitter"
        tabIndex={0}
        aria-label="Resize panes"
        aria-orientation={wide ? 'vertical' : 'horizontal'}
        aria-valuenow={Math.round(share * 100)}
        onKeyDown={onKeyDown}
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId)
          setDragged(share)
        }}
        onPointerMove={onPointerMove}
        onLostPointerCapture={() => {
          save(share)
          setDragged(undefined)
        }}
      />
      <div class="pane" style={{ flex: `${1 - share} 1 0` }}>
        {second}
      </div>
    </div>
  )
}
