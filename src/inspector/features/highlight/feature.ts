import type { Undo } from '../../../wrap'
import type { Core } from '../../core/core'
import type { Feature } from '../../feature'
import type { Page } from '../../page/page'
import { UpdateFlasher } from './update-flasher'

export function highlightFeature(
  { tree, watchRenders }: Pick<Core, 'tree' | 'watchRenders'>,
  { overlay }: Pick<Page, 'overlay'>,
): Feature {
  const flasher = new UpdateFlasher(tree, overlay)
  let stop: Undo | undefined
  function setOn(on: boolean): void {
    if (on === (stop !== undefined)) return
    stop?.()
    stop = on ? watchRenders(({ id }) => flasher.add(id)) : undefined
  }
  return { configure: ({ highlightUpdates }) => setOn(highlightUpdates), panelLeft: () => setOn(false) }
}
