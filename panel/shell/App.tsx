import type { JSX } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import { VIEWS, type ViewName } from '../../src/protocol/settings'
import { ComponentsView } from '../components/ComponentsView'
import { cancelPicking, picking } from '../components/picking'
import { notice } from '../model/alerts'
import { tabId } from '../model/devtools'
import { lookup } from '../model/lookup'
import { app } from '../model/session'
import { view } from '../model/settings'
import { ProblemsView } from '../problems/ProblemsView'
import { ProfilerView } from '../profiler/ProfilerView'
import { RouterView } from '../router/RouterView'
import { StoreView } from '../store/StoreView'
import { commandLetter, consume } from '../ui/keys'
import { ErrorBoundary } from '../ui/layout/ErrorBoundary'
import { onFirstUse } from '../ui/layout/on-first-use'
import { openPopup, popup } from '../ui/popups/dialog'
import { Active } from '../ui/use-query'
import { AgentAccessControl } from './AgentAccessControl'
import { Banners } from './Banners'
import { NoApp, OPT_IN } from './NoApp'
import { Palette } from './Palette'
import { TopBar, tabIdOf } from './TopBar'

/** A reload or a worker restart is over within this, and then costs neither focus nor a flash of the empty state. */
const RECONNECT_MS = 700

/** With recordings and saved tests, it is the largest view by far. */
const EventsView = onFirstUse(async () => (await import('../events/EventsView')).EventsView)

const CONTENT: Record<Exclude<ViewName, 'Events'>, () => JSX.Element> = {
  Components: ComponentsView,
  Store: StoreView,
  Router: RouterView,
  Profiler: ProfilerView,
  Problems: ProblemsView,
}

function useAppIsMissing(): boolean {
  const connected = app.value !== undefined
  const [missing, setMissing] = useState(!connected)
  useLayoutEffect(() => {
    if (connected) return setMissing(false)
    const timer = setTimeout(() => setMissing(true), RECONNECT_MS)
    return () => clearTimeout(timer)
  }, [connected])
  return missing && !connected
}

/** A view stays alive once opened, so that it keeps its scroll position, expansion and half-typed text. */
function View({ name, missing }: { name: ViewName; missing: boolean }): JSX.Element | null {
  const shown = view.value === name && (!missing || name === 'Events')
  const opened = useRef(false)
  opened.current ||= shown
  if (!opened.current) return null
  const Content = name === 'Events' ? undefined : CONTENT[name]
  return (
    <div
      role="tabpanel"
      class="pane"
      aria-labelledby={tabIdOf(name)}
      aria-busy={!missing && !app.value}
      hidden={!shown}
    >
      <Active.Provider value={shown}>
        <ErrorBoundary name={name}>
          {Content ? <Content /> : <EventsView noApp={missing && shown ? <NoApp /> : undefined} />}
        </ErrorBoundary>
      </Active.Provider>
    </div>
  )
}

const ABILITY = {
  flat: 'only route components keep state in this Vio',
  nested: 'every component can keep state in this Vio',
}

function StatusLine(): JSX.Element {
  const info = app.value
  const found =
    info?.foundByLookup && lookup.value === 'done' && `Found with the debugger. To avoid its notice bar, add ${OPT_IN}`
  const news = notice.value || (picking.value && 'Click the page to select a component. Escape cancels.') || found
  const text = news || (info && `${info.name} · ${ABILITY[info.generation]}`)
  return (
    <output class={news ? 'status-line' : 'status-line standing'} title={text || undefined}>
      {text}
    </output>
  )
}

function onShortcut(event: KeyboardEvent): void {
  if (commandLetter(event) === 'k') openPopup(<Palette />)
  else if (event.key === 'Escape' && picking.value) cancelPicking()
  else return
  consume(event)
}

export function App(): JSX.Element {
  const missing = useAppIsMissing()
  useLayoutEffect(() => {
    addEventListener('keydown', onShortcut, true)
    return () => removeEventListener('keydown', onShortcut, true)
  }, [])
  return (
    <>
      <TopBar />
      <main class="pane">
        <Banners />
        {missing && view.value !== 'Events' && <NoApp />}
        {VIEWS.map((name) => (
          <View key={name} name={name} missing={missing} />
        ))}
      </main>
      <footer class="toolbar bottom wrap">
        <StatusLine />
        <AgentAccessControl tabId={tabId} />
      </footer>
      {popup.value}
    </>
  )
}
