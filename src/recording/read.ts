import type { Delta, NewEntry } from '../history/entry'
import { Log } from '../history/log'
import { HistoryReader } from '../history/reader'
import { WorldDraft } from '../history/world'
import { count, LIMITS } from '../limits'
import { check } from '../protocol/messages'
import { mapPatch } from '../values/changing/patch'
import { messageOf, ownValue } from '../values/reading/kind'
import { brief } from '../values/reading/preview'
import { decode } from '../values/saving/decode'
import { FORMAT, type RecordedApp, Recording, SavedEvent, VERSION } from './format'

const EVENTS_PER_STEP = 1_000

export interface OpenRecording {
  app: RecordedApp
  history: HistoryReader
}

export function checkRecordingSize(bytes: number): void {
  if (bytes > LIMITS.recordingBytes)
    throw new Error(`The file is larger than the limit of ${count(LIMITS.recordingBytes)} bytes.`)
}

function encodingOf([first, second]: Uint8Array): string {
  // JSON starts with an ASCII character, so a zero byte gives UTF-16 away even without a byte-order mark.
  if ((first === 0xff && (second ?? 0xfe) === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le'
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8'
}

export function textOf(bytes: Uint8Array): string {
  try {
    // Streaming lets a file that ends inside a character be reported as cut short.
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes, { stream: true })
  } catch {
    throw new Error(
      'The file is not UTF-8 or UTF-16 text, so it is not a Vio Panel recording, or was saved in another encoding.',
    )
  }
}

function parseJson(text: string): unknown {
  if (text.trim() === '') throw new Error('The file is empty.')
  try {
    return JSON.parse(text)
  } catch (error) {
    const reason = messageOf(error).replace(/\s+/g, ' ')
    const position = Number(/ at position (\d+)/.exec(reason)?.[1] ?? 0)
    const endsEarly = /^Unexpected end of JSON/.test(reason) || position >= text.trimEnd().length
    if (endsEarly && text.trimStart().startsWith('{'))
      throw new Error('The file is truncated: it ends in the middle of its data.')
    throw new Error(
      text.includes(FORMAT)
        ? `The recording is damaged: ${reason}`
        : 'The file is not JSON, so it is not a Vio Panel recording.',
    )
  }
}

function checkVersion(file: unknown): void {
  if (ownValue(file, 'format') !== FORMAT)
    throw new Error(`The file is not a Vio Panel recording: it lacks "format": "${FORMAT}".`)
  const version = ownValue(file, 'version')
  if (typeof version === 'number' && version > VERSION) {
    throw new Error(
      `The recording is version ${version}, from a newer Vio Panel. This one reads up to version ${VERSION}; update it.`,
    )
  }
  if (version !== 1 && version !== VERSION)
    throw new Error(`The recording is damaged: its version is ${brief(version)}.`)
}

function readEvent(input: unknown): NewEntry {
  const saved = check(SavedEvent, input, 'unexpected data')
  const deltas = saved.deltas.map((delta): Delta => {
    if ('patch' in delta) return { ...delta, patch: mapPatch(delta.patch, (value) => decode(value)) }
    return 'state' in delta ? { ...delta, state: decode(delta.state) } : delta
  })
  return { ...saved, payload: decode(saved.payload), deltas }
}

function damaged<T>(part: string, read: () => T): T {
  try {
    return read()
  } catch (error) {
    throw new Error(`The recording is damaged in ${part}: ${messageOf(error)}`)
  }
}

/** Reads a recording and proves that its patches apply. It awaits `onProgress` between steps. */
export async function readRecording(
  text: string,
  onProgress?: (share: number) => Promise<void>,
): Promise<OpenRecording> {
  const file = parseJson(text.replace(/^\uFEFF/, ''))
  checkVersion(file)
  const { app, firstSeq, start, events } = check(Recording, file, 'The recording is damaged')
  const draft = damaged('its starting state', () => {
    const components = new Map(start.components.map(([slot, state]) => [slot, decode(state)]))
    return new WorldDraft({ store: decode(start.store), components, route: start.route })
  })
  const log = new Log(Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY)
  log.first = firstSeq
  for (const [index, event] of events.entries()) {
    damaged(`event ${firstSeq + index}`, () => draft.apply(log.append(readEvent(event))))
    if ((index + 1) % EVENTS_PER_STEP === 0) await onProgress?.(index / events.length)
  }
  return { app, history: new HistoryReader(log, () => draft.world) }
}
