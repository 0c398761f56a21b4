import { computed, effect, signal } from '@preact/signals'
import { readSnapshots, Shelf, type Snapshot } from '../../../src/snapshots/shelf'
import { snapshotStorage } from '../../../src/snapshots/storage'
import { messageOf } from '../../../src/values/reading/kind'
import { tell } from '../../model/alerts'
import { client } from '../../model/connection'
import { refresh, target } from '../../model/session'
import { confirm } from '../../ui/popups/dialog'
import { dismissOutcome, showOutcome } from './outcome'

/** The snapshots of the chosen app's origin, or why there can be none. */
export const shelved = signal<{ snapshots: Snapshot[]; problem?: string }>({ snapshots: [] })

/** An action stays with the app and the origin that it began with, whatever the tab goes on to show. */
function chosen(): { to: NonNullable<typeof target.value>; shelf: Shelf } {
  const to = target.peek()
  if (!to) throw new Error('No app is connected')
  return { to, shelf: new Shelf(snapshotStorage(to.document.url)) }
}

/** False if the person chose to keep the snapshot that has this name. */
export async function saveSnapshot(name: string): Promise<boolean> {
  const { to, shelf } = chosen()
  const state = await client.call(to, 'saved.capture', {})
  const taken = (await shelf.list()).some((each) => each.name === name)
  if (taken && !(await confirm(`Replace "${name}"?`, 'The state saved under this name is lost.', 'Replace')))
    return false
  await shelf.save(name, state, taken)
  tell(`Saved the snapshot "${name}".`)
  return true
}

export async function loadSnapshot(name: string): Promise<void> {
  const { to, shelf } = chosen()
  const { state } = await shelf.get(name)
  dismissOutcome(to.app.id)
  const { restored, notes } = await client.call(to, 'saved.load', { name, state }).finally(refresh)
  const text = `Loaded ${restored} from "${name}".`
  if (notes.length > 0) showOutcome({ app: to.app.id, text: [text, ...notes].join(' ') })
  else tell(text)
}

export async function deleteSnapshot(name: string): Promise<void> {
  const { shelf } = chosen()
  if (await confirm(`Delete "${name}"?`, 'This cannot be undone.', 'Delete')) await shelf.delete(name)
}

function show(read: () => Snapshot[]): void {
  try {
    shelved.value = { snapshots: read() }
  } catch (error) {
    shelved.value = { snapshots: [], problem: messageOf(error) }
  }
}

/** Keeps the list in step with the chosen app, and with what agents and other tabs save. */
export function followSnapshots(): void {
  const url = computed(() => target.value?.document.url)
  effect(() => {
    const at = url.value
    if (at === undefined) return undefined
    let stop: (() => void) | undefined
    show(() => {
      const storage = snapshotStorage(at)
      const hear = (value: unknown): void => void (url.peek() === at && show(() => readSnapshots(value)))
      stop = storage.watch(hear)
      void storage.read().then(hear)
      return []
    })
    return stop
  })
}
