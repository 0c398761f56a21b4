import { useEffect, useState } from 'preact/hooks'
import { loadedText } from '../../src/platform/devtools'
import type { CodePlace } from '../../src/protocol/code-place'
import { tab } from '../model/connection'
import type { Traced, Tracer } from './source-map'

const tracers = new Map<string, Promise<Tracer | undefined>>()
let tracedDocuments = ''

async function loadTracer(url: string): Promise<Tracer | undefined> {
  const script = await loadedText(
    url,
    tab.peek().documents.map((document) => document.url),
  )
  if (!script?.includes('sourceMappingURL=')) return undefined
  return (await import('./source-map')).tracerFor(script, url)
}

function tracerOf(url: string): Promise<Tracer | undefined> {
  // After a reload the same URL can be another script.
  const documents = tab
    .peek()
    .documents.map(({ id }) => id)
    .join()
  if (documents !== tracedDocuments) tracers.clear()
  tracedDocuments = documents
  // A broken source map is as good as none.
  const tracer = tracers.get(url) ?? loadTracer(url).catch(() => undefined)
  tracers.set(url, tracer)
  return tracer
}

export const isCompiled = async (url: string): Promise<boolean> => (await tracerOf(url)) !== undefined

/** The place in the file that its author wrote or, with no usable source map, the place itself. */
export async function originalOf(place: CodePlace): Promise<Traced> {
  return place.original ? place : ((await tracerOf(place.url))?.(place) ?? place)
}

/** Gives the place itself until its source map has been read. */
export function useOriginal(place: CodePlace): Traced {
  const { url, line, column, original } = place
  const key = `${url}:${line}:${column}`
  const [answer, setAnswer] = useState<{ key: string; traced: Traced }>()
  useEffect(() => {
    let wanted = true
    void originalOf({ url, line, column, original }).then((traced) => wanted && setAnswer({ key, traced }))
    return () => {
      wanted = false
    }
  }, [key, url, line, column, original])
  return answer?.key === key ? answer.traced : place
}
