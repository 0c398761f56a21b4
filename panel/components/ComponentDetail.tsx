import { Code, FileCode, LocateFixed, Trash2 } from 'lucide-preact'
import type { JSX } from 'preact'
import { useLayoutEffect, useRef } from 'preact/hooks'
import type { Result } from '../../src/protocol/commands'
import { RecentEvents } from '../events/list/RecentEvents'
import { reveal } from '../model/reveal'
import { act, app, call, unlessLinkLost } from '../model/session'
import { FailedRenderSection } from '../problems/FailedRender'
import { PropLinks } from '../reads/PropLinks'
import { Reads } from '../reads/Reads'
import { WrittenAt } from '../source/WrittenAt'
import { Button, Hint, Section } from '../ui/controls'
import { confirm } from '../ui/popups/dialog'
import { useQuery } from '../ui/use-query'
import { useEditableTree } from '../values/use-editable-tree'
import { ValueTree } from '../values/ValueTree'
import { outline } from './ComponentList'
import { selectComponent } from './state'

type Detail = NonNullable<Result<'components.detail'>>

const INLINE =
  "In this version of Vio only the route's component keeps state. This one is drawn from its props and defaults."

async function remove({ id, name, ancestors }: Detail): Promise<void> {
  const effect =
    ancestors.length === 0
      ? 'It is the root: removing it also stops routing, until the page is reloaded.'
      : 'It comes back when its parent renders again.'
  if (await confirm(`Remove ${name}?`, effect, 'Remove')) await act('components.remove', { id })
}

function StateSection({ place, name }: Detail): JSX.Element {
  const { tools, tree } = useEditableTree({
    name: 'State',
    source: { kind: 'state', id: place },
    memory: `state ${name}`,
    empty: 'This component has no state yet. Press + to add a key.',
  })
  return (
    <Section key="State" title="State" tools={tools}>
      {tree}
    </Section>
  )
}

function Breadcrumbs({ id, name, ancestors }: Detail): JSX.Element {
  const nav = useRef<HTMLElement>(null)
  useLayoutEffect(() => void (id && nav.current?.scrollTo({ left: nav.current.scrollWidth })), [id])
  return (
    <nav ref={nav} class="breadcrumbs code" aria-label="Breadcrumbs" onMouseLeave={() => outline(null)}>
      {[...ancestors, { id, name }].map((crumb) => (
        <button
          key={crumb.id}
          type="button"
          title={crumb.id}
          aria-current={crumb.id === id}
          onClick={() => selectComponent(crumb.id)}
          onMouseEnter={() => outline(crumb.id)}
        >
          {crumb.name}
        </button>
      ))}
    </nav>
  )
}

export function ComponentDetail({ id: wanted }: { id: string }): JSX.Element | null {
  const { data: detail } = useQuery('components.detail', { id: wanted })
  const session = app.value?.id
  useLayoutEffect(
    () => void (session && call('components.select', { id: wanted }).catch(unlessLinkLost)),
    [wanted, session],
  )
  if (!detail) return null
  const { id, place, name, slot, ancestors } = detail
  const noElement = !detail.hasElement && 'This component has no element on the page'
  const owner = ancestors[0]
  // A flat root keeps its slot when it is mounted again, so an open editor survives that.
  const key = slot ?? id
  return (
    <>
      <div class="toolbar">
        <Breadcrumbs {...detail} />
        <WrittenAt what="component" name={id} />
        <Button
          label="Scroll into view"
          icon={LocateFixed}
          disabled={noElement}
          onClick={() => call('components.scrollTo', { id })}
        />
        <Button label="Reveal in Elements" icon={Code} disabled={noElement} onClick={() => reveal('element', id)} />
        <Button
          label="Open render in Sources"
          icon={FileCode}
          disabled={app.value?.lacks.instances}
          onClick={() => reveal('render', id)}
        />
        <Button
          label="Remove component"
          icon={Trash2}
          disabled={slot === null && INLINE}
          onClick={() => remove(detail)}
        />
      </div>
      <div class="scroll">
        <div>
          <FailedRenderSection id={detail.id} />
          {slot === null ? (
            <Section key="State" title="State">
              <Hint>
                {INLINE} Edit the store, or the state of{' '}
                <button type="button" class="link" onClick={() => owner && selectComponent(owner.id)}>
                  {owner?.name}
                </button>
                .
              </Hint>
            </Section>
          ) : (
            <StateSection key={key} {...detail} />
          )}
          <Section key="Props" title="Props">
            <ValueTree
              key={key}
              name="Props"
              source={{ kind: 'props', id: place }}
              memory={`props ${name}`}
              locked="Props come from the parent at each render. To change one, edit the state or the store value that it comes from."
              empty="This component gets no props."
            />
            {app.value?.hasStore && <PropLinks key={`links ${key}`} id={place} />}
          </Section>
          {app.value?.hasStore && (
            <Section key="Reads" title="Reads">
              <Reads key={key} id={place} />
            </Section>
          )}
          <Section key="Rendered output" title="Rendered output" closed>
            <ValueTree
              key={key}
              name="Rendered output"
              source={{ kind: 'output', id: place }}
              memory={`output ${name}`}
            />
          </Section>
          <Section key="Recent events" title="Recent events">
            <RecentEvents
              test={(row) => row.slot === slot}
              empty={
                slot === null
                  ? 'This component has no events of its own, because it is drawn as part of its parent.'
                  : 'This component has had no events yet.'
              }
            />
          </Section>
          <Hint>
            <span class="code">{id}</span> is <span class="code">$vio</span> in the console.
          </Hint>
        </div>
      </div>
    </>
  )
}
