import { type StatePath, statePathInPast } from '../../history/path-changes'
import type { Place } from '../../protocol/shapes'
import type { VioApp } from '../../vio/app'

export function statePathOf(app: VioApp, { source, path }: Place): StatePath {
  if (source.kind === 'store') return { path }
  if (source.kind === 'state') return { slot: app.slotOf(source.id), path }
  if (source.kind === 'past') return statePathInPast(path)
  throw new Error('Only the store and component state have a history')
}
