import { Command, Settings, SquareMousePointer } from 'lucide-preact'
import type { JSX } from 'preact'
import { VIEWS, type ViewName } from '../../src/protocol/settings'
import type { AppTarget } from '../../src/protocol/tab-client'
import { picking, togglePicking } from '../components/picking'
import { tab } from '../model/connection'
import { app, chooseApp, status } from '../model/session'
import { showView, view } from '../model/settings'
import { Button } from '../ui/controls'
import { consume, movedIndex } from '../ui/keys'
import { openPopup } from '../ui/popups/dialog'
import { Palette } from './Palette'
import { SettingsDialog } from './SettingsDialog'

function labelOf(target: AppTarget, all: AppTarget[]): string {
  const base = ({ app, document }: AppTarget): string =>
    document.frameId === 0 ? app.name : `${app.name} (frame ${document.url.replace(/^\w+:\/\/|#.*/g, '')})`
  const twins = all.filter((other) => base(other) === base(target))
  return twins.length > 1 ? `${base(target)} ${twins.indexOf(target) + 1}` : base(target)
}

function AppPicker(): JSX.Element | null {
  const { apps } = tab.value
  if (apps.length < 2) return null
  return (
    <select
      aria-label="App"
      class="app-picker"
      value={app.value?.id}
      onChange={({ currentTarget }) => chooseApp(apps[currentTarget.selectedIndex] as AppTarget)}
    >
      {apps.map((target) => (
        <option key={target.app.id} value={target.app.id}>
          {labelOf(target, apps)}
        </option>
      ))}
    </select>
  )
}

function ProblemCount(): JSX.Element | null {
  const { problems } = status.value
  return problems && app.value ? (
    <>
      {' '}
      <span class="tag problem-count">{problems}</span>
    </>
  ) : null
}

function onTabKey(event: KeyboardEvent): void {
  const key = { ArrowLeft: 'ArrowUp', ArrowRight: 'ArrowDown', Home: 'Home', End: 'End' }[event.key]
  const name = VIEWS[movedIndex(key ?? '', VIEWS.indexOf(view.value), VIEWS.length) ?? -1]
  if (!name) return
  consume(event)
  showView(name)
  document.getElementById(tabIdOf(name))?.focus()
}

export const tabIdOf = (name: ViewName): string => `tab-${name}`

export function TopBar(): JSX.Element {
  return (
    <header class="toolbar top wrap">
      <Button
        label="Pick a component"
        title="Select a component by clicking the page"
        icon={SquareMousePointer}
        pressed={picking.value}
        disabled={app.value ? app.value.lacks.instances : 'No app is connected'}
        onClick={togglePicking}
      />
      <div role="tablist" aria-label="Views" onKeyDown={onTabKey}>
        {VIEWS.map((name) => (
          <button
            key={name}
            id={tabIdOf(name)}
            type="button"
            role="tab"
            aria-selected={name === view.value}
            tabIndex={name === view.value ? 0 : -1}
            onClick={() => showView(name)}
          >
            {name}
            {name === 'Problems' && <ProblemCount />}
          </button>
        ))}
      </div>
      <div class="group end">
        <AppPicker />
        <Button
          label="Command palette"
          title="Command palette (Ctrl/Cmd+K)"
          icon={Command}
          onClick={() => openPopup(<Palette />)}
        />
        <Button label="Settings" icon={Settings} onClick={() => openPopup(<SettingsDialog />)} />
      </div>
    </header>
  )
}
