import { LIMITS } from '../../src/limits'
import { type Path, pathKey, type Step } from '../../src/values/reading/path'
import type { GapRow, OpenNode, TreeRow, ValueRow } from '../../src/values/reading/tree'

/** A row with its place in the tree. For a gap, `path` is that of the list it stands in. */
export interface Line<Row extends TreeRow = TreeRow> {
  id: string
  path: Path
  row: Row
  parent?: ValueLine
}

export type ValueLine = Line<ValueRow>

export const isValue = (line: Line | undefined): line is ValueLine => line?.row.type === 'value'

export function linesOf(rows: readonly TreeRow[]): Line[] {
  const parents: ValueLine[] = []
  return rows.map((row) => {
    const parent = parents[row.depth - 1]
    const base: Path = parent?.path ?? []
    if (row.type !== 'value') return { id: `${pathKey(base)}${row.type}`, path: base, row, parent }
    const path: Step[] = [...base, row.step]
    const line = { id: pathKey(path), path, row, parent }
    parents[row.depth] = line
    return line
  })
}

/** Which nodes are expanded, and which page of each is listed. */
export type Expansion = ReadonlyMap<string, OpenNode>

const firstPage = (path: Path): OpenNode => ({ path, from: 0, count: LIMITS.pageSize })

export function withNode(expansion: Expansion, path: Path, change: Partial<OpenNode> = {}): Expansion {
  return new Map(expansion).set(pathKey(path), { ...(expansion.get(pathKey(path)) ?? firstPage(path)), ...change })
}

export function withoutNode(expansion: Expansion, path: Path): Expansion {
  const next = new Map(expansion)
  next.delete(pathKey(path))
  return next
}

/** A page grows up to this many rows, and then slides. */
const LARGEST_PAGE = 10 * LIMITS.pageSize

export function withMore(expansion: Expansion, { path, row }: Line<GapRow>, toTheEnd = false): Expansion {
  const { from, count } = expansion.get(pathKey(path)) ?? firstPage(path)
  const { pageSize } = LIMITS
  if (toTheEnd)
    return withNode(expansion, path, {
      from: row.type === 'before' ? 0 : from + count + row.hidden - pageSize,
      count: pageSize,
    })
  const more = Math.min(pageSize, row.hidden)
  const size = Math.min(count + more, LARGEST_PAGE)
  return withNode(expansion, path, {
    from: row.type === 'before' ? Math.max(0, from - more) : from + count + more - size,
    count: size,
  })
}
