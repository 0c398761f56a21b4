import { openSource, opensMappedSources } from '../../src/platform/devtools'
import type { CodePlace } from '../../src/protocol/code-place'
import { tell } from '../model/alerts'
import { call, status } from '../model/session'
import { isCompiled, originalOf } from './use-original'

const showInSources = ({ url, line, column }: CodePlace): Promise<boolean> => openSource(url, line, column)

/** Whether the file comes from a dev server that has the Vite plugin. */
export function opensInEditor({ url }: CodePlace): boolean {
  const { devServer } = status.value
  return devServer !== undefined && url.startsWith(devServer)
}

export async function openPlace(place: CodePlace, preferSources: boolean): Promise<void> {
  const original = await originalOf(place)
  // Sources could not show a place that is known only in the original; see below.
  if (opensInEditor(original) && (place.original || !preferSources)) {
    const { url, line, column } = original
    await call('source.openInEditor', { url, line, column })
    tell('Sent to your editor.')
    return
  }
  // A dev server gives a file and its compiled form one URL, and by that URL Sources opens the compiled one.
  const shown = opensMappedSources && !(await isCompiled(original.url)) && (await showInSources(original))
  if (!shown && !(await showInSources(place)))
    throw new Error(`Sources does not have ${original.url}. The page may have been reloaded since.`)
}
