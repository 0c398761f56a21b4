import { X } from 'lucide-preact'
import type { JSX } from 'preact'
import type { Breakpoint } from '../../src/protocol/shapes'
import { breakpoints, describePlace, toggleIn, watches } from '../model/watches'
import { Alert, Button, Hint } from '../ui/controls'
import { Flash } from '../ui/Flash'
import { useQuery } from '../ui/use-query'

const describe = (breakpoint: Breakpoint): string =>
  'place' in breakpoint
    ? `Break when ${describePlace(breakpoint.place)} changes`
    : `Break on ${breakpoint.type} ${breakpoint.label ?? ''}`.trim()

function Watched({ place }: { place: (typeof watches.value)[number] }): JSX.Element {
  const { data, error } = useQuery('values.peek', { places: [place] })
  return (
    <li>
      <span class="list-row code">
        <span class="key">{describePlace(place)}</span>:{' '}
        {data && <Flash text={data[0] ?? 'not there'} class={data[0] === null ? 'dim' : undefined} />}
        <Alert>{error}</Alert>
      </span>
      <Button label={`Stop watching ${describePlace(place)}`} icon={X} onClick={() => toggleIn(watches, place)} />
    </li>
  )
}

export function WatchList(): JSX.Element {
  if (watches.value.length + breakpoints.value.length === 0) {
    return <Hint>Right-click a value to watch it, to break when it changes, or to ask who changed it.</Hint>
  }
  return (
    <ul class="list" aria-label="Watch list">
      {watches.value.map((place) => (
        <Watched key={JSON.stringify(place)} place={place} />
      ))}
      {breakpoints.value.map((breakpoint) => (
        <li key={describe(breakpoint)}>
          <span class="list-row code breakpoint">{describe(breakpoint)}</span>
          <Button
            label={`Remove: ${describe(breakpoint)}`}
            icon={X}
            onClick={() => toggleIn(breakpoints, breakpoint)}
          />
        </li>
      ))}
    </ul>
  )
}
