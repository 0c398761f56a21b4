import { useLayoutEffect, useRef } from 'preact/hooks'
import type { StorePath } from '../../src/protocol/areas/reads'
import { pathKey } from '../../src/values/reading/path'
import { type Expansion, type Line, withNode } from './lines'

interface Tree {
  lines: Line[]
  expansion: Expansion
  expand(next: Expansion): void
  select(index: number): void
}

/** Opens a tree down to a row, and selects that row once the page has listed it. */
export function useSought(sought: StorePath | undefined, { lines, expansion, expand, select }: Tree): void {
  const progress = useRef<{ sought?: StorePath; pending?: string }>({}).current
  useLayoutEffect(() => {
    if (sought && sought !== progress.sought) {
      Object.assign(progress, { sought, pending: pathKey(sought.path) })
      expand(sought.open.reduce((next, node) => withNode(next, node.path, node), expansion))
    }
    const index = progress.pending ? lines.findIndex(({ id }) => id === progress.pending) : -1
    if (index < 0) return
    progress.pending = undefined
    select(index)
  })
}
