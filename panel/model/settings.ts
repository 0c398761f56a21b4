import { computed, signal } from '@preact/signals'
import { isExtensionAlive } from '../../src/platform/messaging'
import { stored } from '../../src/platform/storage'
import { readSettings, SETTINGS_KEY, type Settings, type ViewName } from '../../src/protocol/settings'
import { report } from './alerts'

export const settings = signal<Settings>(readSettings({}))
export const view = computed(() => settings.value.view)
const storedSettings = stored('local', SETTINGS_KEY)
let saving = 0

export async function loadSettings(): Promise<void> {
  storedSettings.watch((value) => {
    if (saving > 0) return
    // Another panel's view and panes are its own business.
    const { view, panes } = settings.peek()
    settings.value = { ...readSettings(value), view, panes }
  })
  settings.value = readSettings(await storedSettings.read())
}

export function changeSettings(change: Partial<Settings>): void {
  settings.value = { ...settings.peek(), ...change }
  if (!isExtensionAlive()) return // The extension was reloaded, which the panel already says.
  saving++
  storedSettings
    .write(settings.peek())
    .catch(report)
    .finally(() => saving--)
}

export const showView = (name: ViewName): void => changeSettings({ view: name })
