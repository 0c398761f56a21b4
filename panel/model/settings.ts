import { computed, signal } from '@preact/signals'
import browser from 'webextension-polyfill'
import { readSettings, SETTINGS_KEY, type Settings, type ViewName } from '../../src/protocol/settings'
import { report } from './alerts'

export const settings = signal<Settings>(readSettings({}))
export const view = computed(() => settings.value.view)
let saving = 0

export async function loadSettings(): Promise<void> {
  browser.storage.local.onChanged.addListener((changes) => {
    const stored = changes[SETTINGS_KEY] as browser.Storage.StorageChange | undefined
    if (!stored || saving > 0) return
    // Another panel's view and panes are its own business.
    const { view, panes } = settings.peek()
    settings.value = { ...readSettings(stored.newValue), view, panes }
  })
  settings.value = readSettings((await browser.storage.local.get(SETTINGS_KEY))[SETTINGS_KEY])
}

export function changeSettings(change: Partial<Settings>): void {
  settings.value = { ...settings.peek(), ...change }
  if (!browser.runtime?.id) return // The extension was reloaded, which the panel already says.
  saving++
  browser.storage.local
    .set({ [SETTINGS_KEY]: settings.peek() })
    .catch(report)
    .finally(() => saving--)
}

export const showView = (name: ViewName): void => changeSettings({ view: name })
