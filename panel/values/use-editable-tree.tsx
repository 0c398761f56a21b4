import { Plus, Undo2 } from 'lucide-preact'
import type { JSX } from 'preact'
import { useLayoutEffect, useState } from 'preact/hooks'
import { act, status } from '../model/session'
import { Button, SearchBox } from '../ui/controls'
import type { Editing } from './ValueEditor'
import { ValueTree, type ValueTreeProps } from './ValueTree'

export const lockedInThePast = (): string | undefined =>
  status.value.travel ? 'The app is showing the past. Resume first.' : undefined

/** A value tree and the controls that go with it, for the caller to place. */
export function useEditableTree(props: ValueTreeProps): { tools: JSX.Element; tree: JSX.Element } {
  const [filter, setFilter] = useState('')
  const editState = useState<Editing>()
  const { lastEdit } = status.value
  const locked = props.locked ?? lockedInThePast()
  // A filter could hide the row that is sought.
  useLayoutEffect(() => props.sought && setFilter(''), [props.sought])
  const tools = (
    <>
      <SearchBox
        label={`Filter ${props.name.toLowerCase()} keys`}
        placeholder="Filter by key or value"
        value={filter}
        onInput={setFilter}
      />
      <Button
        label="Add key"
        icon={Plus}
        disabled={locked}
        onClick={() => editState[1]({ op: 'add', index: 0, text: '' })}
      />
      <Button
        label="Undo edit"
        icon={Undo2}
        title={`Undo the edit of ${lastEdit} (Ctrl+Z)`}
        disabled={lastEdit === null && 'There is no edit to undo'}
        onClick={() => act('values.undo', {})}
      />
    </>
  )
  return { tools, tree: <ValueTree {...props} locked={locked} filter={filter} editState={editState} /> }
}
