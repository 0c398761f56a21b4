import { Ban, CircleX, TriangleAlert } from 'lucide-preact'
import type { JSX } from 'preact'
import { count, LIMITS, plural } from '../../src/limits'
import { PROBLEM_NAMES, type Problem, type ProblemKind } from '../../src/protocol/problems'
import { showEvent } from '../events/state'
import { act, app, refresh } from '../model/session'
import { changeSettings, settings } from '../model/settings'
import { Alert, Button, Hint } from '../ui/controls'
import { classes } from '../ui/format'
import { useQuery } from '../ui/use-query'
import { FindingText } from './FindingText'
import { CodeLinks, ComponentLink, Link, ViewLink } from './links'
import { NoProblems } from './NoProblems'
import { useNamed } from './use-named'

/** Naming an uncaught error parses its script, which can be a large bundle. */
const MOST_NAMED = 3

function setMuted(kind: ProblemKind, muted: boolean): void {
  const others = settings.peek().mutedProblems.filter((each) => each !== kind)
  changeSettings({ mutedProblems: muted ? [...others, kind] : others })
  refresh()
}

function Item({ problem, named }: { problem: Problem; named: boolean }): JSX.Element {
  const { kind, seq, suspicion } = problem
  const Icon = suspicion ? TriangleAlert : CircleX
  return (
    <li class={classes('finding', suspicion && 'suspicion')}>
      <Icon class="finding-icon" size={14} role="img" aria-label={suspicion ? 'Suspicion' : 'Error'} />
      {problem.count > 1 && <span class="tag finding-count">{count(problem.count)} times </span>}
      <FindingText finding={useNamed(problem, named)} />
      <div class="finding-links">
        {seq !== undefined && <Link label="Show event" onClick={() => showEvent(seq)} />}
        <ComponentLink finding={problem} />
        <ViewLink finding={problem} />
        <CodeLinks finding={problem} />
        {suspicion && (
          <Button
            label="Mute"
            title={`Hide every suspicion of this kind: ${PROBLEM_NAMES[kind]}`}
            onClick={() => setMuted(kind, true)}
          />
        )}
      </div>
    </li>
  )
}

function Muted({ hidden }: { hidden: ProblemKind[] }): JSX.Element | null {
  const { mutedProblems } = settings.value
  const kinds = (Object.keys(PROBLEM_NAMES) as ProblemKind[]).filter((kind) => mutedProblems.includes(kind))
  if (kinds.length === 0) return null
  return (
    <div class="toolbar bottom wrap muted-kinds">
      {kinds.map((kind) => (
        <Button
          key={kind}
          label={`Unmute: ${PROBLEM_NAMES[kind]} (${hidden.filter((each) => each === kind).length})`}
          onClick={() => setMuted(kind, false)}
        />
      ))}
    </div>
  )
}

function summaryOf(problems: Problem[]): string {
  const suspicions = problems.filter(({ suspicion }) => suspicion).length
  const errors = problems.length - suspicions
  return [errors > 0 && plural(errors, 'error'), suspicions > 0 && plural(suspicions, 'suspicion')]
    .filter(Boolean)
    .join(', ')
}

export function ProblemsView(): JSX.Element {
  const { data, error } = useQuery('problems.list', {})
  const { problems = [], hidden = [], dropped = 0 } = data ?? {}
  return (
    <>
      <div class="toolbar">
        <Button
          label="Clear problems"
          title="Clear the list. A problem that is not fixed will be listed again."
          icon={Ban}
          onClick={() => act('problems.clear', {})}
        />
        <span class="dim">{summaryOf(problems)}</span>
      </div>
      <Alert>{error}</Alert>
      {data && problems.length === 0 && <NoProblems key={app.value?.id} />}
      <div class={classes(problems.length > 0 && 'scroll')}>
        <ul class="findings" aria-label="Problems">
          {problems.map((problem, at) => (
            <Item key={problem.id} problem={problem} named={at < MOST_NAMED} />
          ))}
        </ul>
        {dropped > 0 && (
          <Hint>
            {count(dropped)} more are not listed, because the list holds {LIMITS.problemsOfKind} problems of each kind.
            The Events view shows every failure.
          </Hint>
        )}
      </div>
      <Muted hidden={hidden} />
    </>
  )
}
