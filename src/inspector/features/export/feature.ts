import type { Entry } from '../../../history/entry'
import { type Choices, NO_CHOICES } from '../../../protocol/masking'
import type { KnownPasswords } from '../../../recording/secrets/secrets'
import { type Piece, writeRecording } from '../../../recording/write'
import { isRecord, ownValue } from '../../../values/reading/kind'
import { formOf, passwordElements } from '../../../vio/forms'
import type { Core } from '../../core/core'
import type { Feature } from '../../feature'

type Needs = Pick<Core, 'app' | 'recorder'>

/** The password fields of the page, and of the forms at the top of any state, mounted now or earlier. */
function knownPasswords({ recorder: { log, world } }: Needs): KnownPasswords {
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

function begin(core: Needs, fresh: boolean, choices: Choices): Generator<Piece> {
  const { name, generation, global } = core.app
  const { log, history, mirror } = core.recorder
  return writeRecording({
    app: {
      name,
      generation,
      global,
      url: location.href,
      fresh: fresh && log.dropped === 0 && log.find(log.first)?.kind !== 'marker',
    },
    start: history.worldAfter(log.first - 1),
    firstSeq: log.first,
    entries: log.after(0),
    passwords: knownPasswords(core),
    choices,
    restore: (value) => mirror.restore(value),
  })
}

export function exportFeature(core: Needs): Feature<'history.export'> {
  let underWay: Generator<Piece> | undefined
  /** Nothing that was cleared from the history had changed the store. A marker may stand for missing events. */
  let fresh = true
  return {
    beforeClear() {
      const { log } = core.recorder
      const changesStore = ({ kind, deltas }: Entry): boolean =>
        kind === 'marker' || deltas.some(({ scope }) => scope === 'store')
      fresh &&= log.dropped === 0 && !log.after(0).some(changesStore)
    },
    commands: {
      'history.export'({ restart, choices = NO_CHOICES }) {
        if (restart) underWay = begin(core, fresh, choices)
        const next = underWay?.next()
        if (!next) throw new Error('No export is under way')
        if (next.done) underWay = undefined
        return next.done ? { text: '', progress: 1, done: true } : { ...next.value, done: false }
      },
    },
  }
}
