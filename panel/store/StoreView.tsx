import type { JSX } from 'preact'
import { app } from '../model/session'
import { Empty, Section } from '../ui/controls'
import { Split } from '../ui/layout/Split'
import { useEditableTree } from '../values/use-editable-tree'
import { Dispatcher } from './Dispatcher'
import { BatchForm, EmitForm } from './RuntimeForms'
import { SavedStates } from './saved/SavedStates'
import { sought } from './sought'
import { WatchList } from './WatchList'

function StorePane(): JSX.Element {
  const locked = app.value?.lacks.storeEdits
  const { tools, tree } = useEditableTree({
    name: 'Store',
    source: { kind: 'store' },
    memory: 'store',
    sought: sought.value,
    locked,
    empty: 'The store is empty. Press + to add a key.',
  })
  return (
    <>
      <div class="toolbar">{tools}</div>
      {locked && <div class="message warning">{locked} It can be read, but not edited.</div>}
      <div class="scroll">{tree}</div>
    </>
  )
}

export function StoreView(): JSX.Element {
  const hasStore = app.value?.hasStore ?? true
  const noStore = (
    <Empty title="This app has no store">
      <p>
        Pass <code>{'store: { state, actions }'}</code> to <code>createApp</code> to give it one.
      </p>
    </Empty>
  )
  const commands = (
    <div class="scroll">
      {hasStore && (
        <Section key="Run an action" title="Run an action">
          <Dispatcher />
        </Section>
      )}
      <Section key="Saved states" title="Saved states">
        <SavedStates />
      </Section>
      <Section key="Watch" title="Watch">
        <WatchList />
      </Section>
      <Section key="Send an event" title="Send an event" closed>
        <EmitForm />
      </Section>
      <Section key="Compose a batch" title="Compose a batch" closed>
        <BatchForm />
      </Section>
    </div>
  )
  return <Split name="store" share={0.58} first={hasStore ? <StorePane /> : noStore} second={commands} />
}
