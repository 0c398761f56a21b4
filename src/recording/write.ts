import type { Delta, Entry, World } from '../history/entry'
import { writeJson } from '../protocol/messages'
import { type Encoded, encode } from '../values/encode'
import { mapPatch } from '../values/patch'
import type { Path } from '../values/path'
import { FORMAT, type RecordedApp, VERSION } from './format'
import { type KnownPasswords, Secrets } from './secrets'

const EVENTS_PER_PIECE = 2_000
const CHARS_PER_PIECE = 2_000_000

export interface RecordingInput {
  app: RecordedApp
  start: World
  firstSeq: number
  entries: readonly Entry[]
  passwords: KnownPasswords
  restore(value: unknown): unknown
}

export interface Piece {
  text: string
  progress: number
}

function keyOf(path: Path): unknown {
  const step = path.at(-1)
  return typeof step === 'object' && 'mapKey' in step ? step.mapKey : step
}

function* inPieces(text: string, progress: number): Generator<Piece> {
  for (let at = 0; at < text.length; at += CHARS_PER_PIECE)
    yield { text: text.slice(at, at + CHARS_PER_PIECE), progress }
}

/** Writes a recording a piece at a time, so that the page keeps running and no message is too long. */
export function* writeRecording(input: RecordingInput): Generator<Piece> {
  const { entries, start } = input
  const secrets = new Secrets(input.passwords)
  const { isSecret, maskQuery } = secrets
  const save = (value: unknown, key?: unknown): Encoded =>
    encode(input.restore(value), { isSecret, maskText: maskQuery }, key)
  const saveRoute = (route: string | null): string | null => route && maskQuery(route)

  const saveDelta = (delta: Delta): object => {
    if (delta.scope === 'route') return { ...delta, from: saveRoute(delta.from), to: saveRoute(delta.to) }
    if ('state' in delta) return { ...delta, state: save(delta.state) }
    return { ...delta, patch: mapPatch(delta.patch, (value, path) => save(value, keyOf(path))) }
  }
  const saveEvent = ({ seq: _seq, stack: _stack, ...entry }: Entry): object => {
    secrets.startEvent()
    const deltas = entry.deltas.map(saveDelta)
    // An action such as setPassword names its payload, as a key would.
    const payload = save(entry.payload, entry.isAction ? entry.label : undefined)
    return { ...entry, label: maskQuery(entry.label), payload, deltas }
  }
  const saveStart = (): object => {
    secrets.startEvent()
    const components = [...start.components].map(([slot, state]) => [slot, save(state)])
    return { store: save(start.store), components, route: saveRoute(start.route) }
  }

  // A first pass only learns the passwords: one can turn up in an event before the event that names it.
  saveStart()
  for (const [index, entry] of entries.entries()) {
    saveEvent(entry)
    if ((index + 1) % EVENTS_PER_PIECE === 0) yield { text: '', progress: index / entries.length / 2 }
  }

  const app = { ...input.app, url: maskQuery(input.app.url) }
  const head = writeJson({ format: FORMAT, version: VERSION, app, firstSeq: input.firstSeq, start: saveStart() })
  yield* inPieces(`${head.slice(0, -1)},"events":[`, 0.5)
  for (let from = 0; from < entries.length; from += EVENTS_PER_PIECE) {
    const lines = entries.slice(from, from + EVENTS_PER_PIECE).map((entry) => writeJson(saveEvent(entry)))
    yield* inPieces(`${from > 0 ? ',' : ''}\n${lines.join(',\n')}`, 0.5 + from / entries.length / 2)
  }
  yield { text: '\n]}\n', progress: 1 }
}
