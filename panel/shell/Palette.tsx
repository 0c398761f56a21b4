import type { JSX } from 'preact'
import { useRef, useState } from 'preact/hooks'
import { hasDebugger } from '../../src/platform/browser-kind'
import { VIEWS } from '../../src/protocol/settings'
import { togglePicking } from '../components/picking'
import { showComponent } from '../components/state'
import { clearHistory } from '../events/clear'
import { attempt } from '../model/alerts'
import { lookUp } from '../model/lookup'
import { showView } from '../model/settings'
import { openRoute } from '../router/state'
import { prepareDispatch } from '../store/dispatching'
import { loadSnapshot, shelved } from '../store/saved/snapshots'
import { Hint } from '../ui/controls'
import { Combobox, type Option } from '../ui/fields/Combobox'
import { closePopup, Modal, openPopup } from '../ui/popups/dialog'
import { useQuery } from '../ui/use-query'
import { SettingsDialog } from './SettingsDialog'

const MOST_COMPONENTS = 30

interface Choice extends Option {
  run(): unknown
}

const COMMANDS: Choice[] = [
  ...VIEWS.map((name) => ({ label: name, detail: 'view', run: () => showView(name) })),
  { label: 'Pick a component on the page', detail: 'command', run: togglePicking },
  ...(hasDebugger ? [{ label: 'Look for a private app', detail: 'command', run: lookUp }] : []),
  {
    label: 'Export a recording',
    detail: 'command',
    run: async () => (await import('../events/recordings/recordings')).exportRecording(),
  },
  { label: 'Clear the history', detail: 'command', run: clearHistory },
  { label: 'Settings', detail: 'command', run: () => openPopup(<SettingsDialog />) },
]

export function Palette(): JSX.Element {
  const [text, setText] = useState('')
  const chosen = useRef<Choice>(undefined)
  const needle = text.trim().toLowerCase()
  const actions = useQuery('app.actions', {}).data ?? []
  const routes = useQuery('router.read', { preview: '' }).data?.routes ?? []
  const components =
    useQuery('components.search', { query: needle.replaceAll('/', ''), count: MOST_COMPONENTS }).data ?? []
  const choices: Choice[] = [
    ...COMMANDS,
    ...shelved.value.snapshots.map(({ name }) => ({ label: name, detail: 'snapshot', run: () => loadSnapshot(name) })),
    ...actions.map(({ name }) => ({ label: name, detail: 'action', run: () => prepareDispatch(name) })),
    ...routes.map(({ path }) => ({ label: path, detail: 'route', run: () => openRoute(path) })),
    ...components.map(({ id, name, key }) => ({
      label: key ? `${name} ${key}` : name,
      detail: 'component',
      run: () => showComponent(id),
    })),
  ]
  const rank = ({ label }: Choice): number =>
    label.toLowerCase() === needle ? 0 : label.toLowerCase().startsWith(needle) ? 1 : 2
  const options = choices.filter(({ label }) => label.toLowerCase().includes(needle)).sort((a, b) => rank(a) - rank(b))
  const typed = text.trim()
  if (needle.startsWith('/') && !routes.some(({ path }) => path === typed))
    options.push({ label: typed, detail: 'path', run: () => openRoute(typed) })
  return (
    <Modal
      label="Command palette"
      class="dialog palette"
      onClose={() => queueMicrotask(() => void (chosen.current && attempt(chosen.current.run)))}
    >
      <Combobox
        inline
        label="Command"
        placeholder="Go to a view, component, action, route or snapshot"
        value={text}
        options={options}
        onInput={setText}
        onChoose={(choice) => {
          chosen.current = choice
          closePopup()
        }}
      />
      {options.length === 0 && <Hint>Nothing matches.</Hint>}
    </Modal>
  )
}
