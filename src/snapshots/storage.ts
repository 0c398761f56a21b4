import { type Stored, stored } from '../platform/storage'
import { originOf } from '../protocol/origin'

/** Where a document's snapshots are. `url` must come from the browser, so that no page can ask for another's. */
export function snapshotStorage(url: string): Stored {
  const origin = originOf(url)
  if (origin === 'null')
    throw new Error('Snapshots are kept by origin, and this page has no origin. Serve it over http to use them.')
  return stored('local', `snapshots ${origin}`)
}
