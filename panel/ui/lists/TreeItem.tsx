import type { ComponentChildren, JSX } from 'preact'
import { classes } from '../format'
import { passFocusToList } from '../keys'
import type { RowStyle } from './VirtualList'

export interface ItemProps {
  id: string
  style: RowStyle
  active: boolean
  onActivate(): void
}

interface TreeItemProps extends ItemProps {
  /** It must hold all the text on show. Without it, the row is named by its contents. */
  name?: string
  depth: number
  open?: boolean
  children: ComponentChildren
  class?: string
  onDblClick?(): void
  onMenu?(event: MouseEvent): void
  onHover?(): void
}

export function TreeItem(props: TreeItemProps): JSX.Element {
  return (
    <div
      id={props.id}
      role="treeitem"
      class={classes('row', props.class)}
      style={{ ...props.style, '--depth': props.depth }}
      tabIndex={-1}
      aria-label={props.name}
      aria-level={props.depth + 1}
      aria-expanded={props.open}
      aria-selected={props.active}
      onFocusIn={(event) => {
        props.onActivate()
        passFocusToList(event)
      }}
      onDblClick={props.onDblClick}
      onContextMenu={props.onMenu}
      onMouseEnter={props.onHover}
    >
      {props.children}
    </div>
  )
}
