import type { ComponentChildren, JSX } from 'preact'
import { useId, useMemo } from 'preact/hooks'
import { classes } from '../format'
import { consume, movedIndex, passFocusToList } from '../keys'
import { VirtualList } from './VirtualList'

interface Props<T> {
  label: string
  items: T[]
  /** -1 for none. */
  index: number
  onSelect(index: number): void
  row(item: T): ComponentChildren
  onOpen?(item: T): void
  onHover?(item: T | undefined): void
  /** It scrolls by itself, and not with what is around it. */
  scroll?: boolean
}

/** A windowed list in which one row is selected. */
export function ListBox<T>({ label, items, index, onSelect, row, onOpen, onHover, scroll }: Props<T>): JSX.Element {
  const id = useId()
  const reveal = useMemo(() => (index < 0 ? undefined : { index }), [index])

  function onKeyDown(event: KeyboardEvent): void {
    const to = movedIndex(event.key, index, items.length)
    if (to !== undefined) onSelect(to)
    else if (event.key === 'Enter' && index >= 0) onOpen?.(items[index] as T)
    else return
    consume(event)
  }

  return (
    <div
      role="listbox"
      class={classes(scroll && 'scroll')}
      aria-label={label}
      tabIndex={0}
      aria-activedescendant={index < 0 ? undefined : `${id}-${index}`}
      onKeyDown={onKeyDown}
      onMouseLeave={() => onHover?.(undefined)}
    >
      <VirtualList
        count={items.length}
        pinned={index}
        reveal={reveal}
        row={(at, style) => (
          <div
            key={at}
            id={`${id}-${at}`}
            role="option"
            class="row code"
            style={style}
            tabIndex={-1}
            aria-selected={at === index}
            onFocusIn={(event) => {
              onSelect(at)
              passFocusToList(event)
            }}
            onDblClick={() => onOpen?.(items[at] as T)}
            onMouseEnter={() => onHover?.(items[at])}
          >
            {row(items[at] as T)}
          </div>
        )}
      />
    </div>
  )
}
