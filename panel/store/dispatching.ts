import { signal } from '@preact/signals'
import { act, call } from '../model/session'
import { showView } from '../model/settings'
import { readLiteral } from '../ui/fields/LiteralInput'
import { confirm } from '../ui/popups/dialog'

const MOST_RECENT = 20

export interface Dispatch {
  action: string
  payload: string
}

/** `typed`: the payload is the person's own, so choosing another action must not replace it. */
export const draft = signal({ action: '', payload: '', typed: false })
export const recent = signal<Dispatch[]>([])
const lastPayloads = new Map<string, string>()

export function setAction(action: string): void {
  const { payload, typed } = draft.value
  draft.value = { action, typed, payload: typed ? payload : (lastPayloads.get(action) ?? '') }
}

export function prepareDispatch(action: string): void {
  setAction(action)
  showView('Store')
  requestAnimationFrame(() => document.querySelector<HTMLElement>('.dispatcher textarea')?.focus())
}

/** Asks first if the app has marked any of these actions `confirm`. */
export async function mayRun(names: unknown[]): Promise<boolean> {
  const marked = (await call('app.actions', {})).filter((action) => action.confirm && names.includes(action.name))
  if (marked.length === 0) return true
  const detail = marked
    .map(({ doc }) => doc)
    .filter(Boolean)
    .join(' ')
  return confirm(
    `Run ${marked.map(({ name }) => name).join(', ')}?`,
    detail || 'The app marks this action as one to confirm.',
    'Confirm',
  )
}

export async function dispatch({ action, payload: text }: Dispatch): Promise<void> {
  if (action === '') throw new Error('Choose an action first')
  const payload = readLiteral(text, { textAllowed: true })
  if (!(await mayRun([action]))) return
  await act('app.dispatch', { action, payload })
  lastPayloads.set(action, text)
  recent.value = [
    { action, payload: text },
    ...recent.value.filter((each) => each.action !== action || each.payload !== text),
  ].slice(0, MOST_RECENT)
  if (draft.value.payload === text) draft.value = { ...draft.value, typed: false }
}
