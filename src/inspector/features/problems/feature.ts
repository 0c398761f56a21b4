import { checkComponent, type Found } from '../../../problems/checks/components'
import { checkRoutes } from '../../../problems/checks/routes'
import { ProblemList } from '../../../problems/list'
import { mapFindingText } from '../../../problems/text'
import type { CommandsOf } from '../../../protocol/commands'
import type { Problem } from '../../../protocol/problems'
import { ownValue } from '../../../values/reading/kind'
import { bounded } from '../../core/agent-json'
import type { Core } from '../../core/core'
import type { Feature } from '../../feature'
import { Passwords } from '../driver/passwords'
import type { Watch } from '../failures/feature'
import type { TimeTravel } from '../travel/time-travel'
import { describeProblem, namingProblems } from './agent-answer'
import { checkHiddenState, checkIdleBatch, checkKeys } from './events'
import { Leaks } from './leaks'
import { Mutations } from './mutations'

/** Sweeps that nobody waits for are this far apart at least, and take no more than this share of the page's time. */
const SWEEP_GAP_MS = 400
const SWEEP_SHARE = 0.01

/** Lists failures, and the mistakes that throw nothing. Most of those are found by a sweep, and not during a dispatch. */
export function problemsFeature(
  core: Pick<Core, 'app' | 'tree' | 'recorder' | 'silence' | 'guarded' | 'catchUp'>,
  { ledger, hooks, table }: Watch,
  travel: Pick<TimeTravel, 'underWay'>,
): Feature<CommandsOf<'problems'>, 'getProblems'> {
  const { app, tree, recorder } = core
  const list = new ProblemList()
  const passwords = new Passwords()
  const mutations = new Mutations(core, list)
  hooks.add(new Leaks(core, list).aroundHook)
  ledger.onFailure = ({ seq }, finding) => list.add(finding, { seq })
  const found: Found = (finding, subject) => list.note(finding, subject)
  /** What the last sweep saw, and need not look at again. */
  let swept: { routes?: unknown; components?: unknown } = {}
  let nextSweep = 0

  function sweep(): void {
    if (travel.underWay) return
    const start = performance.now()
    core.guarded(() => {
      const now = { routes: table.routes, components: tree.list() }
      const before = swept
      swept = now
      if (now.routes !== before.routes) for (const finding of checkRoutes(table)) found(finding)
      if (now.components !== before.components)
        for (const { node } of now.components) checkComponent(node, app.generation, found)
      mutations.sweep()
    })
    const end = performance.now()
    nextSweep = end + Math.max(SWEEP_GAP_MS, (end - start) / SWEEP_SHARE)
  }

  function sweepIfDue(): void {
    if (performance.now() >= nextSweep) sweep()
  }

  const read = (since?: number): Problem[] =>
    list.read(since).map((problem) => ({ ...problem, seq: recorder.log.find(problem.seq ?? 0)?.seq }))

  /** An error can quote what was typed. */
  function readForAgent(since?: number): Problem[] {
    passwords.learn()
    return read(since).map((problem) => ({ ...problem, ...mapFindingText(problem, (text) => passwords.hideIn(text)) }))
  }

  return {
    wrapAction: mutations.wrapAction,
    onBacklog(entry, event) {
      if (entry.isAction) checkKeys(core, list, entry, event)
      else if (entry.type === 'batch:end') checkIdleBatch(core, list, entry)
    },
    onEntry(entry, event) {
      if (entry.isAction) {
        checkKeys(core, list, entry, event)
        mutations.afterAction(entry, ownValue(event.payload, 'prev'), ownValue(event.payload, 'next'))
      } else if (entry.kind === 'state' && entry.origin !== 'panel') checkHiddenState(core, list, entry, event)
      else if (entry.type === 'batch:end' && app.foundByLookup && !entry.origin) checkIdleBatch(core, list, entry)
    },
    configure({ mutedProblems = [] }) {
      list.muted = mutedProblems
    },
    status() {
      sweepIfDue()
      return { problems: list.count }
    },
    aroundWrite(write) {
      sweep()
      passwords.learn()
      const { clock } = list
      return namingProblems(write, () => {
        core.catchUp()
        sweep()
        return readForAgent(clock)
      })
    },

    commands: {
      'problems.list'() {
        sweepIfDue()
        return { problems: read(), hidden: list.hidden(), dropped: list.dropped }
      },
      'problems.clear'() {
        list.clear()
        swept = {}
        sweep()
      },
    },

    tools: {
      getProblems() {
        sweep()
        const muted = list.hidden().length
        return bounded({
          problems: readForAgent().map(describeProblem),
          ...(muted > 0 && { mutedByDeveloper: muted }),
          ...(list.dropped > 0 && { notListed: list.dropped }),
        })
      },
    },
  }
}
