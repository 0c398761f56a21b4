import type { Result } from '../protocol/commands'
import type { KnownPasswords } from '../recording/secrets'
import { type Piece, writeRecording } from '../recording/write'
import { isRecord, ownValue } from '../values/reading/kind'
import { formOf, passwordElements } from '../vio/forms'
import type { Session } from './session'

const underWay = new WeakMap<Session, Generator<Piece>>()

/** The password fields of the page, and of the forms at the top of any state, mounted now or earlier. */
function knownPasswords({ recorder: { log, world } }: Session): KnownPasswords {
  const earlier = log
    .after(0)
    .flatMap(({ deltas }) => deltas.flatMap((delta) => (delta.scope === 'unmount' ? [delta.state] : [])))
  const states = [world.store, ...world.components.values(), ...earlier].filter(isRecord)
  const forms = states.flatMap((state) => Object.keys(state).flatMap((key) => formOf(ownValue(state, key)) ?? []))
  const fields = [...forms.flatMap((form) => form.fields().filter(({ password }) => password)), ...passwordElements()]
  return {
    names: fields.map(({ name }) => name).filter(Boolean),
    values: fields.flatMap(({ value }) => (typeof value === 'string' ? value : [])),
  }
}

function begin(session: Session): Generator<Piece> {
  const { name, generation, global } = session.app
  const { log, history, mirror } = session.recorder
  return writeRecording({
    app: { name, generation, global, url: location.href },
    start: history.worldAfter(log.first - 1),
    firstSeq: log.first,
    entries: log.after(0),
    passwords: knownPasswords(session),
    restore: (value) => mirror.restore(value),
  })
}

export function nextPiece(session: Session, restart: boolean): Result<'history.export'> {
  if (restart) underWay.set(session, begin(session))
  const next = underWay.get(session)?.next()
  if (!next) throw new Error('No export is under way')
  if (next.done) underWay.delete(session)
  return next.done ? { text: '', progress: 1, done: true } : { ...next.value, done: false }
}
