import { signal } from '@preact/signals'
import type { StorePath } from '../../src/protocol/areas/reads'
import { showView } from '../model/settings'

/** The row that the Store view was last asked to show. */
export const sought = signal<StorePath | undefined>(undefined)

export function showInStore(place: StorePath): void {
  sought.value = { ...place }
  showView('Store')
}
