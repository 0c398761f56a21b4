import type { JSX } from 'preact'
import { hasDebugger } from '../../src/platform/browser-kind'
import { NO_SITE_ACCESS } from '../../src/protocol/messages'
import { askBackground } from '../model/background'
import { tab } from '../model/connection'
import { tabId } from '../model/devtools'
import { lookUp, lookup } from '../model/lookup'
import { Crash, usePageErrors } from '../problems/Crash'
import { Button, Empty } from '../ui/controls'
import { type FailedScript, useFailedScripts } from './failed-scripts'

export const OPT_IN = 'window.__VIO_DEVTOOLS__?.register(app)'

const ScopeLookup = ({ primary }: { primary: boolean }): JSX.Element => (
  <>
    <p>
      An app that is private to its module can be found through the debugger, once it is mounted. Chrome shows a notice
      bar while that runs; the <code>register</code> line avoids it.
    </p>
    <Button
      label="Look for a private app"
      primary={primary}
      disabled={lookup.value === 'running' && 'Looking…'}
      onClick={lookUp}
    />
    {lookup.value === 'done' && (
      <p>The debugger found no app. It can find only one that is mounted and listens for hashchange.</p>
    )}
  </>
)

const WithoutDebugger = (): JSX.Element => (
  <>
    <p>
      Firefox cannot find an app that is private to its module. Add this line after <code>createApp</code>:
    </p>
    <p>
      <code>{OPT_IN}</code>
    </p>
    <p>Or, with no change to the app, add the plugin to its Vite config:</p>
    <p>
      <code>import vioPanel from 'vio-panel/vite'</code>
      <br />
      <code>plugins: [vioPanel()]</code>
    </p>
  </>
)

const NotLoaded = ({ scripts }: { scripts: FailedScript[] }): JSX.Element => (
  <div class="crash finding noted" role="alert">
    <p class="finding-title">A script did not load</p>
    {scripts.map(({ url, status }, at) => (
      <p key={at} class="finding-message code">
        {url} (status {status})
      </p>
    ))}
    <p class="finding-fix">
      {scripts.some(({ status }) => status >= 500)
        ? "It may not compile. Your dev server's terminal says why."
        : 'Check its path in the script tag, or in the import that names it.'}
    </p>
  </div>
)

export function NoApp(): JSX.Element {
  const { problem, settled } = tab.value
  const errors = usePageErrors()
  const scripts = useFailedScripts()
  const broken = errors.length > 0 || scripts.length > 0
  if (problem === NO_SITE_ACCESS) {
    return (
      <Empty title="Site access is needed">
        <p>
          {problem} It connects as soon as you allow it. An app that calls <code>register</code> then needs a reload.
        </p>
        <Button label="Grant access" primary onClick={() => askBackground({ type: 'askForSiteAccess', tabId })} />
      </Empty>
    )
  }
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
        <p>If the page is paused at a breakpoint or is busy, the panel connects as soon as it runs again.</p>
      </Empty>
    )
  }
  return (
    <Empty
      title={errors.length > 0 ? 'The page threw an error before an app was found' : 'No Vio app found on this page'}
    >
      {errors.length > 0 && <Crash findings={errors} />}
      {scripts.length > 0 && <NotLoaded scripts={scripts} />}
      <p>
        {broken ? (
          'If that is in your app, fix it and reload the page.'
        ) : (
          <>
            If the page is blank, check that the app calls <code>mount()</code>.
          </>
        )}{' '}
        The panel keeps looking, in every frame, for:
      </p>
      <ul>
        <li>
          <code>window.vio</code>, or any other global that holds an app
        </li>
        <li>
          an app passed to <code>{OPT_IN}</code>
        </li>
      </ul>
      {hasDebugger ? <ScopeLookup primary={!broken} /> : <WithoutDebugger />}
    </Empty>
  )
}
