import type { JSX } from 'preact'
import type { Finding, Named } from '../../src/protocol/problems'
import { showComponent } from '../components/state'
import { attempt } from '../model/alerts'
import { reveal } from '../model/reveal'
import { call } from '../model/session'
import { showView } from '../model/settings'
import { SourceLink } from '../source/SourceLink'

export function Link({ label, onClick }: { label: string; onClick(): unknown }): JSX.Element {
  return (
    <button type="button" class="link" onClick={() => attempt(onClick)}>
      {label}
    </button>
  )
}

/** Flat Vio numbers a component anew at each mount, so the page is asked which one this is now. */
async function present({ name, id = name }: Named): Promise<string> {
  const params = { from: 0, count: 0, collapsed: [], selected: id, query: '' }
  const found = (await call('components.list', params)).selected?.id
  const detail = found === undefined ? null : await call('components.detail', { id: found })
  if (detail?.name !== name) throw new Error(`${name} is not on the page now.`)
  return detail.id
}

/** A component under a boundary is gone from the page, so the boundary stands for it. */
export function ComponentLink({ finding: { component, boundary } }: { finding: Finding }): JSX.Element | null {
  const shown = boundary ?? component
  if (shown?.id === undefined) return null
  return <Link label={`Show ${shown.name}`} onClick={async () => showComponent(await present(shown))} />
}

/** The line that threw or, with no error, the function to look at. */
export function CodeLinks({ finding }: { finding: Finding }): JSX.Element {
  const { frames = [], action, component, message } = finding
  const place = frames.find(({ url }) => !url.includes('/node_modules/')) ?? frames[0]
  const threw = place && message !== undefined
  return (
    <>
      {!threw && action !== undefined && <Link label="Open the action" onClick={() => reveal('action', action)} />}
      {!place && component?.id !== undefined && (
        <Link label="Open the component" onClick={async () => reveal('render', await present(component))} />
      )}
      {place && <SourceLink place={place} />}
    </>
  )
}

/** For a problem of the routes or the store: the view that shows what it is about. */
export function ViewLink({ finding: { kind, component } }: { finding: Finding }): JSX.Element | null {
  if (/route|guard/.test(kind)) return <Link label="Show routes" onClick={() => showView('Router')} />
  return kind === 'state-mutated' && !component ? (
    <Link label="Show the store" onClick={() => showView('Store')} />
  ) : null
}
