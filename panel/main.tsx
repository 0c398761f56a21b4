import { render } from 'preact'
import { hasDebugger } from '../src/platform/browser-kind'
import { followElementsPanel } from './components/picking'
import { report } from './model/alerts'
import { connect } from './model/connection'
import { followTheme } from './model/devtools'
import { lookUpWhenNeeded } from './model/lookup'
import { followApp } from './model/session'
import { loadSettings } from './model/settings'
import { App } from './shell/App'
import { keepStateOnReload } from './store/saved/keep'
import { followSnapshots } from './store/saved/snapshots'
import { leaveCompositionAlone } from './ui/keys'
import './styles/index.css'

addEventListener('error', ({ error }) => error && report(error))
addEventListener('unhandledrejection', ({ reason }) => report(reason))

leaveCompositionAlone()
followTheme()
await loadSettings().catch(report)
followApp()
connect()
if (hasDebugger) lookUpWhenNeeded()
followElementsPanel()
followSnapshots()
keepStateOnReload().catch(report)
render(<App />, document.body)
