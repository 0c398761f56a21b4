import type { Result } from '../protocol/commands'
import type { Source } from '../protocol/shapes'
import { kindOf } from '../values/reading/kind'
import type { Entry, World } from './entry'
import type { Log } from './log'
import { differencesOf, lineOf } from './rows'
import { framesOf } from './stack'
import { endOfRender, mapWorld, rewind } from './world'

const MOST_LINES = 1_000

export type HistorySource = Extract<Source, { seq: number }>
type Restore = (value: unknown, drafted?: WeakSet<object>) => unknown

export const isUndoable = (entry: Entry): boolean =>
  entry.origin !== undefined && (entry.type === 'batch:start' || entry.deltas.some(({ scope }) => scope !== 'mount'))

/** Answers questions about a history, whether it is being recorded or was read from a file. */
export class HistoryReader {
  private cached?: { seq: number; last: number; value: unknown }

  constructor(
    readonly log: Log,
    readonly present: () => World,
    private readonly restore: Restore = (value) => value,
  ) {}

  worldAfter(seq: number): World {
    const { world, copies } = rewind(this.log, this.present(), seq)
    return mapWorld(world, (value) => this.restore(value, copies))
  }

  detail(seq: number): Result<'history.detail'> {
    const entry = this.log.get(seq)
    const differences = differencesOf(entry)
    return {
      changes: differences.slice(0, MOST_LINES).map((difference) => lineOf(difference)),
      total: differences.length,
      stack: entry.failure?.frames?.length ? entry.failure.frames : framesOf(entry.stack),
      failure: entry.failure,
      replayable: entry.isAction === true,
      undoable: isUndoable(entry),
    }
  }

  value(source: HistorySource): unknown {
    const entry = this.log.get(source.seq)
    if (source.kind === 'change') {
      const { where: _where, run: _run, ...sides } = differencesOf(entry)[source.index] ?? { where: '' }
      return sides
    }
    if (source.kind === 'payload') {
      const payload = this.restore(entry.payload)
      return kindOf(payload) === 'object' ? payload : { payload }
    }
    if (this.cached?.seq !== source.seq || this.cached.last !== this.log.last) {
      const { store, components, route } = this.worldAfter(endOfRender(this.log, source.seq))
      this.cached = {
        seq: source.seq,
        last: this.log.last,
        value: { store, components: Object.fromEntries(components), route },
      }
    }
    return this.cached.value
  }
}
