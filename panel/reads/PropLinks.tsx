import type { JSX } from 'preact'
import { formatPath } from '../../src/values/reading/path'
import { showInStore } from '../store/sought'
import { useQuery } from '../ui/use-query'

/** Links each prop that is the very object at a store path to that path. */
export function PropLinks({ id }: { id: string }): JSX.Element | null {
  const { data: links } = useQuery('reads.props', { id })
  if (!links?.length) return null
  return (
    <ul class="list" aria-label="Props from the store">
      {links.map(({ prop, ...place }) => (
        <li key={prop}>
          <button type="button" class="list-row code" title="Show in Store" onClick={() => showInStore(place)}>
            <span class="key">{prop}</span> <span class="dim">is</span>{' '}
            <span class="link">{formatPath(place.path, 'store')}</span>
          </button>
        </li>
      ))}
    </ul>
  )
}
