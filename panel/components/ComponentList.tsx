import type { JSX } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import type { Params, Result } from '../../src/protocol/commands'
import type { ComponentRow } from '../../src/protocol/shapes'
import { call, unlessLinkLost } from '../model/session'
import { failedRenderOf, failureTag } from '../problems/FailedRender'
import { Twisty } from '../ui/controls'
import { classes } from '../ui/format'
import { consume, movedIndex } from '../ui/keys'
import { TreeItem } from '../ui/lists/TreeItem'
import { type RowStyle, VirtualList } from '../ui/lists/VirtualList'
import { collapsed, revealRequests, selectComponent, selection } from './state'

interface Props {
  list: Result<'components.list'>
  params: Params<'components.list'>
  onRange(from: number, to: number): void
}

export const outline = (id: string | null): void => void call('components.outline', { id }).catch(unlessLinkLost)

function setOpen({ place }: ComponentRow, open: boolean): void {
  // After a remount on flat Vio, the same component is in the list under its old id.
  const inRoot = (each: string): string => each.replace(/^[^/]*/, '')
  collapsed.value = open
    ? collapsed.value.filter((each) => inRoot(each) !== inRoot(place))
    : [...collapsed.value, place]
}

/** The tree stays in the page. This holds only the rows around the ones on show. */
export function ComponentList({ list, params, onRange }: Props): JSX.Element {
  const [reveal, setReveal] = useState<{ index: number }>()
  const rowAt = (index: number): ComponentRow | undefined => list.rows[index - list.from]
  // The row itself is found first, so that the selection moves without waiting for the page.
  const local = list.rows.findIndex(({ id, place }) => place === selection.value || id === selection.value)
  const index = local >= 0 ? list.from + local : (list.selected?.index ?? -1)

  const revealed = useRef(0)
  const requests = revealRequests.value
  const confirmed = local >= 0 || list.wanted === selection.value
  useLayoutEffect(() => {
    if (revealed.current === requests || !confirmed || index < 0) return
    revealed.current = requests
    setReveal({ index })
  }, [requests, confirmed, index])

  async function moveTo(to: number): Promise<void> {
    const row = rowAt(to) ?? (await call('components.list', { ...params, from: to, count: 1 })).rows[0]
    if (row) selectComponent(row.place)
  }

  function onKeyDown(event: KeyboardEvent): void {
    const row = rowAt(index)
    const to = movedIndex(event.key === 'ArrowRight' && row?.open ? 'ArrowDown' : event.key, index, list.total)
    if (to !== undefined) moveTo(to).catch(unlessLinkLost)
    else if (event.key === 'ArrowRight' && row?.open === false) setOpen(row, true)
    else if (event.key === 'ArrowLeft' && row?.open) setOpen(row, false)
    else if (event.key === 'ArrowLeft' && row?.parent) selectComponent(row.parent)
    else return
    consume(event)
  }

  function row(at: number, style: RowStyle): JSX.Element | null {
    const node = rowAt(at)
    if (!node) return null
    const key = node.key === undefined ? '' : `key=${node.key}`
    const id = node.inline || node.id === node.name ? '' : node.id
    const failed = failedRenderOf(node.id)
    return (
      <TreeItem
        key={node.place}
        id={`component-${at}`}
        style={style}
        name={`${node.name}${key && ` ${key}`}${failed ? `, ${failureTag(failed)}` : ''}${id && `, ${id}`}`}
        depth={node.depth}
        open={node.open}
        active={at === index}
        class="code component"
        onActivate={() => selectComponent(node.place)}
        onDblClick={() => node.open !== undefined && setOpen(node, !node.open)}
        onHover={() => outline(node.id)}
      >
        <Twisty open={node.open} onToggle={() => setOpen(node, !node.open)} />
        <span class={classes('name', node.match && 'match')}>{node.name}</span>
        {key && <span class="attribute"> {key}</span>}
        {failed && <span class="tag failed"> {failureTag(failed)}</span>}
        {id && <span class="dim id"> {id}</span>}
      </TreeItem>
    )
  }

  return (
    <div
      role="tree"
      class="scroll"
      aria-label="Components"
      tabIndex={0}
      aria-activedescendant={rowAt(index) ? `component-${index}` : undefined}
      onKeyDown={onKeyDown}
      onMouseLeave={() => outline(null)}
    >
      <VirtualList count={list.total} row={row} pinned={index} reveal={reveal} onRange={onRange} />
    </div>
  )
}
