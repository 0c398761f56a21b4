import { effect, signal, untracked } from '@preact/signals'
import { attempt } from './alerts'
import { askBackground } from './background'
import { client, tab } from './connection'
import { evaluate, tabId, visible } from './devtools'
import { refresh, version } from './session'
import { settings } from './settings'

export const lookup = signal<'idle' | 'running' | 'done'>('idle')

const rescan = (): Promise<unknown> =>
  Promise.allSettled(client.documents.map((document) => client.call({ document }, 'apps.list', {})))

export function lookUp(): Promise<void> {
  lookup.value = 'running'
  return attempt(async () => {
    try {
      await askBackground({ type: 'lookup', tabId })
      await rescan()
      lookup.value = 'done'
    } finally {
      if (lookup.value === 'running') lookup.value = 'idle'
      refresh()
    }
  })
}

/** The lookup shows Chrome's notice bar, so it runs by itself only once for each listener that it could find. */
export function lookUpWhenNeeded(): void {
  let searched = new Set<string>()
  let checking = false

  async function check(): Promise<void> {
    const counts = await Promise.all(
      client.documents.map(async (document) => [document.id, await evaluate(document, 'countHashListeners')]),
    )
    const listeners = counts.filter(([, count]) => count).map((pair) => pair.join())
    if (listeners.every((each) => searched.has(each))) return
    await rescan()
    if (client.apps.length > 0) return
    searched = new Set(listeners)
    await lookUp()
  }

  effect(() => {
    void version.value
    const { apps, settled } = tab.value
    if (!settled && lookup.peek() === 'done') lookup.value = 'idle'
    if (checking || apps.length > 0 || !settled || !visible.value || !settings.value.autoLookup) return
    checking = true
    void untracked(check).finally(() => {
      checking = false
    })
  })
}
