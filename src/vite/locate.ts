import { posix } from 'node:path'
import { LEAST_UPPER_BOUND, originalPositionFor, type SourceMapInput, TraceMap } from '@jridgewell/trace-mapping'
import type { Mark } from '../protocol/dev-server'

/** Where the dev server serves a file, below its base URL. */
const servedPath = (file: string, root: string): string =>
  file.startsWith(`${root}/`) ? file.slice(root.length + 1) : posix.join('@fs', file)

const isAbsolute = (path: string): boolean => /^(\w:)?\//.test(path)

/** Traces offsets in `code` back through `map`, the work of the plugins that came before. */
export function locator(
  code: string,
  map: SourceMapInput,
  file: string,
  root: string,
): (offset: number) => Mark | undefined {
  const traced = new TraceMap(map)
  const lineStarts = [0, ...Array.from(code.matchAll(/\n/g), ({ index }) => index + 1)]
  return (offset) => {
    const row = lineStarts.findLastIndex((start) => start <= offset)
    const position = { line: row + 1, column: offset - (lineStarts[row] as number) }
    let found = originalPositionFor(traced, position)
    if (found.line === null) found = originalPositionFor(traced, { ...position, bias: LEAST_UPPER_BOUND })
    if (found.line === null || found.source === null) return undefined
    const source = found.source.replace(/\?.*/, '').replaceAll('\\', '/') || file
    const original = isAbsolute(source) ? source : posix.join(posix.dirname(file), source)
    return [servedPath(original, root), found.line, found.column + 1]
  }
}
