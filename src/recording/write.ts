import type { Delta, Entry, World } from '../history/entry'
import { type Input, mapInputText } from '../history/input'
import { mapFindingText } from '../problems/text'
import type { Choices, PathReport } from '../protocol/masking'
import { type Change, type ListKind, mapPatch } from '../values/changing/patch'
import type { Step } from '../values/reading/path'
import { MASK } from '../values/reading/placeholder'
import { wholeEnd } from '../values/reading/preview'
import { type Encoded, encode, encodeKey, encodeMember } from '../values/saving/encode'
import { writeJson } from '../write-json'
import { FORMAT, LATEST_TIME, type RecordedApp, VERSION } from './format'
import { type KnownPasswords, Secrets } from './secrets/secrets'
import type { Spot } from './secrets/spots'

const EVENTS_PER_PIECE = 2_000
const CHARS_PER_PIECE = 2_000_000

export interface RecordingInput {
  app: RecordedApp
  start: World
  firstSeq: number
  entries: readonly Entry[]
  passwords: KnownPasswords
  choices: Choices
  restore(value: unknown): unknown
}

export interface Piece {
  text: string
  progress: number
  /** With the last piece: what was masked, and what else could be. */
  paths?: PathReport[]
}

function* inPieces(text: string, progress: number): Generator<Piece> {
  // Half of a surrogate pair would be lost when its piece is turned into bytes.
  for (let at = 0, end = 0; at < text.length; at = end) {
    end = wholeEnd(text, at + CHARS_PER_PIECE)
    yield { text: text.slice(at, end), progress }
  }
}

/** Turns the parts of a history into JSON, with secrets masked. */
class Saver {
  constructor(
    private readonly secrets: Secrets,
    private readonly restore: RecordingInput['restore'],
  ) {}

  private value(value: unknown, spot: Spot): Encoded {
    return encode(this.restore(value), this.secrets, spot)
  }

  private text(text: string, where: string): string {
    return this.secrets.textAt(text, this.secrets.spots.root(where))
  }

  /** The store, or the state of every component with the name that ends the slot. */
  private rootOf(slot?: string): Spot {
    const name = slot?.replace(/\[[^\]]*\]/g, '').match(/([^/@#.~]*)[^/]*$/)?.[1]
    return this.secrets.spots.root(name ?? 'store')
  }

  private route(route: string | null): string | null {
    return route && this.text(route, 'address and routes')
  }

  private step(step: Step): Step {
    const { maskKey } = this.secrets
    if (typeof step === 'string') return maskKey(step)
    return typeof step === 'object' && 'mapKey' in step && typeof step.mapKey === 'string'
      ? { mapKey: maskKey(step.mapKey) }
      : step
  }

  private item(item: unknown, of: ListKind, outer: Spot): Encoded {
    const { secrets } = this
    if (of === 'array') return this.value(item, secrets.keyFor(undefined, outer))
    if (of === 'set') return encodeMember(this.restore(item), secrets, secrets.keyFor(undefined, outer))
    const [key, value] = item as unknown[]
    return [encodeKey(key, secrets), this.value(value, secrets.keyFor(key, outer))]
  }

  private change(change: Change, root: Spot): object {
    const path = change.path.map((step) => this.step(step))
    const key = change.path.reduce<Spot>(
      (outer, step) => this.secrets.keyFor(typeof step === 'object' && 'mapKey' in step ? step.mapKey : step, outer),
      root,
    )
    if (change.op !== 'splice') return { ...mapPatch([change], (value) => this.value(value, key))[0], path }
    // Unlike map, Array.from visits holes, which JSON would turn into null.
    const items = (list: readonly unknown[]): Encoded[] => Array.from(list, (item) => this.item(item, change.of, key))
    return { ...change, path, before: items(change.before), after: items(change.after) }
  }

  private delta(delta: Delta): object {
    if (delta.scope === 'route') return { ...delta, from: this.route(delta.from), to: this.route(delta.to) }
    const root = this.rootOf('slot' in delta ? delta.slot : undefined)
    const saved =
      'state' in delta
        ? { state: this.value(delta.state, root) }
        : { patch: delta.patch.map((change) => this.change(change, root)) }
    return { scope: delta.scope, slot: 'slot' in delta ? this.secrets.maskKey(delta.slot) : undefined, ...saved }
  }

  private input(input: Input): Input {
    const { isSecret, maskText, spots } = this.secrets
    return mapInputText(input, (text, name) => {
      const spot = name === undefined ? spots.root('text on the page') : spots.root(`field "${name}"`, name)
      return isSecret(text, spot) ? MASK : maskText(text)
    })
  }

  event(entry: Entry): object {
    const { kind, isAction, unprompted, parent, origin, doubt } = entry
    const { maskKey, spots } = this.secrets
    this.secrets.startEvent()
    const deltas = entry.deltas.map((delta) => this.delta(delta))
    const inputs = entry.inputs?.map((input) => this.input(input))
    const name = isAction ? entry.label : (entry.failure?.action ?? entry.type)
    const payload = this.value(entry.payload, spots.root(`${name} payload`, name))
    const label = isAction ? maskKey(entry.label) : this.text(entry.label, 'event labels')
    const time = Math.abs(entry.time) <= LATEST_TIME ? entry.time : 0
    const slot = entry.slot && maskKey(entry.slot)
    return {
      time,
      type: maskKey(entry.type),
      kind,
      label,
      payload,
      deltas,
      isAction,
      unprompted,
      parent,
      slot,
      origin,
      doubt,
      inputs,
      failure: entry.failure && mapFindingText(entry.failure, (text) => this.text(text, 'error messages')),
    }
  }

  start({ store, components, route }: World): object {
    this.secrets.startEvent()
    const states = [...components].map(([slot, state]) => [
      this.secrets.maskKey(slot),
      this.value(state, this.rootOf(slot)),
    ])
    return { store: this.value(store, this.rootOf()), components: states, route: this.route(route) }
  }

  app(app: RecordedApp): RecordedApp {
    return { ...app, name: this.secrets.maskKey(app.name), url: this.text(app.url, 'address and routes') }
  }
}

/** Writes a recording a piece at a time, so that the page keeps running and no message is too long. */
export function* writeRecording(input: RecordingInput): Generator<Piece> {
  const { entries, start, firstSeq } = input
  const secrets = new Secrets(input.passwords, input.choices)
  const saver = new Saver(secrets, (value) => input.restore(value))

  // A first pass only learns the secrets: one can turn up in an event before the event that names it.
  saver.app(input.app)
  saver.start(start)
  for (const [index, entry] of entries.entries()) {
    saver.event(entry)
    if ((index + 1) % EVENTS_PER_PIECE === 0) yield { text: '', progress: index / entries.length / 2 }
  }

  secrets.stopLearning()
  const app = saver.app(input.app)
  const head = writeJson({ format: FORMAT, version: VERSION, app, firstSeq, start: saver.start(start) })
  yield* inPieces(`${head.slice(0, -1)},"events":[`, 0.5)
  for (let from = 0; from < entries.length; from += EVENTS_PER_PIECE) {
    const lines = entries.slice(from, from + EVENTS_PER_PIECE).map((entry) => writeJson(saver.event(entry)))
    yield* inPieces(`${from > 0 ? ',' : ''}\n${lines.join(',\n')}`, 0.5 + from / entries.length / 2)
  }
  yield { text: '\n]}\n', progress: 1, paths: secrets.spots.report() }
}
