import { Circle, RotateCw, Square } from 'lucide-preact'
import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import { count, plural } from '../../src/limits'
import type { Profile } from '../../src/protocol/shapes'
import { outline } from '../components/ComponentList'
import { showComponent } from '../components/state'
import { act, app } from '../model/session'
import { Alert, Button, Empty, Hint, Section } from '../ui/controls'
import { milliseconds } from '../ui/format'
import { Split } from '../ui/layout/Split'
import { ListBox } from '../ui/lists/ListBox'
import { useQuery } from '../ui/use-query'
import { FlameChart } from './FlameChart'

const MOST_RANKED = 200
const PRIVATE =
  'This app is not in a global, so it is found only after it has started. Register it, or add the Vite plugin.'

function Renders({ update }: { update: number }): JSX.Element {
  const { data: renders, error } = useQuery('profiler.renders', { update }, { live: false })
  const [index, setIndex] = useState(-1)
  if (!renders?.length) return renders ? <Hint>Nothing rendered.</Hint> : <Alert>{error}</Alert>
  return (
    <>
      <FlameChart renders={renders} onSelect={setIndex} />
      <ListBox
        label="Renders"
        items={renders}
        index={index}
        onSelect={setIndex}
        onOpen={({ id }) => showComponent(id)}
        onHover={(render) => outline(render?.id ?? null)}
        row={({ name, depth, cause, wasted, self }) => (
          <>
            <span class="name" style={{ paddingLeft: `${Math.min(depth, 12) * 10}px` }}>
              {name}
            </span>
            {wasted && <span class="tag doubt"> wasted</span>}
            <span class="cause dim" title={cause}>{` ${cause}`}</span>
            <span class="figure"> {milliseconds(self)}</span>
          </>
        )}
      />
    </>
  )
}

function Ranking({ ranking }: Pick<Profile, 'ranking'>): JSX.Element {
  return (
    <>
      <table class="table code figures" aria-label="Ranked components">
        <thead>
          <tr>
            {['Component', 'Renders', 'Wasted', 'Self', 'Total'].map((name) => (
              <th key={name}>{name}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {ranking.slice(0, MOST_RANKED).map((rank) => (
            <tr key={rank.name}>
              <td class="name">{rank.name}</td>
              <td>{count(rank.count)}</td>
              <td>{count(rank.wasted)}</td>
              <td>{milliseconds(rank.self)}</td>
              <td>{milliseconds(rank.total)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {ranking.length > MOST_RANKED && <Hint>Only the slowest {MOST_RANKED} are listed.</Hint>}
    </>
  )
}

function Results({ profile: { updates, ranking } }: { profile: Profile }): JSX.Element {
  const [selected, setSelected] = useState(0)
  const index = Math.min(selected, updates.length - 1)
  const slowest = updates.reduce((most, { actionMs, renderMs }) => Math.max(most, actionMs + renderMs), 0.1)
  const update = updates[index] as Profile['updates'][number]
  const bars = (
    <ListBox
      label="Updates"
      scroll
      items={updates}
      index={index}
      onSelect={setSelected}
      row={({ label, actionMs, renderMs }) => (
        <>
          <span class="update">{label}</span>
          <span class="bar" aria-hidden="true">
            <span class="in-action" style={{ width: `${(actionMs / slowest) * 100}%` }} />
            <span class="in-render" style={{ width: `${(renderMs / slowest) * 100}%` }} />
          </span>
          <span class="figure"> {milliseconds(actionMs + renderMs)}</span>
        </>
      )}
    />
  )
  const details = (
    <div class="scroll">
      <div>
        <Section title="This update">
          <Hint>
            <span class="swatch in-action" /> Action {milliseconds(update.actionMs)} <span class="swatch in-render" />{' '}
            {plural(update.renders, 'render')} {milliseconds(update.renderMs)} <span class="swatch wasted" />{' '}
            {count(update.wasted)} wasted
          </Hint>
          <Renders key={index} update={index} />
        </Section>
      </div>
    </div>
  )
  const overview = (
    <>
      {bars}
      <div class="scroll ranking">
        <Section title="Ranked by self time">
          <Ranking ranking={ranking} />
        </Section>
      </div>
    </>
  )
  return <Split name="profiler" first={overview} second={details} />
}

export function ProfilerView(): JSX.Element {
  const [run, setRun] = useState(0)
  const { data: profile, error } = useQuery('profiler.read', {})
  const recording = profile?.recording ?? false
  const sum = (field: 'renders' | 'wasted'): number =>
    profile?.updates.reduce((total, update) => total + update[field], 0) ?? 0

  async function toggle(): Promise<void> {
    await act('profiler.record', { on: !recording })
    if (!recording) setRun(run + 1)
  }

  return (
    <>
      <div class={recording ? 'toolbar recording' : 'toolbar'}>
        <Button
          label={recording ? 'Stop' : 'Record'}
          icon={recording ? Square : Circle}
          disabled={app.value?.lacks.instances}
          onClick={toggle}
        />
        <Button
          label="Reload and profile"
          icon={RotateCw}
          disabled={app.value?.lacks.instances ?? (app.value?.foundByLookup && PRIVATE)}
          onClick={() => act('startup.profile', {})}
        />
        <span class="dim">
          {recording && 'Recording… '}
          {profile?.updates.length
            ? `${plural(profile.updates.length, 'update')}, ${plural(sum('renders'), 'render')}, ${count(sum('wasted'))} wasted`
            : ''}
        </span>
      </div>
      <Alert>{error}</Alert>
      {profile?.full && (
        <div class="message warning">The profile reached its limit, so later updates are not in it.</div>
      )}
      {profile?.updates.length ? (
        <Results key={`${app.value?.id} ${run}`} profile={profile} />
      ) : (
        <Empty title={recording ? 'Recording' : 'Find slow and wasted renders'}>
          <p>
            {recording
              ? 'Use the app. Each update will appear here.'
              : 'Press the round Record button above, use the app, and then press Stop. For a slow start-up, press the arrow beside it, which reloads the page and records.'}
          </p>
          <p>A render is wasted when it draws the same thing as before. Event handlers are not compared.</p>
        </Empty>
      )}
    </>
  )
}
