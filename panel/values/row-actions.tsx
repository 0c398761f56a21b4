import type { Place, Source, WireEdit } from '../../src/protocol/shapes'
import { OWN_TEXT } from '../../src/values/reading/getters'
import { isContainerKind } from '../../src/values/reading/kind'
import { formatPath } from '../../src/values/reading/path'
import { tell } from '../model/alerts'
import { copyToClipboard } from '../model/devtools'
import { act, type Caller, call } from '../model/session'
import { breakpoints, includes, toggleIn, watches } from '../model/watches'
import { ReadersDialog } from '../reads/ReadersDialog'
import { openPopup } from '../ui/popups/dialog'
import type { MenuItem } from '../ui/popups/menu'
import type { ValueLine } from './lines'
import { PathChangesDialog } from './PathChangesDialog'
import type { Editing } from './ValueEditor'

export interface RowContext {
  source: Source
  caller: Caller
  /** Why this tree cannot be edited, if it cannot. */
  locked?: string
  revealed: boolean
  begin(op: Editing['op'], text: string): void
  setRevealed(revealed: boolean): void
}

export type RowActions = Partial<
  Record<
    | 'edit'
    | 'toggle'
    | 'add'
    | 'rename'
    | 'delete'
    | 'get'
    | 'text'
    | 'reveal'
    | 'validate'
    | 'reset'
    | 'copy'
    | 'copyPath'
    | 'global'
    | 'who'
    | 'readers'
    | 'watch'
    | 'break',
    MenuItem | false
  >
>

export function saveEdit(source: Source, line: ValueLine | undefined, edit: WireEdit): Promise<unknown> {
  return act('values.edit', { source, path: line?.path ?? [], stamp: line?.row.stamp ?? 0, edit })
}

const isField = (line: ValueLine | undefined): boolean => line?.row.mark === 'field' || line?.row.mark === 'secret'
const isInForm = (line: ValueLine | undefined): boolean =>
  line !== undefined && (isField(line) || isInForm(line.parent))

function editActions(line: ValueLine, { source, caller, locked, revealed, begin }: RowContext): RowActions {
  const { row, path } = line
  if ('seq' in source || source.kind === 'output') return {}
  // A form is changed through its own setValue, which works in props too.
  const disabled = row.readOnly ? 'This value is read-only.' : isInForm(line) ? undefined : locked
  const hidden = row.mark === 'secret' && !revealed
  const key = typeof row.step === 'object' && 'mapKey' in row.step ? row.step.mapKey : row.step
  const edit = async (): Promise<void> =>
    begin('set', hidden ? '""' : await caller('values.text', { source, path, purpose: 'edit' }))
  return {
    edit: { label: 'Edit value', keys: 'Enter', disabled, run: edit },
    toggle: row.kind === 'boolean' && {
      label: 'Toggle',
      keys: 'Space',
      disabled,
      run: () => saveEdit(source, line, { op: 'set', value: row.text !== 'true' }),
    },
    add: isContainerKind(row.kind) &&
      row.mark !== 'form' && {
        label: row.kind === 'array' || row.kind === 'set' ? 'Add item' : 'Add key',
        keys: '+',
        disabled,
        run: () => begin('add', ''),
      },
    rename: typeof key === 'string' &&
      !isField(line) && { label: 'Rename key', keys: 'F2', disabled, run: () => begin('rename', key) },
    delete: !isField(line) && {
      label: 'Delete',
      keys: 'Del',
      disabled,
      run: () => saveEdit(source, line, { op: 'delete' }),
    },
  }
}

function historyActions(line: ValueLine, place: Place, caller: Caller): RowActions {
  const { source, path } = place
  const tracked = (source.kind === 'store' || source.kind === 'state') && !isInForm(line)
  const inRecordedState =
    source.kind === 'past' && (path[0] === 'store' || (path[0] === 'components' && path.length > 1))
  const who = { label: 'Who changed this?', run: () => openPopup(<PathChangesDialog place={place} caller={caller} />) }
  const untracked = isInForm(line)
    ? 'A form sends no events when it changes, so it has no history.'
    : 'This comes from a render, and has no history of its own.'
  if ('seq' in source) return { who: inRecordedState && who }
  return {
    who: { ...who, disabled: !tracked && untracked },
    readers: source.kind === 'store' && {
      label: 'Who reads this?',
      run: () => openPopup(<ReadersDialog path={path} />),
    },
    watch: { label: includes(watches.value, place) ? 'Stop watching' : 'Watch', run: () => toggleIn(watches, place) },
    break: {
      label: includes(breakpoints.value, { place }) ? 'Remove breakpoint' : 'Break when this changes',
      disabled: !tracked && untracked,
      run: () => toggleIn(breakpoints, { place }),
    },
  }
}

/** Everything that can be done with a row, in the order of its menu. */
export function rowActions(line: ValueLine, context: RowContext): RowActions {
  const { source, caller, revealed, setRevealed } = context
  const { row, path } = line
  const place = { source, path }
  const live = caller === call
  const form = (action: 'validate' | 'reset') => async () => tell(await act('values.form', { ...place, action }))
  const copy = (text: string, what: string): void => {
    copyToClipboard(text)
    tell(`Copied the ${what}.`)
  }
  return {
    get: live &&
      ['getter', 'got', 'failed'].includes(row.mark ?? '') && {
        label: 'Run getter',
        run: () => act('values.runGetter', place),
      },
    text: live &&
      row.mark === 'text' && {
        label: 'Show text',
        run: () => act('values.runGetter', { source, path: [...path, OWN_TEXT] }),
      },
    ...editActions(line, context),
    reveal: row.mark === 'secret' && {
      label: revealed ? 'Hide password' : 'Reveal password',
      run: () => setRevealed(!revealed),
    },
    validate: row.mark === 'form' && { label: 'Validate', run: form('validate') },
    reset: row.mark === 'form' && { label: 'Reset', run: form('reset') },
    copy: {
      label: 'Copy value',
      keys: 'Ctrl+C',
      run: async () => copy(await caller('values.text', { ...place, purpose: 'copy' }), 'value'),
    },
    copyPath: { label: 'Copy path', run: () => copy(formatPath(path), 'path') },
    global: live && {
      label: 'Store as global',
      run: async () => tell(`Stored as ${await call('values.toGlobal', place)} in the console.`),
    },
    ...historyActions(line, place, caller),
  }
}
