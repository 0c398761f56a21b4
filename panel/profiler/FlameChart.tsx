import type { JSX } from 'preact'
import type { ProfileRender } from '../../src/protocol/shapes'
import { classes, milliseconds } from '../ui/format'
import { ROW_HEIGHT } from '../ui/lists/VirtualList'

/** The page's clock ticks every 0.1 ms, so most renders measure as nothing. Each still gets some width. */
const LEAST_MS = 0.02
const NARROWEST = 0.002

interface Props {
  renders: ProfileRender[]
  onSelect(index: number): void
}

/** Renders come parent first, so each one spans from its own start to the next that is no deeper. */
function layOut(renders: ProfileRender[]): { from: number; to: number }[] {
  const spans = renders.map(() => ({ from: 0, to: 1 }))
  const whole = renders.reduce((sum, { self }) => sum + Math.max(self, LEAST_MS), 0)
  const open: { from: number; to: number }[] = []
  let at = 0
  for (const [index, { depth, self }] of renders.entries()) {
    for (const span of open.splice(depth)) span.to = at
    const span = spans[index] as (typeof spans)[number]
    span.from = at
    open.push(span)
    at += Math.max(self, LEAST_MS) / whole
  }
  return spans
}

export function FlameChart({ renders, onSelect }: Props): JSX.Element {
  const depth = renders.reduce((deepest, render) => Math.max(deepest, render.depth), 0)
  return (
    <figure class="flame" aria-label="Flame chart" style={{ height: `${(depth + 1) * ROW_HEIGHT}px` }}>
      {layOut(renders).map(({ from, to }, index) => {
        const render = renders[index] as ProfileRender
        if (to - from < NARROWEST) return null
        const text = `${render.name}, ${milliseconds(render.total)}${render.wasted ? ', wasted' : ''}`
        return (
          <button
            key={index}
            type="button"
            tabIndex={-1}
            class={classes(render.wasted && 'wasted')}
            style={{ left: `${from * 100}%`, width: `${(to - from) * 100}%`, top: `${render.depth * ROW_HEIGHT}px` }}
            aria-label={text}
            title={`${text}\nCause: ${render.cause}`}
            onClick={() => onSelect(index)}
          >
            {render.name}
          </button>
        )
      })}
    </figure>
  )
}
