// A range of a recording as the steps that would bring it about again. A Playwright spec and a flow both follow it.
import type { Entry, World } from '../../history/entry'
import type { Input } from '../../history/input'
import type { Log } from '../../history/log'
import { WorldDraft } from '../../history/world'
import { cloner } from '../../values/changing/clone'
import { equal } from '../../values/reading/equal'
import { type Dictionary, isRecord } from '../../values/reading/kind'
import type { OpenRecording } from '../read'
import { type IdPath, Volatility } from './volatile'

export type Step =
  /** `silent`: nothing was seen to come of it. */
  | { is: 'input'; input: Input; silent: boolean }
  | { is: 'navigate'; path: string }
  /** `ids` are those in the payload that the app made up, each with its place in the store. */
  | { is: 'dispatch'; action: string; payload: unknown; ids: Map<unknown, IdPath> }
  | { is: 'edit'; changed: Dictionary; removed: string[] }

export interface Script {
  /** The range holds a person's input. Without any, all of its actions and navigations are replayed. */
  hasInput: boolean
  /** `store` is the part that a newly opened app may not have. */
  start: { route: string | null; store: Dictionary }
  steps: Step[]
  /** `store` is the part that the steps answer for. */
  end: { route: string | null; store: Dictionary }
  /** The actions that changed something, which say what the test is about. */
  actions: string[]
  /** What happened that neither a test nor a flow can repeat. */
  notes: string[]
  volatility: Volatility
}

/** A change that no input caused is taken for the last step's result only this soon, and this often. */
const RESULT_MS = 4_000
const MOST_RESULTS = 3

const asStore = (store: unknown): Dictionary => (isRecord(store) ? store : {})

const pick = (store: Dictionary, test: (key: string) => boolean): Dictionary =>
  Object.fromEntries(Object.entries(store).filter(([key]) => test(key)))

const isRepeatable = ({ action }: Input): boolean => action !== 'console' && action !== 'other'

/** The entry, its cause, the cause of that, and so on. */
function lineage(log: Log, entry: Entry): Entry[] {
  const line = [entry]
  for (let above = log.find(entry.parent ?? 0); above && above.seq < (line.at(-1) as Entry).seq; ) {
    line.push(above)
    above = log.find(above.parent ?? 0)
  }
  return line
}

/** The top-level keys that an entry changed. */
const keysChangedBy = ({ deltas }: Entry, store: unknown): string[] =>
  deltas
    .flatMap((delta) => (delta.scope === 'store' ? delta.patch : []))
    .flatMap(({ path }) => (typeof path[0] === 'string' ? path[0] : Object.keys(asStore(store))))

/** As a timer does. */
const onlyCounts = ({ deltas }: Entry): boolean =>
  deltas.every(
    (delta) =>
      'patch' in delta && delta.patch.every((change) => change.op === 'set' && typeof change.after === 'number'),
  )

/** Made from the panel, by an agent or in the console, and not as part of a navigation, which does it again. */
function isByHand(line: Entry[]): boolean {
  const top = line.at(-1) as Entry
  if (top.kind === 'input' || (line[0]?.type !== 'route:change' && line.some(({ type }) => type === 'route:before')))
    return false
  return top.origin !== undefined || top.inputs?.at(-1)?.action === 'console'
}

function replayOf(entry: Entry, before: World, volatility: Volatility): Step | undefined {
  const { isAction, label, payload, type } = entry
  if (isAction) return { is: 'dispatch', action: label, payload, ids: volatility.idsIn(payload, before.store) }
  const keys = keysChangedBy(entry, before.store)
  if (type !== 'route:change' && keys.length === 0) return undefined
  const after = new WorldDraft(before)
  after.apply(entry)
  const { route, store } = after.world
  if (type === 'route:change') return route === null ? undefined : { is: 'navigate', path: route }
  const removed = keys.filter((key) => !Object.hasOwn(asStore(store), key))
  const changed = pick(asStore(store), (key) => keys.includes(key) || !Object.hasOwn(asStore(before.store), key))
  // Later entries change the draft that `before` belongs to in place.
  return { is: 'edit', changed: cloner()(changed) as Dictionary, removed }
}

/** Adds an input. Typing that goes on replaces the step that it began with, and a double click its two clicks. */
function addInput(steps: Step[], input: Input, isRow: boolean): void {
  if (!isRepeatable(input)) return
  if (input.action === 'navigate') return void steps.push({ is: 'navigate', path: input.value ?? '/' })
  const repeats = (action: Input['action']): boolean => {
    const last = steps.at(-1)
    return last?.is === 'input' && last.input.action === action && equal(last.input.locator, input.locator)
  }
  if (input.action === 'fill' && repeats('fill')) steps.pop()
  for (let clicks = 0; input.action === 'dblclick' && clicks < 2 && repeats('click'); clicks++) steps.pop()
  steps.push({ is: 'input', input, silent: !isRow && !input.seen?.length })
}

/** The entries of a range, widened to whole groups where it begins or ends inside an input's. */
function entriesOf(log: Log, from: number, to: number): Entry[] {
  if (from > to) throw new Error('The first event of the range comes after the last')
  const inputOf = (entry: Entry | undefined): Entry | undefined =>
    entry && lineage(log, entry).find(({ kind }) => kind === 'input')
  const [first, last] = [inputOf(log.get(from))?.seq ?? from, inputOf(log.get(to))]
  let end = to
  while (last && inputOf(log.find(end + 1)) === last) end++
  return log.after(first - 1, end - first + 1)
}

export function scriptOf({ app, history }: OpenRecording, from: number, to: number): Script {
  const { log } = history
  const entries = entriesOf(log, from, to)
  const inputs = entries.flatMap((entry) => entry.inputs ?? [])
  const hasInput = inputs.some(isRepeatable)
  const volatility = new Volatility(
    new Set(inputs.flatMap(({ value = '', options = [] }) => [value.trim(), ...options])),
  )
  const steps: Step[] = []
  const [actions, changed, restless] = [new Set<string>(), new Set<string>(), new Set<string>()]
  let draft = new WorldDraft(history.worldAfter((entries[0] as Entry).seq - 1))
  let start = draft.world
  let last = { time: 0, results: new Map<string, number>() }
  let editsState = false

  for (const entry of entries) {
    const line = lineage(log, entry)
    const isFirst = steps.length === 0
    for (const input of entry.inputs ?? [])
      addInput(steps, input, entry.kind === 'input' && input === entry.inputs?.at(-1))
    const replay = !hasInput || isByHand(line) ? replayOf(entry, draft.world, volatility) : undefined
    if (replay) steps.push(replay)
    if (isFirst && steps.length > 0) {
      start = draft.world
      draft = new WorldDraft(start)
    }
    draft.apply(entry)
    editsState ||= entry.kind === 'state' && isByHand(line)
    if (replay || entry.inputs) last = { time: entry.time, results: new Map() }
    if (steps.length === 0) continue

    for (const key of new Set(keysChangedBy(entry, draft.world.store))) {
      changed.add(key)
      const isOurs = replay !== undefined || line.at(-1)?.kind === 'input'
      const isUnrelated = !isOurs && (entry.inputs?.at(-1)?.action === 'other' || onlyCounts(entry))
      if (isUnrelated) restless.add(key)
      else if (entry.isAction) actions.add(entry.label)
      if (isOurs) continue
      last.results.set(key, (last.results.get(key) ?? 0) + 1)
      if (entry.time - last.time > RESULT_MS || (last.results.get(key) as number) > MOST_RESULTS) restless.add(key)
    }
  }
  if (steps.length === 0) throw new Error('The range holds no input, action or navigation to replay')

  const others = new Set(
    inputs.flatMap(({ action, value = '' }) => (action === 'other' && /^[a-z]+$/.test(value) ? value : [])),
  )
  const startStore = asStore(start.store)
  const fresh = hasInput && app.fresh ? asStore(history.worldAfter(log.first - 1).store) : {}
  return {
    hasInput,
    start: {
      route: start.route,
      store: pick(startStore, (key) => !Object.hasOwn(fresh, key) || !equal(fresh[key], startStore[key])),
    },
    steps,
    end: {
      route: draft.world.route,
      store: pick(asStore(draft.world.store), (key) => !hasInput || (changed.has(key) && !restless.has(key))),
    },
    actions: [...actions],
    notes: [
      ...(editsState ? ['Edits to component state, from the panel or by an agent, are not replayed.'] : []),
      ...(hasInput && others.size > 0
        ? [`The app also reacted to input that is not repeated: ${[...others].join(', ')}.`]
        : []),
    ],
    volatility,
  }
}
