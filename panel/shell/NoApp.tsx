import type { JSX } from 'preact'
import { tab } from '../model/connection'
import { lookUp, lookup } from '../model/lookup'
import { Button, Empty } from '../ui/controls'

export const OPT_IN = 'window.__VIO_DEVTOOLS__?.register(app)'

export function NoApp(): JSX.Element {
  const { problem, settled } = tab.value
  if (problem) {
    return (
      <Empty title="This page cannot be inspected">
        <p>{problem}</p>
      </Empty>
    )
  }
  if (!settled) {
    return (
      <Empty title="Connecting to the page…">
        <p>If the page is paused at a breakpoint or is busy, this goes on once it continues.</p>
      </Empty>
    )
  }
  return (
    <Empty title="No Vio app found on this page">
      <p>The panel keeps looking, in every frame, for:</p>
      <ul>
        <li>
          <code>window.vio</code>, or any other global that holds an app
        </li>
        <li>
          an app passed to <code>{OPT_IN}</code>
        </li>
      </ul>
      <p>
        An app that is private to its module can be found through the debugger, once it is mounted. Chrome shows a
        notice bar while that runs; the <code>register</code> line avoids it.
      </p>
      <Button
        label="Look for a private app"
        primary
        disabled={lookup.value === 'running' && 'Looking…'}
        onClick={lookUp}
      />
      {lookup.value === 'done' && <p>The debugger found no app behind any hashchange listener.</p>}
    </Empty>
  )
}
