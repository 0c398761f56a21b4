import { signal } from '@preact/signals'
import { act } from '../model/session'
import { showView } from '../model/settings'

export const typedPath = signal('')

export async function navigate(path: string): Promise<void> {
  const { matched } = await act('router.navigate', { path })
  if (!matched) throw new Error(`No route took ${path}: none matches it, or a guard refused it.`)
}

/** Goes to a route, or offers it in the path box if it has parameters to fill in. */
export async function openRoute(pattern: string): Promise<void> {
  typedPath.value = pattern
  if (/[:*]/.test(pattern)) showView('Router')
  else await navigate(pattern)
}
