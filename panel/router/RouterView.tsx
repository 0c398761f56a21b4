import type { JSX } from 'preact'
import { hasDebugger } from '../../src/platform/browser-kind'
import type { RouterState, Verdict } from '../../src/protocol/shapes'
import { RecentEvents } from '../events/list/RecentEvents'
import { lookUp, lookup } from '../model/lookup'
import { status } from '../model/session'
import { SourceLink } from '../source/SourceLink'
import { Alert, Button, Hint, Section } from '../ui/controls'
import { Flash } from '../ui/Flash'
import { useSubmit } from '../ui/fields/use-submit'
import { Split } from '../ui/layout/Split'
import { useQuery } from '../ui/use-query'
import { navigate, typedPath } from './state'

const pairs = (list: [string, string][]): string =>
  list.map(([key, value]) => `${key}: ${JSON.stringify(value)}`).join(', ')

function describeVerdict({ outcome, detail }: Verdict): string {
  if (outcome === 'redirects') return `redirects to ${detail}`
  return detail ? `${outcome}: ${detail}` : outcome
}

function describePreview({ routes, preview }: RouterState): string {
  if (!preview) return routes ? '' : 'Read the route table to preview a path.'
  const route = preview.match === null ? undefined : routes?.[preview.match]
  if (!route) return [...preview.steps, 'No route matches.'].join(' ')
  const details = [
    route.component && ` → ${route.component}`,
    preview.params.length > 0 && ` with ${pairs(preview.params)}`,
    !preview.certain && ', if its guard allows',
  ]
  return [...preview.steps, `Matches ${route.path}${details.filter(Boolean).join('')}.`].join(' ')
}

function PathBox({ router }: { router: RouterState }): JSX.Element {
  const { submit, error, clearError } = useSubmit(() => navigate(typedPath.value.trim()))
  return (
    <div class="form">
      <div class="line">
        <input
          type="text"
          aria-label="Path"
          aria-describedby="path-preview"
          placeholder="/path?query"
          spellcheck={false}
          value={typedPath.value}
          onInput={({ currentTarget }) => {
            typedPath.value = currentTarget.value
            clearError()
          }}
          onKeyDown={({ key }) => key === 'Enter' && submit()}
        />
        <Button label="Navigate" primary onClick={submit} />
      </div>
      <div id="path-preview" class="reading">
        {typedPath.value.trim() === '' ? 'Type a path to see which route would take it.' : describePreview(router)}
      </div>
      <Alert>{error}</Alert>
    </div>
  )
}

function RouteTable({ routes }: Pick<RouterState, 'routes'>): JSX.Element {
  const { data: places } = useQuery('source.routes', status.value.devServer ? {} : null)
  const unreachable = (
    <Hint>
      This version of Vio does not expose the app's {routes ? 'guards' : 'routes'}.{' '}
      {hasDebugger ? (
        <>
          The panel can read them with Chrome's debugger, which shows a notice bar for a moment.{' '}
          <Button label="Read the route table" disabled={lookup.value === 'running' && 'Looking…'} onClick={lookUp} />
          {lookup.value === 'done' &&
            ' The debugger did not find a router. Check that the app is mounted and has routes.'}
        </>
      ) : (
        'Only a debugger can read them, and Firefox gives extensions none.'
      )}
    </Hint>
  )
  if (!routes) return unreachable
  if (routes.length === 0) return <Hint>The app has no routes, so it renders nothing. Pass routes to createApp.</Hint>
  const hasVerdict = (outcome: Verdict['outcome']): boolean => routes.some(({ guard }) => guard?.outcome === outcome)
  return (
    <>
      {hasVerdict('not run') && (
        <div class="message warning">
          Guards cannot run: this app has no store, and this version of Vio then skips them. Every guarded route is
          open.
        </div>
      )}
      <table class="table code" aria-label="Routes">
        <thead>
          <tr>
            <th>Route</th>
            <th>Component</th>
            <th>Guard</th>
            {places && <th>Source</th>}
          </tr>
        </thead>
        <tbody>
          {routes.map(({ path, component, guard, active }, index) => (
            <tr key={index} aria-current={active}>
              <td>
                <button
                  type="button"
                  class="link"
                  onClick={() => {
                    typedPath.value = path
                  }}
                >
                  {path}
                </button>
                {active && <span class="tag"> current</span>}
              </td>
              <td>{component}</td>
              <td>{guard && <Flash class={`verdict ${guard.outcome}`} text={describeVerdict(guard)} />}</td>
              {places && <td>{places[index] && <SourceLink place={places[index]} />}</td>}
            </tr>
          ))}
        </tbody>
      </table>
      {hasVerdict('unknown') && unreachable}
    </>
  )
}

export function RouterView(): JSX.Element {
  const { data: router, error } = useQuery('router.read', { preview: typedPath.value.trim().replace(/^#/, '') })
  if (!router) return <Alert>{error}</Alert>
  const { current, unmatched } = router
  const facts = {
    Path: current?.path ?? 'none',
    Params: pairs(current?.params ?? []) || 'none',
    Query: pairs(current?.query ?? []) || 'none',
  }
  const main = (
    <div class="scroll">
      <PathBox router={router} />
      {unmatched !== undefined && (
        <div class="message warning">
          No route matches {unmatched}.{current && ` The app still shows ${current.path}.`}
        </div>
      )}
      <Section title="Current route">
        <dl class="facts code">
          {Object.entries(facts).map(([name, text]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>
                <Flash text={text} class={text === 'none' ? 'dim' : undefined} />
              </dd>
            </div>
          ))}
        </dl>
      </Section>
      <Section title="Routes">
        <RouteTable routes={router.routes} />
      </Section>
    </div>
  )
  const history = (
    <div class="scroll">
      <Section title="History">
        <RecentEvents
          test={({ type }) => type === 'route:change' || type === 'route:notfound'}
          empty="No navigation is recorded yet. Follow a link in the app, or type a path and press Navigate."
        />
      </Section>
    </div>
  )
  return <Split name="router" share={0.64} first={main} second={history} />
}
