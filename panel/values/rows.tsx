import { Ellipsis, Eye, EyeOff } from 'lucide-preact'
import type { JSX } from 'preact'
import { count, LIMITS } from '../../src/limits'
import type { GapRow, ValueRow } from '../../src/values/reading/tree'
import { attempt } from '../model/alerts'
import { Button, Twisty } from '../ui/controls'
import { Flash } from '../ui/Flash'
import { classes } from '../ui/format'
import { type ItemProps, TreeItem } from '../ui/lists/TreeItem'
import type { RowActions } from './row-actions'

const TAGS: Partial<Record<NonNullable<ValueRow['mark']>, string>> = { cycle: 'circular', got: 'getter' }

interface ValueItemProps extends ItemProps {
  row: ValueRow
  actions: RowActions
  editor?: JSX.Element
  onToggle(): void
  onEdit(): void
  onMenu(event: MouseEvent): void
}

export function ValueItem({ row, actions, editor, onToggle, onEdit, onMenu, ...item }: ValueItemProps): JSX.Element {
  const open = row.expandable ? row.open === true : undefined
  const tag = row.mark && TAGS[row.mark]
  const { toggle, reveal } = actions
  const buttons = [row.mark === 'getter' && actions.get, actions.text, actions.validate, actions.reset].flatMap(
    (item) => item || [],
  )
  const name = [`${row.label}: ${row.text}`, tag, row.problem, ...buttons.map(({ label }) => label)]
    .filter(Boolean)
    .join(', ')
  return (
    <TreeItem
      {...item}
      name={editor ? undefined : name}
      depth={row.depth}
      open={open}
      class={classes('code', editor && 'editing')}
      onDblClick={onEdit}
      onMenu={editor ? undefined : onMenu}
    >
      <Twisty open={open} onToggle={onToggle} />
      <span class="label">
        <span class="key">{row.label}</span>
        {': '}
      </span>
      {toggle && !toggle.disabled && (
        <input
          type="checkbox"
          tabIndex={-1}
          aria-label={`Toggle ${row.label}`}
          checked={row.text === 'true'}
          onDblClick={(event) => event.stopPropagation()}
          onClick={(event) => {
            event.preventDefault() // It shows the app's value, once the app has it.
            void attempt(toggle.run)
          }}
        />
      )}
      <Flash class={`value ${row.kind}`} text={row.text} />
      {tag && <span class="tag">{tag}</span>}
      {row.problem && (
        <span class="problem" title={row.problem}>
          {row.problem}
        </span>
      )}
      {buttons.map(({ label, run }) => (
        <Button key={label} label={label} onClick={run} inRow />
      ))}
      {reveal && (
        <Button label={reveal.label} icon={reveal.label.startsWith('Hide') ? EyeOff : Eye} onClick={reveal.run} inRow />
      )}
      <span class="row-tools">
        <Button label="More" icon={Ellipsis} onClick={onMenu} inRow />
      </span>
      {editor}
    </TreeItem>
  )
}

export function GapItem({
  row,
  onMore,
  ...item
}: ItemProps & { row: GapRow; onMore(toTheEnd: boolean): void }): JSX.Element {
  const text = `${count(row.hidden)} ${row.type === 'before' ? 'earlier' : 'more'}`
  return (
    <TreeItem {...item} depth={row.depth}>
      <Twisty open={undefined} />
      <span class="dim">… {text}</span>
      <Button
        label={`Show ${Math.min(row.hidden, LIMITS.pageSize)}`}
        title="Enter"
        onClick={() => onMore(false)}
        inRow
      />
      {row.hidden > LIMITS.pageSize && (
        <Button
          label={row.type === 'before' ? 'Go to start' : 'Go to end'}
          title="Shift+Enter"
          onClick={() => onMore(true)}
          inRow
        />
      )}
    </TreeItem>
  )
}
