import { signal } from '@preact/signals'
import { looseName } from '../../src/vio/slots/names'
import { showView } from '../model/settings'

/** The component that was asked for. The page says which one that is now, after a reload or a new route. */
export const selection = signal<string | null>(null)
export const collapsed = signal<string[]>([])
/** Goes up when the selection should be scrolled into view. */
export const revealRequests = signal(0)

export function selectComponent(id: string): void {
  collapsed.value = collapsed.value.filter((closed) => !looseName(id).startsWith(`${looseName(closed)}/`))
  selection.value = id
  revealRequests.value++
}

export function showComponent(id: string): void {
  selectComponent(id)
  showView('Components')
}
