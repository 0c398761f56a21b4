import { signal } from '@preact/signals'
import { rowOf } from '../../../src/history/rows'
import { endOfRender } from '../../../src/history/world'
import { LIMITS } from '../../../src/limits'
import type { PathReport } from '../../../src/protocol/masking'
import { maskAgain } from '../../../src/recording/mask-again'
import { checkRecordingSize, type OpenRecording, readRecording, textOf } from '../../../src/recording/read'
import { messageOf } from '../../../src/values/reading/kind'
import { encode } from '../../../src/values/saving/encode'
import { tell } from '../../model/alerts'
import { download } from '../../model/devtools'
import { EventLog } from '../../model/event-log'
import { act, app, call, target } from '../../model/session'
import { showView } from '../../model/settings'
import { foldAll } from '../list/folding'
import { type Imported, imported, selected } from '../state'
import { type Exported, lastExport, loadChoices } from './masking'
import { callerFor } from './recording-caller'

const ROWS_PER_STEP = 4 * LIMITS.rowsPerMessage

export const progress = signal<{ label: string; share: number } | null>(null)

async function withProgress<T>(label: string, run: (show: (share: number) => Promise<void>) => Promise<T>): Promise<T> {
  if (progress.value) throw new Error(`${progress.value.label} is still under way`)
  const show = (share: number): Promise<void> => {
    progress.value = { label, share }
    return new Promise((resolve) => setTimeout(resolve)) // Lets the panel paint, and take input.
  }
  try {
    await show(0)
    return await run(show)
  } finally {
    progress.value = null
  }
}

/** The live app's recording, masked with the choices for its origin. */
function fetchRecording(): Promise<Omit<Exported, 'fileName'> & { pieces: string[] }> {
  return withProgress('Exporting', async (show) => {
    const url = target.value?.document.url ?? ''
    const choices = await loadChoices(url)
    const pieces: string[] = []
    let paths: PathReport[] = []
    for (let [size, done] = [0, false]; !done; ) {
      const piece = await call('history.export', pieces.length === 0 ? { restart: true, choices } : { restart: false })
      pieces.push(piece.text)
      paths = piece.paths ?? paths
      size += piece.text.length + 1_000
      checkRecordingSize(size)
      done = piece.done
      await show(piece.progress)
    }
    return { url, choices, paths, pieces }
  })
}

function maskImported(recording: OpenRecording): Promise<string[]> {
  return withProgress('Masking', async (show) => {
    const pieces: string[] = []
    for (const piece of maskAgain(recording, await loadChoices(recording.app.url))) {
      pieces.push(piece.text)
      await show(piece.progress)
    }
    return pieces
  })
}

export function fileStem(name = 'app'): string {
  return `${name.replace(/[^\w-]+/g, '-').slice(0, 40)}-${new Date().toISOString().slice(0, 19).replace(/[:T]/g, '-')}`
}

export async function exportRecording(): Promise<void> {
  const fileName = `${fileStem(app.value?.name)}.vio.json`
  const { pieces, ...masked } = await fetchRecording()
  download(fileName, pieces, 'application/json')
  lastExport.value = { fileName, ...masked }
}

async function logOf({ history: { log } }: OpenRecording, show: (share: number) => Promise<void>): Promise<EventLog> {
  const rows = new EventLog()
  rows.begin('recording')
  for (let after = log.first - 1; after < log.last; after += ROWS_PER_STEP) {
    const batch = {
      rows: log.after(after, ROWS_PER_STEP).map(rowOf),
      revision: 0,
      first: log.first,
      last: log.last,
      dropped: 0,
    }
    rows.receive(batch, Number.POSITIVE_INFINITY)
    await show((after - log.first) / log.size)
  }
  return rows
}

export function setImported(recording: Imported | null): void {
  imported.value = recording
  selected.value = null
  foldAll(false)
}

/** Nothing changes until the whole file has been read and found sound. */
export function importRecording(file: File): Promise<void> {
  return withProgress('Importing', async (show) => {
    try {
      checkRecordingSize(file.size)
      const recording = await readRecording(textOf(new Uint8Array(await file.arrayBuffer())), (share) =>
        show(share / 2),
      )
      const log = await logOf(recording, (share) => show(0.5 + share / 2))
      setImported({ ...recording, fileName: file.name, log, caller: callerFor(recording.history) })
      showView('Events')
    } catch (error) {
      throw new Error(`Cannot open ${file.name}. ${messageOf(error)}`)
    }
  })
}

export async function loadIntoApp({ history }: OpenRecording, seq: number): Promise<void> {
  const { store, components, route } = history.worldAfter(endOfRender(history.log, seq))
  const notes = await act('travel.load', {
    store: encode(store),
    components: [...components].map(([slot, state]) => [slot, encode(state)]),
    route,
  })
  tell([`The app now has the state after event ${seq}.`, ...notes].join(' '))
}

/** Tests are made from a recording, so that they hold nothing that a recording would have masked. */
export async function shownRecording(): Promise<OpenRecording> {
  const pieces = imported.value ? await maskImported(imported.value) : (await fetchRecording()).pieces
  return readRecording(pieces.join(''))
}
