// Loaded on first use, with its library.
import { AnyMap, isIgnored, originalPositionFor } from '@jridgewell/trace-mapping'
import type { CodePlace } from '../../src/protocol/code-place'

export interface Traced extends CodePlace {
  /** The source map marks the file as not the app's own. */
  ignored?: boolean
}

export type Tracer = (place: CodePlace) => Traced | undefined

const MAP_COMMENT = /^[#@] sourceMappingURL=(\S+)\s*(?:\/\/[#@].*\s*)*$/

function mapAddress(script: string, scriptUrl: string): URL | undefined {
  const name = script.lastIndexOf(' sourceMappingURL=')
  const address = name > 0 && MAP_COMMENT.exec(script.slice(name - 1))?.[1]
  return address ? new URL(address, scriptUrl) : undefined
}

/** Reads the source map that a script names, if it names one that can be read. */
export async function tracerFor(script: string, scriptUrl: string): Promise<Tracer | undefined> {
  const address = mapAddress(script, scriptUrl)
  const isInline = address?.protocol === 'data:'
  // The extension can reach any server, so it goes no further than the script's own, and as nobody.
  if (!address || !(isInline || address.origin === new URL(scriptUrl).origin)) return undefined
  const response = await fetch(address, { redirect: 'error', credentials: 'omit' })
  if (!response.ok) return undefined
  const map = new AnyMap(await response.json(), isInline ? scriptUrl : address.href)
  return ({ line, column }) => {
    if (line < 1 || column < 1) return undefined
    const found = originalPositionFor(map, { line, column: column - 1 })
    if (found.source === null) return undefined
    const source = map.sources[map.resolvedSources.indexOf(found.source)]
    const ignored = typeof source === 'string' && isIgnored(map, source)
    return { url: found.source, line: found.line, column: found.column + 1, original: true, ignored }
  }
}
