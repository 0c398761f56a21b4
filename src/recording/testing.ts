import type { NewEntry, World } from '../history/entry'
import { type RecordingInput, writeRecording } from './write'

export const APP = { name: 'Shop', url: 'http://localhost:3000/#/', generation: 'flat', global: 'vio' }

export function piecesOf(start: World, entries: NewEntry[], more: Partial<RecordingInput> = {}): string[] {
  const pieces = writeRecording({
    app: APP,
    start,
    firstSeq: 1,
    entries: entries.map((entry, index) => ({ ...entry, seq: index + 1 })),
    passwords: { names: [], values: [] },
    restore: (value) => value,
    ...more,
  })
  return Array.from(pieces, ({ text }) => text)
}

export const fileOf = (...input: Parameters<typeof piecesOf>): string => piecesOf(...input).join('')
