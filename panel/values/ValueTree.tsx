import type { JSX } from 'preact'
import { useContext, useId, useMemo, useRef, useState } from 'preact/hooks'
import type { StorePath } from '../../src/protocol/areas/reads'
import type { Source } from '../../src/protocol/shapes'
import type { GapRow } from '../../src/values/reading/tree'
import { attempt } from '../model/alerts'
import { act } from '../model/session'
import { Alert, Hint } from '../ui/controls'
import { commandLetter, consume, movedIndex, withCommandKey } from '../ui/keys'
import { type RowStyle, VirtualList } from '../ui/lists/VirtualList'
import { type MenuItem, openMenu } from '../ui/popups/menu'
import { CallerContext, useQuery } from '../ui/use-query'
import { type Expansion, isValue, type Line, linesOf, type ValueLine, withMore, withNode, withoutNode } from './lines'
import { type RowActions, rowActions, saveEdit } from './row-actions'
import { GapItem, ValueItem } from './rows'
import { useSought } from './use-sought'
import { type Editing, ValueEditor } from './ValueEditor'

export interface ValueTreeProps {
  name: string
  source: Source
  filter?: string
  /** Shows this one top-level key. */
  only?: string
  /** Each new object opens the tree to that row, and selects it. */
  sought?: StorePath
  /** Why it cannot be edited, if it cannot. */
  locked?: string
  empty?: string
  /** Lets the owner begin an edit of its own, to add a key at the root. */
  editState?: [Editing | undefined, (editing: Editing | undefined) => void]
  /** Trees with the same name here share what is expanded, and keep it when they are gone for a while. */
  memory?: string
}

const MOST_REMEMBERED = 200
const remembered = new Map<string, Expansion>()

const KEY_ACTIONS: Record<string, keyof RowActions> = {
  ' ': 'toggle',
  F2: 'rename',
  Delete: 'delete',
  Backspace: 'delete',
  '+': 'add',
  Insert: 'add',
}

function run(item: MenuItem | false | undefined): void {
  if (!item) return
  void attempt(() => {
    if (item.disabled) throw new Error(item.disabled)
    return item.run()
  })
}

/** The row being edited stays on show, even if the app has since moved or removed it. */
function withEdited(lines: Line[], editing: Editing | undefined): Line[] {
  if (!editing?.line || lines.some(({ id }) => id === editing.line?.id)) return lines
  return lines.toSpliced(Math.min(editing.index, lines.length), 0, editing.line)
}

export function ValueTree({
  name,
  source,
  filter = '',
  only,
  sought,
  locked,
  empty = 'Empty',
  editState,
  memory,
}: ValueTreeProps): JSX.Element {
  const [id, caller, tree] = [useId(), useContext(CallerContext), useRef<HTMLDivElement>(null)]
  const [expansion, setExpansion] = useState<Expansion>(remembered.get(memory ?? '') ?? new Map())
  const [activeId, setActiveId] = useState<string>()
  const [reveal, setReveal] = useState<{ index: number }>()
  const ownEditState = useState<Editing>()
  const [editing, setEditing] = editState ?? ownEditState
  const { data, error } = useQuery('values.read', { source, open: [...expansion.values()], filter, only })
  const lines = withEdited(
    useMemo(() => linesOf(data?.rows ?? []), [data]),
    editing,
  )
  const lastIndex = useRef(0)
  const found = lines.findIndex((line) => line.id === activeId)
  const index = found >= 0 ? found : Math.min(lastIndex.current, lines.length - 1)
  lastIndex.current = Math.max(index, 0)

  function expand(next: Expansion): void {
    setExpansion(next)
    if (!memory) return
    if (remembered.size >= MOST_REMEMBERED) remembered.clear()
    remembered.set(memory, next)
  }

  const setOpen = (line: Line, open: boolean): void =>
    expand(open ? withNode(expansion, line.path) : withoutNode(expansion, line.path))

  function moveTo(to: number): void {
    setActiveId(lines[to]?.id)
    setReveal({ index: to })
  }

  useSought(sought, {
    lines,
    expansion,
    expand,
    select(at) {
      moveTo(at)
      tree.current?.focus({ preventScroll: true })
    },
  })

  const actionsOf = (line: ValueLine, at: number): RowActions =>
    rowActions(line, {
      source,
      caller,
      locked,
      revealed: expansion.get(line.id)?.reveal === true,
      begin: (op, text) => setEditing({ op, line, index: at, text }),
      setRevealed: (revealed) => expand(withNode(expansion, line.path, { reveal: revealed })),
    })

  const showMenu = (actions: RowActions, at: { x: number; y: number }): void =>
    openMenu(
      Object.values(actions).filter((item) => item !== false),
      at,
    )

  function openRow(line: ValueLine, actions: RowActions): void {
    if (actions.get) run(actions.get)
    else if (actions.edit && line.row.mark !== 'form') run(actions.edit)
    else if (line.row.expandable) setOpen(line, !line.row.open)
  }

  function onRowKey(event: KeyboardEvent, line: ValueLine): boolean {
    const { key } = event
    const actions = actionsOf(line, index)
    const open = line.row.open || (line.row.expandable && expansion.has(line.id))
    if (withCommandKey(event)) {
      if (commandLetter(event) === 'c' && !getSelection()?.toString()) run(actions.copy)
      else if (commandLetter(event) === 'z' && actions.edit) void attempt(() => act('values.undo', {}))
      else return false
    } else if (key === 'ArrowRight') {
      if (line.row.open) moveTo(Math.min(index + 1, lines.length - 1))
      else if (line.row.expandable) setOpen(line, true)
    } else if (key === 'ArrowLeft') {
      if (open && expansion.has(line.id)) setOpen(line, false)
      else if (line.parent) moveTo(lines.indexOf(line.parent))
    } else if (key === 'Enter') openRow(line, actions)
    else if (key === 'ContextMenu' || (key === 'F10' && event.shiftKey)) {
      const rect = document.getElementById(`${id}-${index}`)?.getBoundingClientRect()
      showMenu(actions, { x: (rect?.left ?? 0) + 40, y: rect?.bottom ?? 0 })
    } else if (KEY_ACTIONS[key]) run(actions[KEY_ACTIONS[key]])
    else return false
    return true
  }

  function onKeyDown(event: KeyboardEvent): void {
    const line = lines[index]
    const to = movedIndex(event.key, index, lines.length)
    if (to !== undefined) moveTo(to)
    else if (isValue(line)) {
      if (!onRowKey(event, line)) return
    } else if (line && event.key === 'Enter') expand(withMore(expansion, line as Line<GapRow>, event.shiftKey))
    else return
    consume(event)
  }

  function closeEditor(): void {
    if (editing?.op === 'add' && editing.line) setOpen(editing.line, true)
    setEditing(undefined)
    tree.current?.focus({ preventScroll: true })
  }

  const editor = editing && (
    <ValueEditor
      key={`${editing.op}${editing.line?.id}`}
      editing={editing}
      onSave={(edit) => saveEdit(source, editing.line, edit)}
      onClose={closeEditor}
    />
  )

  function row(at: number, style: RowStyle): JSX.Element {
    const line = lines[at] as Line
    const item = { id: `${id}-${at}`, style, active: at === index, onActivate: () => setActiveId(line.id) }
    if (!isValue(line)) {
      const gap = line as Line<GapRow>
      return (
        <GapItem
          key={line.id}
          {...item}
          row={gap.row}
          onMore={(toTheEnd) => expand(withMore(expansion, gap, toTheEnd))}
        />
      )
    }
    const actions = actionsOf(line, at)
    return (
      <ValueItem
        key={line.id}
        {...item}
        row={line.row}
        actions={actions}
        editor={editing?.line?.id === line.id ? editor : undefined}
        onToggle={() => setOpen(line, !line.row.open)}
        onEdit={() => openRow(line, actions)}
        onMenu={(event) => {
          event.preventDefault()
          showMenu(actions, { x: event.clientX, y: event.clientY })
        }}
      />
    )
  }

  const edited = lines.findIndex((line) => line.id === editing?.line?.id)
  return (
    <div class="value-tree">
      {!editing?.line && editor}
      <Alert>{error}</Alert>
      <div
        ref={tree}
        role="tree"
        aria-label={name}
        tabIndex={0}
        aria-activedescendant={index >= 0 ? `${id}-${index}` : undefined}
        onKeyDown={onKeyDown}
      >
        <VirtualList count={lines.length} row={row} pinned={edited >= 0 ? edited : index} reveal={reveal} />
      </div>
      {data && lines.length === 0 && <Hint>{filter ? 'No key or value matches the filter.' : empty}</Hint>}
      {data?.cut && <Hint>{data.cut}</Hint>}
    </div>
  )
}
