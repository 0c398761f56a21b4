import type { NewEntry, World } from '../history/entry'
import { NO_CHOICES } from '../protocol/masking'
import { type Piece, type RecordingInput, writeRecording } from './write'

export const APP = { name: 'Shop', url: 'http://localhost:3000/#/', generation: 'flat', global: 'vio' }

export function written(start: World, entries: NewEntry[], more: Partial<RecordingInput> = {}): Piece[] {
  const pieces = writeRecording({
    app: APP,
    start,
    firstSeq: 1,
    entries: entries.map((entry, index) => ({ ...entry, seq: index + 1 })),
    passwords: { names: [], values: [] },
    choices: NO_CHOICES,
    restore: (value) => value,
    ...more,
  })
  return [...pieces]
}

export const piecesOf = (...input: Parameters<typeof written>): string[] => written(...input).map(({ text }) => text)

export const fileOf = (...input: Parameters<typeof piecesOf>): string => piecesOf(...input).join('')
