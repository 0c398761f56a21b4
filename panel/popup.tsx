import { type JSX, render } from 'preact'
import { hasDebugger } from '../src/platform/browser-kind'
import { currentTab } from '../src/platform/tabs'
import { showsAppFound } from '../src/platform/toolbar'
import { followSystemTheme } from './model/system-theme'
import { AgentAccessControl } from './shell/AgentAccessControl'
import './styles/index.css'

function Popup({ tabId, found }: { tabId: number; found: boolean }): JSX.Element {
  const shortcut = navigator.userAgent.includes('Mac') ? '⌥⌘I' : 'F12'
  return (
    <main>
      <h1>{found ? 'This page has a Vio app' : 'No Vio app is known on this page yet'}</h1>
      <p>
        Open DevTools with <kbd>{shortcut}</kbd> and choose the <strong>Vio</strong> panel. It may be behind the{' '}
        <strong>»</strong> button.
        {!found && hasDebugger && ' The panel can also find an app that is private to its module.'}
      </p>
      <AgentAccessControl tabId={tabId} />
    </main>
  )
}

followSystemTheme()
const tabId = await currentTab()
if (tabId !== undefined) render(<Popup tabId={tabId} found={await showsAppFound(tabId)} />, document.body)
