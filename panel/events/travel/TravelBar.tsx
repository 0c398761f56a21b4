import { StepBack, StepForward } from 'lucide-preact'
import type { JSX } from 'preact'
import { useContext } from 'preact/hooks'
import { attempt } from '../../model/alerts'
import { liveLog } from '../../model/event-log'
import { app, status } from '../../model/session'
import { Button } from '../../ui/controls'
import { Active } from '../../ui/use-query'
import { selected } from '../state'
import { jumpTo, position, stepFrom } from './travel'

export function TravelBar(): JSX.Element {
  if (useContext(Active)) void liveLog.version.value
  const unavailable = app.value ? app.value.lacks.travel : 'No app is connected'
  const seq = position()
  const [back, forward] = [stepFrom(seq, -1), status.value.travel ? stepFrom(seq, 1) : undefined]
  const item = selected.value
  const cannotJump = !item
    ? 'Select an event first'
    : liveLog.find(item.row.seq) !== item && 'This event is from an earlier page, or was dropped'
  return (
    <div class="toolbar travel">
      <Button
        label="Step back"
        icon={StepBack}
        disabled={unavailable ?? (back === undefined && 'There is no earlier state')}
        onClick={() => jumpTo(back as number)}
      />
      <input
        type="range"
        aria-label="Time travel"
        aria-valuetext={`After event ${seq}`}
        min={liveLog.first}
        max={Math.max(liveLog.first, liveLog.last)}
        value={seq}
        disabled={Boolean(unavailable) || liveLog.last < liveLog.first}
        onInput={({ currentTarget }) => attempt(() => jumpTo(currentTarget.valueAsNumber))}
      />
      <Button
        label="Step forward"
        icon={StepForward}
        disabled={unavailable ?? (forward === undefined && 'There is no later state')}
        onClick={() => jumpTo(forward as number)}
      />
      <Button label="Jump to state" disabled={unavailable ?? cannotJump} onClick={() => item && jumpTo(item.row.seq)} />
    </div>
  )
}
