import { count, LIMITS } from '../../../limits'
import { suggestion } from '../../../nearest'
import { requireSound } from '../../../protocol/driving'
import { clip } from '../../../values/reading/preview'
import { hashPath } from '../../../vio/app'
import { currentPath } from '../../../vio/routes'
import { bounded } from '../../core/agent-json'
import type { Core } from '../../core/core'
import type { Feature, ToolHandlers } from '../../feature'
import type { TimeTravel } from '../travel/time-travel'
import { awaitVerdict } from './assert'
import { eventLine, stepLines } from './event-lines'
import { perform } from './gestures'
import { manifestOf } from './manifest'
import { Passwords } from './passwords'
import { patched, pointedAt } from './pointer'
import { Refs } from './refs'
import { Screen } from './screen'
import { untilQuiet } from './waiting'

type Tools = 'see' | 'find' | 'act' | 'assert' | 'invoke' | 'nav' | 'state' | 'manifest' | 'debug'

const DEFAULT_EVENTS = 20
const LONGEST_LINE = 2_000
const FAILURE = /:(error|blocked|notfound)$/
const IN_THE_PAST = 'note: the app is showing the past. vio_resume returns to the present.'

/** As many whole lines as fit. */
function fitted(lines: string[], room: number): string[] {
  const kept: string[] = []
  let used = 0
  for (const line of lines.map((each) => clip(each, LONGEST_LINE))) {
    used += line.length + 2
    if (used <= room) kept.push(line)
  }
  const left = lines.length - kept.length
  return left > 0 ? [...kept, `… ${count(left)} more lines. Ask for less, as with vio_see and "ref" or "depth".`] : kept
}

/** Lets an agent look at the page and use it, as Vio's late protocol does, on any app. */
export function driverFeature(
  core: Pick<Core, 'app' | 'tree' | 'recorder' | 'catchUp'>,
  travel: Pick<TimeTravel, 'shownRoute' | 'state' | 'requirePresent'>,
  others: ToolHandlers<'navigate' | 'setState' | 'getComponentTree'>,
): Feature<never, Tools> {
  const { app, tree } = core
  const { log } = core.recorder
  const passwords = new Passwords()
  const refs = new Refs(() => (app.container() as Element | undefined) ?? document.body)
  const path = (): string | null => (app.rootId() ? currentPath(app, travel.shownRoute) : null)
  const screen = new Screen(
    refs,
    () => `route=${path() ?? hashPath()}`,
    (element) => tree.ownerOf(element)?.id,
  )
  const told = (lines: string[]): string => [...lines, ...(travel.state ? [IN_THE_PAST] : [])].join('\n')

  /** A component keeps its id in a flow, though flat Vio numbers it anew at each mount. */
  const idOf = (id: string): string => tree.followStrictly(id)?.id ?? id
  const stateOf = (id: string | undefined): unknown =>
    id === undefined ? app.raw.getStore() : app.requireState(idOf(id))

  function lastEvent(): number {
    core.catchUp()
    return log.last
  }

  /** Does one thing to the app, and tells what came of it. */
  async function step(run: () => string[] | undefined): Promise<string> {
    screen.prepareDiff()
    passwords.learn()
    const before = lastEvent()
    const notes = run() ?? []
    passwords.learn()
    await untilQuiet(lastEvent)
    // The agent knows its own input.
    const caused = log.after(before).filter(({ kind }) => kind !== 'input')
    const events = stepLines(caused, passwords).map((line) => ` ${line}`)
    return told([
      ...fitted(screen.see({ diff: true }), LIMITS.agentChars / 2),
      ...fitted(
        [...notes.map((note) => `note: ${note}`), ...(events.length > 0 ? ['events:'] : []), ...events],
        LIMITS.agentChars / 2,
      ),
    ])
  }

  function requireInvokable(name: string, confirmed: boolean | undefined): void {
    const actions = app.actions()
    const action = actions.find((each) => each.name === name)
    if (action?.confirm && !confirmed)
      throw new Error(
        `The app marks ${name} as needing confirmation. Ask the user, then call again with "confirm": true.`,
      )
    const names = actions.map((each) => each.name)
    if (!action && names.length > 0 && !(name in (app.internals.actions ?? {})))
      throw new Error(`Unknown store action: ${JSON.stringify(name)}. ${suggestion(name, names)}`)
  }

  return {
    tools: {
      see: (look) => told(fitted(screen.see(look), LIMITS.agentChars)),
      act: ({ ref, action, value }) => step(() => perform(screen.find(ref).element, action, value)),
      nav: (params) => step(() => void others.navigate(params)),
      manifest: () => bounded(manifestOf(core, path() ?? hashPath())),

      find({ query }) {
        const ref = refs.of(screen.find(query).element)
        refs.markTold()
        return ref
      },
      invoke({ action, payload, confirm }) {
        requireInvokable(action, confirm)
        return step(() => void app.dispatch(action, payload))
      },
      assert(assertion) {
        requireSound(assertion)
        return awaitVerdict(assertion, { refs, screen, passwords, path, stateOf })
      },
      state({ id, path: pointer = '', set, patch }) {
        if (set && patch) throw new Error('Give "set" or "patch", not both.')
        if (id === undefined && (set || patch))
          throw new Error('"set" and "patch" need the "id" of a component. Change the store with vio_invoke.')
        const instanceId = idOf(id ?? '')
        if (set) others.setState({ instanceId, state: set })
        if (!patch) return bounded(pointedAt(stateOf(id), pointer) ?? null)
        return step(() => {
          travel.requirePresent()
          return void app.replaceState(instanceId, patched(stateOf(id), patch))
        })
      },
      debug({ what, limit = DEFAULT_EVENTS }) {
        if (what === 'tree') return others.getComponentTree({})
        passwords.learn()
        const entries = log.after(0).filter(({ type, failure }) => what === 'events' || failure || FAILURE.test(type))
        const newest = entries.slice(Math.max(0, entries.length - Math.min(limit, LIMITS.rowsPerMessage)))
        const lines = newest.map((entry) => eventLine(entry, passwords))
        return fitted(lines.reverse(), LIMITS.agentChars).reverse().join('\n') || 'none'
      },
    },
  }
}
