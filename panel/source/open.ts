import { openSource } from '../../src/platform/devtools'
import type { Place } from '../../src/protocol/place'
import { isCompiled, originalOf } from './use-original'

const showInSources = ({ url, line, column }: Place): Promise<boolean> => openSource(url, line, column)

export async function openPlace(place: Place): Promise<void> {
  const original = await originalOf(place)
  // A dev server gives a file and its compiled form one URL, and by that URL Sources opens the compiled one.
  const shown = !(await isCompiled(original.url)) && (await showInSources(original))
  if (!shown && !(await showInSources(place)))
    throw new Error(`Sources does not have ${original.url}. The page may have been reloaded since.`)
}
