import { effect, signal } from '@preact/signals'
import { onElementSelected } from '../../src/platform/devtools'
import type { Result } from '../../src/protocol/commands'
import type { DocumentInfo } from '../../src/protocol/messages'
import { client } from '../model/connection'
import { evaluate } from '../model/devtools'
import { app, chooseApp, unlessLinkLost } from '../model/session'
import { showView } from '../model/settings'
import { selectComponent } from './state'

export const picking = signal(false)

const documentsWithApps = (): DocumentInfo[] => [...new Set(client.apps.map(({ document }) => document))]

function select(picked: Result<'pick.start'> | undefined): boolean {
  const owner = client.apps.find((each) => each.app.id === picked?.app)
  if (!picked || !owner) return false
  chooseApp(owner)
  selectComponent(picked.id)
  return true
}

export function cancelPicking(): void {
  for (const document of documentsWithApps()) client.call({ document }, 'pick.cancel', {}).catch(unlessLinkLost)
}

export async function togglePicking(): Promise<void> {
  if (picking.value) return cancelPicking()
  picking.value = true
  try {
    const picks = documentsWithApps().map((document) =>
      client.call({ document }, 'pick.start', {}, Number.POSITIVE_INFINITY),
    )
    if (select(await Promise.race(picks))) showView('Components')
  } catch (error) {
    unlessLinkLost(error)
  } finally {
    picking.value = false
    cancelPicking()
  }
}

async function selectInspected(): Promise<void> {
  for (const document of documentsWithApps()) {
    await evaluate(document, 'passInspectedElement')
    if (select(await client.call({ document }, 'pick.fromElements', {}))) return
  }
}

export function followElementsPanel(): void {
  onElementSelected(() => void selectInspected().catch(unlessLinkLost))
  // An element may have been selected before this panel was first opened.
  let first = true
  effect(() => {
    if (!app.value || !first) return
    first = false
    selectInspected().catch(unlessLinkLost)
  })
}
