import type { JSX } from 'preact'
import type { FailedRender } from '../../src/protocol/problems'
import { showEvent } from '../events/state'
import { status } from '../model/session'
import { Section } from '../ui/controls'
import { useQuery } from '../ui/use-query'
import { ValueTree } from '../values/ValueTree'
import { FailureNote } from './FailureNote'
import { CodeLinks, Link } from './links'

export const failedRenderOf = (id: string): FailedRender | undefined =>
  status.value.failedRenders?.find((each) => each.id === id)

export const failureTag = ({ caught }: FailedRender): string => (caught ? 'caught an error' : 'render failed')

/** For a component whose last render failed: why, and the props and state that it failed on. */
export function FailedRenderSection({ id }: { id: string }): JSX.Element | null {
  const seq = failedRenderOf(id)?.seq
  const failure = useQuery('history.detail', seq === undefined ? null : { seq }).data?.failure
  if (seq === undefined || !failure) return null
  return (
    <>
      <FailureNote finding={failure}>
        <Link label="Show event" onClick={() => showEvent(seq)} />
        <CodeLinks finding={failure} />
      </FailureNote>
      <Section title={`What ${failure.component?.name ?? 'it'} failed on`}>
        <ValueTree name="Failed on" source={{ kind: 'payload', seq }} memory="failed on" />
      </Section>
      <Section title="Whole state at that moment" closed>
        <ValueTree name="At that moment" source={{ kind: 'past', seq }} memory="past" />
      </Section>
    </>
  )
}
