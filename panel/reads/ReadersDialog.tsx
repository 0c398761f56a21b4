import type { JSX } from 'preact'
import { useEffect } from 'preact/hooks'
import { count } from '../../src/limits'
import { formatPath, type Path } from '../../src/values/reading/path'
import { showComponent } from '../components/state'
import { call, unlessLinkLost } from '../model/session'
import { Alert, Hint } from '../ui/controls'
import { closePopup, Dialog } from '../ui/popups/dialog'
import { useQuery } from '../ui/use-query'

const outline = (ids: string[]): void => void call('reads.outline', { ids }).catch(unlessLinkLost)

/** Lists the components that depend on a path of the store, and outlines them while it is open. */
export function ReadersDialog({ path }: { path: Path }): JSX.Element {
  const { data, error } = useQuery('reads.readers', { path })
  const readers = data?.readers
  const outlineAll = (): void => outline(readers?.map(({ id }) => id) ?? [])
  useEffect(outlineAll, [readers])
  const top = formatPath(path.slice(0, 1), 'store')
  const show = (id: string): void => {
    closePopup()
    showComponent(id)
  }
  return (
    <Dialog label={`Who reads ${formatPath(path, 'store')}`} onClose={() => outline([])}>
      <Alert>{error}</Alert>
      {data?.total === 0 && <Hint>No component on the page read {top} in its last render.</Hint>}
      <ul class="list" aria-label="Readers" onMouseLeave={outlineAll}>
        {readers?.map(({ id, name, key, prop }) => (
          <li key={id}>
            <button type="button" class="list-row code" onClick={() => show(id)} onMouseEnter={() => outline([id])}>
              <strong>{name}</strong> {key !== undefined && `key=${key} `}
              <span class="dim">{prop === undefined ? `reads ${top}` : `gets it through the prop ${prop}`}</span>
            </button>
          </li>
        ))}
      </ul>
      {data && data.total > data.readers.length && <Hint>And {count(data.total - data.readers.length)} more.</Hint>}
      {data?.partial && (
        <Hint>Other components may read it too, because some renders could be watched only in part.</Hint>
      )}
    </Dialog>
  )
}
