import type { Choices } from '../protocol/masking'
import type { OpenRecording } from './read'
import { type Piece, writeRecording } from './write'

/** Writes an opened recording anew. Its file may come from an older release, or from before the user's choices. */
export function maskAgain({ app, history }: OpenRecording, choices: Choices): Generator<Piece> {
  const { log } = history
  return writeRecording({
    app,
    start: history.worldAfter(log.first - 1),
    firstSeq: log.first,
    entries: log.after(0),
    passwords: { names: [], values: [] },
    choices,
    restore: (value) => value,
  })
}
